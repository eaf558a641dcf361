package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
	"github.com/fksgen/fksgen/internal/word"
)

// This file prints the operations on 64-bit words that package word evaluates.

// bytesType is the type of the query in LookupBytes. Generated code does not use generics, so each
// function that reads a query is printed once for a string and once for bytes.
const bytesType = "[]byte"

// nameFor returns the name of the function that takes text, given the name of the function for strings.
func nameFor(text expr, name string) string {
	if text.typ == bytesType {
		return name + "Bytes"
	}
	return name
}

// load returns the 1, 2, 4 or 8 bytes at an offset in text, in little-endian order.
func (p printer) load(width int, text, at expr) expr {
	var hasHelper bool
	switch width {
	case 2:
		hasHelper = p.plan.ReadsText() && !at.isConstant
	case 4, 8:
		// A small table of integers has no helper, because its package may declare the name string.
		hasHelper = p.plan.ReadsText() || p.plan.Packed
	}

	if !hasHelper {
		return loadBytes(width, text, at)
	}
	return call(p.declareLoad(width, text.typ), text, at).ofType("uint64")
}

func (p printer) declareLoad(width int, textType string) string {
	s := variable("s", textType)
	i := id("i")
	name := p.sharedName(nameFor(s, fmt.Sprint("load", width)))
	if p.isDeclared(name) {
		return name
	}

	about := fmt.Sprintf("returns the %d bytes at s[i:], in little-endian order.", width)
	p.startHelper(name, about).Params(typed(s), typed(i)).Uint64().Block(
		assign(s, s.slice(i, number("i + %d", width))),
		returns(loadBytes(width, s, constant(0))),
	)
	return name
}

// loadBytes is like load, and reads each byte by itself. The compiler makes that one load where it can.
func loadBytes(width int, text, at expr) expr {
	terms := []expr{text.index(at).as("uint64")}
	for i := 1; i < width; i++ {
		b := text.index(at.plus(uint64(i))).as("uint64")
		terms = append(terms, number("%s << %d", b, 8*i))
	}
	return chain("|", terms...)
}

// field returns a field of the record that starts at an offset in data.
func (p printer) field(f plan.Field, data, record expr) expr {
	at := record.plus(uint64(f.Offset))
	return extract(f, p.load(f.Width, data, at))
}

// extract returns a field from the number that has been loaded for it.
func extract(f plan.Field, loaded expr) expr {
	if f.Shift+f.Bits == 8*f.Width {
		return loaded.shiftedRight(f.Shift)
	}
	mask := uint64(1)<<f.Bits - 1
	return number("%s & %#x", loaded.operand().shiftedRight(f.Shift), mask)
}

// mix returns the product of x and y, folded into one word.
func (p printer) mix(x, y expr) expr {
	return call(p.declareMix(), x, y).ofType("uint64")
}

func (p printer) declareMix() string {
	name := p.sharedName("mix")
	if p.isDeclared(name) {
		return name
	}

	x := id("x")
	y := id("y")
	p.startHelper(name, "folds the 128-bit product of x and y into one word.").Params(typed(x, y)).Uint64().Block(
		define(list(id("hi"), id("lo")), p.imported("math/bits").call("Mul64", x, y)),
		returns(number("hi ^ lo")),
	)
	return name
}

// lower returns w with its ASCII letters in lower case.
func (p printer) lower(w expr) expr {
	return call(p.declareLower(), w).ofType("uint64")
}

func (p printer) declareLower() string {
	name := p.sharedName("lower")
	if p.isDeclared(name) {
		return name
	}

	const (
		lowBits uint64 = 0x7f * word.EachByte
		topBits uint64 = 0x80 * word.EachByte
		fromA   uint64 = (0x80 - 'A') * word.EachByte
		aboveZ  uint64 = (0x7f - 'Z') * word.EachByte
	)
	const about = "turns the ASCII capitals among the eight bytes of w to lower case."
	p.startHelper(name, about).Params(typed(id("w"))).Uint64().Block(
		define(id("low"), number("w & %#x", lowBits)),
		jen.Comment("Each sum sets the top bit of a byte: the first from 'A' up, and the second above 'Z'."),
		define(id("capital"), number("(low + %#x) &^ (low + %#x) &^ w & %#x", fromA, aboveZ, topBits)),
		returns(number("w | capital>>2")),
	)
	return name
}
