package codegen

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/word"
)

// This file prints the operations on 64-bit words that the package word evaluates.

// A textType is a type in which a query may come. Generated code does not use
// generics, so each function that reads a query is printed once for each.
type textType struct{ typ, suffix string }

var (
	stringText = textType{"string", ""}
	bytesText  = textType{"[]byte", "Bytes"}
)

// A text is a variable or a constant that holds text.
type text struct {
	name string
	textType
}

// load returns the 1, 2, 4 or 8 bytes of s at an offset, in little-endian order.
func (p printer) load(width int, s text, at expr) expr {
	if width == 1 {
		return number("uint64(%s[%s])", s.name, at)
	}
	about := fmt.Sprintf("returns the %d bytes at s[i:], in little-endian order.", width)
	name := p.helper(fmt.Sprint("load", width, s.suffix), about, "(s "+s.typ+", i uint64) uint64", func(g *jen.Group) {
		terms := []string{"uint64(s[0])"}
		for i := 1; i < width; i++ {
			terms = append(terms, fmt.Sprintf("uint64(s[%d])<<%d", i, 8*i))
		}
		g.Add(code("s = s[i : i+%d]", width))
		g.Return(jen.Id(strings.Replace(strings.Join(terms, " | "), " uint64(s[4])", "\nuint64(s[4])", 1)))
	})
	return number("%s(%s, %s)", name, s.name, at)
}

// loadField returns a number of any width up to 8 bytes.
func (p printer) loadField(width int, s text, at expr) expr {
	load := p.load(loadWidth(width), s, at)
	if width < loadWidth(width) {
		return number("%s & %#x", load, uint64(1)<<(8*width)-1)
	}
	return load
}

// widthFor returns how many bytes a number needs.
func widthFor(n uint64) int { return max(1, (bits.Len64(n)+7)/8) }

// loadWidth returns the size of the smallest load that holds so many bytes.
func loadWidth(width int) int { return 1 << bits.Len(uint(width-1)) }

func (p printer) mix(x, y expr) expr {
	name := p.helper("mix", "folds the 128-bit product of x and y into one word.", "(x, y uint64) uint64", func(g *jen.Group) {
		g.Add(code("hi, lo := %s.Mul64(x, y)", p.importName("math/bits")))
		g.Return(code("hi ^ lo"))
	})
	return number("%s(%s, %s)", name, x, y)
}

func (p printer) lower(w expr) expr {
	name := p.helper("lower", "turns the ASCII capitals among the eight bytes of w to lower case.", "(w uint64) uint64", func(g *jen.Group) {
		each := func(b uint64) uint64 { return b * word.EachByte }
		g.Add(code("low := w & %#x", each(0x7f)))
		g.Comment("Each sum sets the top bit of a byte: the first from 'A' up, and the second above 'Z'.")
		g.Add(code("capital := (low + %#x) &^ (low + %#x) &^ w & %#x", each(0x80-'A'), each(0x7f-'Z'), each(0x80)))
		g.Return(code("w | capital>>2"))
	})
	return number("%s(%s)", name, w)
}

// withCaseBit sets the bits in which the two cases of ASCII letters differ, if any are given.
// That joins the two cases in one instruction, and some other bytes too, which is enough for a filter.
func withCaseBit(w expr, caseBits uint64) expr {
	if caseBits == 0 {
		return w
	}
	return expr{fmt.Sprintf("%s | %#x", w, caseBits), w.typ}
}

// caseBits returns the argument of withCaseBit for a word of so many bytes.
func caseBits(fold bool, width int) uint64 {
	if !fold {
		return 0
	}
	return 0x20 * word.EachByte >> (64 - 8*width)
}
