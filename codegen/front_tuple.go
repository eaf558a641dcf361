package codegen

import (
	"errors"
	"fmt"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// A key of several parts is reduced to one integer, and that is looked up.

// A reduction makes that integer.
type reduction interface {
	// word returns the integer for row i of some parts, or false if no key can equal it.
	word(parts []*Column, i int) (uint64, bool)
	// write prints what word evaluates, for the parts that are given as expressions.
	write(g *jen.Group, p printer, parts []jen.Code) (word jen.Code)
}

// inlinedDigits keeps a function literal within the compiler's budget. Past that,
// it would inline neither the literal nor any call in it.
const inlinedDigits = 8

func tupleFinder(p printer, keys *Column, t tuning, missed int) (finder, error) {
	parts := keys.leaves()
	var r reduction
	r, exact := fitDigits(parts)
	if !exact {
		var err error
		if r, err = fitDigest(parts, t.seed); err != nil {
			return finder{}, err
		}
	}
	words := make([]uint64, keys.len())
	for i := range words {
		words[i], _ = r.word(parts, i)
	}
	inner, err := plainFinder(p, Integers("uint64", words), t, missed)
	if unsuited, ok := errors.AsType[*fks.LayoutError](err); ok && t.layout == fks.Direct {
		unsuited.Reason = "the keys are not made of small integers that fill most of their range"
	}
	if err != nil {
		return inner, err
	}
	p.prefix = "parts"
	whole, stored := store{p, inner.set.packed(), keys}.declareFields(keys, "keys", aboutKeys)
	key := p.local("key")
	var query []jen.Code
	for _, path := range keys.paths() {
		query = append(query, jen.Add(key).Id(path))
	}
	find := p.declareFunc("find", "returns the position of key, or %d and false.", missed).Params(jen.Add(key).Id(keys.typ)).Params(jen.Int(), jen.Bool())
	body := func(g *jen.Group) {
		found := inner.find(r.write(g, p, query))
		if d, ok := r.(digest); ok {
			d.writeAnswer(g, p, inner.set, found, keys, query, stored)
		} else {
			g.Return(found)
		}
	}
	if exact && len(parts) <= inlinedDigits {
		find.Block(jen.Return(p.inlined(inlineFront, body)))
	} else {
		find.BlockFunc(body)
	}
	return finder{
		set: inner.set, key: whole,
		find: func(key jen.Code) *jen.Statement { return p.id("find").Call(key) },
		reduce: func(e *explanation, query *Column) (Column, bool) {
			word, ok := r.word(query.leaves(), 0)
			if !ok {
				e.step("miss", "a part is outside the range that the keys have")
			} else {
				e.step("parts", "make the number %d", word)
			}
			return Integers("uint64", []uint64{word}), ok
		},
	}, nil
}

// wordOf returns an expression for an integer or a boolean as a uint64.
func (p printer) wordOf(c *Column, part jen.Code) *jen.Statement {
	if c.kind == boolKind {
		return p.call(bit, convert(part, c.typ, "bool"))
	}
	return jen.Uint64().Call(part)
}

// digits reads the parts as the digits of one number, each in a base of its own.
// That loses nothing, so the number stands for the key.
type digits []digit

type digit struct {
	part               *Column
	least, span, value uint64 // value is that of a 1 in this place
}

// fitDigits returns false if some part is text, or the number would not fit 64 bits.
func fitDigits(parts []*Column) (d digits, ok bool) {
	value := uint64(1)
	for _, part := range parts {
		if part.kind == stringKind {
			return nil, false
		}
		least, span := part.extent()
		d = append(d, digit{part, least, span, value})
		over, next := bits.Mul64(value, span+1)
		if over != 0 || next == 0 {
			return nil, false
		}
		value = next
	}
	return d, true
}

func (d digits) word(parts []*Column, i int) (word uint64, ok bool) {
	for n, place := range d {
		above := parts[n].words[i] - place.least
		if above > place.span {
			return 0, false
		}
		word += above * place.value
	}
	return word, true
}

func (d digits) write(g *jen.Group, p printer, parts []jen.Code) jen.Code {
	var terms, outside []jen.Code
	g.Comment("Each part is a digit of one number, which no other key has.")
	for n, place := range d {
		above := p.local(fmt.Sprint("d", n))
		g.Add(above).Op(":=").Add(plus(p.wordOf(place.part, parts[n]), -place.least))
		outside = append(outside, p.call(beyond, above, jen.Id(fmt.Sprint(place.span))))
		if terms = append(terms, above); place.value > 1 {
			terms[n] = jen.Add(above).Op("*").Id(fmt.Sprint(place.value))
		}
	}
	// No key makes the greatest number. A branch here would cost a caller more than the lookup.
	return join("|", append([]jen.Code{jen.Parens(join("+", terms...))}, outside...)...)
}

func declareBeyond(p printer) {
	p.declareFunc(string(beyond), "returns all ones if x is greater than most, and else 0.").Params(jen.Id("x"), jen.Id("most").Uint64()).Uint64().Block(
		jen.List(jen.Id("_"), jen.Id("borrow")).Op(":=").Add(p.use(bitsImport)).Dot("Sub64").Call(jen.Id("most"), jen.Id("x"), jen.Lit(0)),
		jen.Return(jen.Op("-").Id("borrow")))
}

func declareBit(p printer) {
	p.declareFunc(string(bit), "returns 1 for true, and 0 for false.").Params(jen.Id("b").Bool()).Uint64().Block(
		jen.If(jen.Id("b")).Block(jen.Return(jen.Lit(1))),
		jen.Return(jen.Lit(0)))
}
