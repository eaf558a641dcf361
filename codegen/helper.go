package codegen

import (
	"path"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/universal"
)

// A helper is a function or an import that a file holds only if its code uses it.
type helper string

const (
	inline      helper = "inline"
	inlineFront helper = "inlineFront"
	hash        helper = "hash"
	wideHash    helper = "wideHash"
	mix         helper = "mix"
	lower       helper = "lower"
	load4       helper = "load4"
	load8       helper = "load8"
	bit         helper = "bit"
	beyond      helper = "beyond"
	sample      helper = "sample"
	stir        helper = "stir"

	bitsImport helper = "math/bits"
	mathImport helper = "math"
)

func (p printer) helperName(h helper) string { return privateName(p.table, path.Base(string(h))) }

func (p printer) use(h helper) *jen.Statement {
	p.helpers[h] = true
	return jen.Id(p.helperName(h))
}

func (p printer) call(h helper, args ...jen.Code) *jen.Statement { return p.use(h).Call(args...) }

// load returns an expression for the 1, 4 or 8 bytes of src at an offset, as a uint64.
func (p printer) load(width int, src, at jen.Code) *jen.Statement {
	switch width {
	case 4:
		return p.call(load4, src, at)
	case 8:
		return p.call(load8, src, at)
	}
	return jen.Uint64().Call(jen.Add(src).Index(at))
}

// textParam lets one function serve Lookup and LookupBytes, with no conversion.
func textParam() *jen.Statement {
	return jen.Types(jen.Id("S").Union(jen.String(), jen.Index().Byte()))
}

func (p printer) helperImports() (imports []Import) {
	for _, h := range []helper{bitsImport, mathImport} {
		if p.helpers[h] {
			imports = append(imports, Import{p.helperName(h), string(h)})
		}
	}
	return imports
}

// declareHelpers comes last, when all uses are known. A helper stands before those that it uses.
func (p printer) declareHelpers() {
	for _, h := range []struct {
		helper
		declare func(printer)
	}{
		{inlineFront, declareInlineFront},
		{inline, declareInline},
		{bit, declareBit},
		{beyond, declareBeyond},
		{sample, declareSample},
		{stir, declareStir},
		{hash, declareHash},
		{wideHash, declareWideHash},
		{mix, declareMix},
		{lower, declareLower},
		{load4, func(p printer) { declareLoad(p, load4, 4) }},
		{load8, func(p printer) { declareLoad(p, load8, 8) }},
	} {
		if p.helpers[h.helper] {
			h.declare(p)
		}
	}
}

func declareInline(p printer) {
	declareCaller(p, inline, `calls f. The compiler inlines a function literal that is called
once, even a long one, so this puts a lookup into its caller's loop.`)
}

func declareInlineFront(p printer) {
	declareCaller(p, inlineFront, "calls f, to inline the step in front of a lookup. No function is inlined into itself.")
}

func declareCaller(p printer, h helper, about string) {
	p.declareFunc(string(h), "%s", about).
		Params(jen.Id("f").Func().Params().Params(jen.Int(), jen.Bool())).Params(jen.Int(), jen.Bool()).
		Block(jen.Return(jen.Id("f").Call()))
}

func declareAffine(p printer, h helper, how string, body ...jen.Code) {
	p.declareFunc(string(h), `returns ((a*x + b) mod p) mod m, for mask = m-1. It is given
a/p and b/p as 64-bit fractions, so the sum wraps to the fractional part,
%s`, how).Params(jen.Id("a"), jen.Id("b"), jen.Id("mask"), jen.Id("x").Uint64()).Uint64().Block(body...)
}

func fraction() *jen.Statement { return jen.Id("a").Op("*").Id("x").Op("+").Id("b") }

func declareHash(p printer) {
	shift, _ := (&universal.Fast{P: universal.Prime19}).Shift()
	declareAffine(p, hash, "whose top bits are the remainder, as p is a Mersenne prime.",
		jen.Return(jen.Parens(fraction()).Op(">>").Lit(shift).Op("&").Id("mask")))
}

func declareWideHash(p printer) {
	declareAffine(p, wideHash, "and multiplying that by p leaves the remainder in the high word.",
		jen.List(jen.Id("r"), jen.Id("_")).Op(":=").Add(p.use(bitsImport)).Dot("Mul64").Call(fraction(), hex(universal.Prime32)),
		jen.Return(jen.Id("r").Op("&").Id("mask")))
}

func declareMix(p printer) {
	p.declareFunc(string(mix), "folds the 128-bit product of x and y into one word.").
		Params(jen.Id("x"), jen.Id("y").Uint64()).Uint64().Block(
		jen.List(jen.Id("hi"), jen.Id("lo")).Op(":=").Add(p.use(bitsImport)).Dot("Mul64").Call(jen.Id("x"), jen.Id("y")),
		jen.Return(jen.Id("hi").Op("^").Id("lo")))
}

// eachByte is a word with 1 in each byte.
const eachByte = 0x0101010101010101

func declareLower(p printer) {
	each := func(b uint64) *jen.Statement { return hex(b * eachByte) }
	from := func(c uint64) *jen.Statement { return jen.Parens(jen.Id("low").Op("+").Add(each(0x80 - c))) }
	p.declareFunc(string(lower), "turns the ASCII capitals among the eight bytes of w to lower case.").
		Params(jen.Id("w").Uint64()).Uint64().Block(
		jen.Id("low").Op(":=").Id("w").Op("&").Add(each(0x7f)),
		jen.Comment("Each sum sets a byte's top bit: from 'A' up, and from past 'Z' up."),
		jen.Id("capital").Op(":=").Add(join("&^", from('A'), from('Z'+1), jen.Id("w"))).Op("&").Add(each(0x80)),
		jen.Return(jen.Id("w").Op("|").Id("capital").Op(">>").Lit(2)))
}

func declareLoad(p printer, h helper, width int) {
	s, i := jen.Id("s"), jen.Id("i")
	value := p.load(1, s, jen.Lit(0))
	for b := 1; b < width; b++ {
		value.Op("|")
		if b == 4 {
			value.Line()
		}
		value.Add(p.load(1, s, jen.Lit(b))).Op("<<").Lit(8 * b)
	}
	p.declareFunc(string(h), "returns the %d bytes at s[i:], little-endian.", width).
		Add(textParam()).Params(jen.Add(s).Id("S"), jen.Add(i).Uint()).Uint64().Block(
		jen.Add(s).Op("=").Add(s).Index(i, jen.Add(i).Op("+").Lit(width)),
		jen.Return(value))
}
