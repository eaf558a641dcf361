package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"
)

// declareAPI declares the table and its methods, ahead of all other code.
func declareAPI(p printer, spec *Spec, keyAt accessor, packed bool) {
	table, n := spec.Name+"Table", spec.Keys.len()
	keyType, valueType := jen.Id(spec.Keys.typ), jen.Id(spec.Values.typ)
	key, i, ok, yield := p.local("key"), p.local("i"), p.local("ok"), p.local("yield")
	find := p.id("find").Call(key)

	lookup := []jen.Code{jen.Return(find)}
	value, result := i, "the position of key in the input, or 0"
	if spec.Values.kind == positionKind {
		valueType = jen.Int()
	} else {
		values := spec.Values.withZero()
		value = store{p, packed, &spec.Keys}.declare(&values, "values", "the values in input order, then the zero value for a miss")(i)
		result = "the value of key, or the zero value"
		lookup = []jen.Code{jen.List(i, ok).Op(":=").Add(find), jen.Return(value, ok)}
	}
	about := ""
	if spec.IgnoreCase {
		about = "\nASCII letters match in either case."
	}
	code := []jen.Code{
		doc("%s is the type of %s.", table, spec.Name).Type().Id(table).Struct(),
		doc("%s is a perfect hash table of %s. It is safe for concurrent use.%s", spec.Name, count(n, "key"), about).
			Var().Id(spec.Name).Id(table),
	}
	method := func(comment *jen.Statement, name string, params ...jen.Code) *jen.Statement {
		code = append(code, comment)
		return comment.Func().Params(jen.Id(table)).Id(name).Params(params...)
	}

	method(doc("Lookup returns %s and false.", result), "Lookup", jen.Add(key, keyType)).
		Params(valueType, jen.Bool()).Block(lookup...)

	if spec.Keys.kind == stringKind {
		method(doc("LookupBytes is like Lookup for a key held in bytes. It does not allocate."), "LookupBytes", jen.Add(key).Index().Byte()).
			Params(valueType, jen.Bool()).Block(lookup...)
	}

	method(doc("Contains reports whether key is in the table."), "Contains", jen.Add(key, keyType)).Bool().Block(
		jen.List(jen.Id("_"), ok).Op(":=").Add(find),
		jen.Return(ok))

	method(doc("Len returns the number of keys."), "Len").Int().Block(jen.Return(jen.Lit(n)))

	method(doc("Key returns the i-th key of the input, as it was spelled.\nIt panics unless 0 <= i < Len()."), "Key", jen.Add(i).Int()).
		Add(keyType).BlockFunc(func(g *jen.Group) {
		if packed {
			// Padding would answer for an index just past the end.
			g.Id("_").Op("=").Index(jen.Lit(n)).Struct().Values().Index(i)
		}
		g.Return(keyAt(i))
	})

	iterator := jen.Func().Params(jen.Add(yield).Func().Params(keyType, valueType).Bool())
	method(doc("All returns an iterator over the keys and their values, in input order."), "All").Add(iterator).Block(
		jen.Return(jen.Add(iterator).Block(
			jen.For(jen.Add(i).Op(":=").Lit(0), jen.Add(i).Op("<").Lit(n), jen.Add(i).Op("++")).Block(
				jen.If(jen.Op("!").Add(yield).Call(keyAt(i), value)).Block(jen.Return())))))

	p.code = slices.Concat(code, p.code)
}

// missed returns the position that find gives a miss. A table with values has
// a zero value there, so that Lookup needs no branch.
func (s *Spec) missed() int {
	if s.Values.kind == positionKind {
		return 0
	}
	return s.Keys.len()
}
