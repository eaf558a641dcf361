package codegen

import "github.com/dave/jennifer/jen"

// A helper is a declaration that a file holds only if its code uses it.
// The functions are small enough for the compiler to inline.
type helper string

const (
	hash       helper = "hash"
	mix        helper = "mix"
	lower      helper = "lower"
	load4      helper = "load4"
	load8      helper = "load8"
	bitsImport helper = "bits"
)

func (f *file) use(h helper) *jen.Statement {
	f.helpers[h] = true
	return f.id(string(h))
}

func (f *file) call(h helper, args ...jen.Code) *jen.Statement { return f.use(h).Call(args...) }

// load returns an expression for the 1, 4 or 8 bytes of src at an offset, as a uint64.
func (f *file) load(width int, src, at jen.Code) *jen.Statement {
	switch width {
	case 4:
		return f.call(load4, src, at)
	case 8:
		return f.call(load8, src, at)
	}
	return jen.Uint64().Call(jen.Add(src).Index(at))
}

// textParam lets one function serve Lookup and LookupBytes, with no conversion.
func textParam() *jen.Statement {
	return jen.Types(jen.Id("S").Union(jen.String(), jen.Index().Byte()))
}

func (f *file) writeHelpers() {
	// Each helper comes before those that it uses.
	for _, h := range []struct {
		helper
		declare func(name string) *jen.Statement
	}{
		{hash, f.declareHash},
		{mix, f.declareMix},
		{lower, declareLower},
		{load4, func(name string) *jen.Statement { return f.declareLoad(name, 4) }},
		{load8, func(name string) *jen.Statement { return f.declareLoad(name, 8) }},
	} {
		if f.helpers[h.helper] {
			f.code = append(f.code, h.declare(f.name(string(h.helper))))
		}
	}
}

func (f *file) declareHash(name string) *jen.Statement {
	h := &f.plan.First.Fast
	fraction := jen.Id("a").Op("*").Id("x").Op("+").Id("b")
	var body []jen.Code
	how := "and multiplying that by p leaves the remainder in the high word."
	if shift, ok := h.Shift(); ok {
		how = "whose top bits are the remainder, as p is a Mersenne prime."
		body = append(body, jen.Return(jen.Parens(fraction).Op(">>").Lit(shift).Op("&").Id("mask")))
	} else {
		body = append(body,
			jen.List(jen.Id("r"), jen.Id("_")).Op(":=").Add(f.use(bitsImport)).Dot("Mul64").Call(fraction, hex(h.P)),
			jen.Return(jen.Id("r").Op("&").Id("mask")))
	}
	return doc(`%s returns ((a*x + b) mod p) mod m, for mask = m-1. It is given
a/p and b/p as 64-bit fractions, so the sum wraps to the fractional part,
%s`, name, how).
		Func().Id(name).Params(jen.Id("a"), jen.Id("b"), jen.Id("mask"), jen.Id("x").Uint64()).Uint64().Block(body...)
}

func (f *file) declareMix(name string) *jen.Statement {
	return doc("%s folds the 128-bit product of x and y into one word.", name).
		Func().Id(name).Params(jen.Id("x"), jen.Id("y").Uint64()).Uint64().Block(
		jen.List(jen.Id("hi"), jen.Id("lo")).Op(":=").Add(f.use(bitsImport)).Dot("Mul64").Call(jen.Id("x"), jen.Id("y")),
		jen.Return(jen.Id("hi").Op("^").Id("lo")))
}

func declareLower(name string) *jen.Statement {
	each := func(b uint64) *jen.Statement { return hex(b * 0x0101010101010101) }
	from := func(c uint64) *jen.Statement { return jen.Parens(jen.Id("low").Op("+").Add(each(0x80 - c))) }
	return doc("%s turns the ASCII capitals among the eight bytes of w to lower case.", name).
		Func().Id(name).Params(jen.Id("w").Uint64()).Uint64().Block(
		jen.Id("low").Op(":=").Id("w").Op("&").Add(each(0x7f)),
		jen.Comment("Each sum sets a byte's top bit: from 'A' up, and from past 'Z' up."),
		jen.Id("capital").Op(":=").Add(join("&^", from('A'), from('Z'+1), jen.Id("w"))).Op("&").Add(each(0x80)),
		jen.Return(jen.Id("w").Op("|").Id("capital").Op(">>").Lit(2)))
}

func (f *file) declareLoad(name string, width int) *jen.Statement {
	s, i := jen.Id("s"), jen.Id("i")
	value := f.load(1, s, jen.Lit(0))
	for b := 1; b < width; b++ {
		value.Op("|")
		if b == 4 {
			value.Line()
		}
		value.Add(f.load(1, s, jen.Lit(b))).Op("<<").Lit(8 * b)
	}
	return doc("%s returns the %d bytes at s[i:], little-endian.", name, width).
		Func().Id(name).Add(textParam()).Params(jen.Add(s).Id("S"), jen.Add(i).Uint()).Uint64().Block(
		jen.Add(s).Op("=").Add(s).Index(i, jen.Add(i).Op("+").Lit(width)),
		jen.Return(value))
}
