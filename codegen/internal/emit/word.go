package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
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
	// A small table of integers has no helper, because its package may declare the name string.
	if width == 1 || width == 2 && (at.isConstant() || !p.ReadsText()) || !p.Packed && !p.ReadsText() {
		return loadBytes(width, s, at)
	}
	about := fmt.Sprintf("returns the %d bytes at s[i:], in little-endian order.", width)
	name := p.helper(fmt.Sprint("load", width, s.suffix), about, "(s "+s.typ+", i uint64) uint64", func(g *jen.Group) {
		g.Add(code("s = s[i : i+%d]", width))
		g.Return(code("%s", loadBytes(width, text{name: "s"}, number("0"))))
	})
	return number("%s(%s, %s)", name, s.name, at)
}

// loadBytes returns an expression that the compiler turns into one load where it can.
func loadBytes(width int, s text, at expr) expr {
	terms := []string{fmt.Sprintf("uint64(%s[%s])", s.name, at)}
	for i := 1; i < width; i++ {
		terms = append(terms, fmt.Sprintf("uint64(%s[%s])<<%d", s.name, at.plus(uint64(i)), 8*i))
	}
	return number("%s", strings.Join(terms, " | "))
}

// field returns a field of the record that starts at an offset in s.
func (p printer) field(f plan.Field, s text, record expr) expr {
	return extract(f, p.load(f.Width, s, record.plus(uint64(f.Offset))))
}

// extract returns a field of the number that has been loaded for it.
func extract(f plan.Field, loaded expr) expr {
	field := loaded.operand()
	if f.Shift > 0 {
		field += fmt.Sprint(" >> ", f.Shift)
	}
	if f.Shift+f.Bits < 8*f.Width {
		field += fmt.Sprintf(" & %#x", uint64(1)<<f.Bits-1)
	} else if f.Shift == 0 {
		return loaded
	}
	return number("%s", field)
}

func (p printer) mix(x, y expr) expr {
	name := p.helper("mix", "folds the 128-bit product of x and y into one word.", "(x, y uint64) uint64", func(g *jen.Group) {
		g.Add(code("hi, lo := %s.Mul64(x, y)", p.importName("math/bits")))
		g.Return(code("hi ^ lo"))
	})
	return number("%s(%s, %s)", name, x, y)
}

// lower returns w with its ASCII letters in lower case, if fold is set.
func (p printer) lower(fold bool, w expr) expr {
	if !fold {
		return w
	}
	name := p.helper("lower", "turns the ASCII capitals among the eight bytes of w to lower case.", "(w uint64) uint64", func(g *jen.Group) {
		each := func(b uint64) uint64 { return b * word.EachByte }
		g.Add(code("low := w & %#x", each(0x7f)))
		g.Comment("Each sum sets the top bit of a byte: the first from 'A' up, and the second above 'Z'.")
		g.Add(code("capital := (low + %#x) &^ (low + %#x) &^ w & %#x", each(0x80-'A'), each(0x7f-'Z'), each(0x80)))
		g.Return(code("w | capital>>2"))
	})
	return number("%s(%s)", name, w)
}

// withCaseBits sets plan.CaseBits in w.
func withCaseBits(w expr, fold bool, width int) expr {
	if !fold {
		return w
	}
	return expr{fmt.Sprintf("%s | %#x", w, plan.CaseBits(fold, width)), w.typ}
}
