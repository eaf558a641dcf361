package codegen

import "github.com/dave/jennifer/jen"

// writeAPI declares the table and its methods.
func (f *file) writeAPI(form form) {
	table, n := f.Name+"Table", f.Keys.len()
	keyType, valueType := jen.Id(f.Keys.typ), jen.Id(f.Values.typ)
	key, i, ok := jen.Id("key"), jen.Id("i"), jen.Id("ok")
	find := f.id("find").Call(key)

	lookup := []jen.Code{jen.Return(find)}
	value, result := i, "the position of key in the input, or 0"
	if f.Values.kind == positionKind {
		valueType = jen.Int()
	} else {
		value, result = f.declareValues()(i), "the value of key, or the zero value"
		lookup = []jen.Code{jen.List(i, ok).Op(":=").Add(find), jen.Return(value, ok)}
	}
	about := ""
	if f.IgnoreCase {
		about = "\nASCII letters match in either case."
	}
	method := func(comment *jen.Statement, name string, params ...jen.Code) *jen.Statement {
		f.code = append(f.code, comment)
		return comment.Func().Params(jen.Id(table)).Id(name).Params(params...)
	}

	f.code = append(f.code,
		doc("%s is the type of %s.", table, f.Name).Type().Id(table).Struct(),
		doc("%s is a perfect hash table of %s. It is safe for concurrent use.%s", f.Name, count(n, "key"), about).
			Var().Id(f.Name).Id(table))

	method(doc("Lookup returns %s and false.", result), "Lookup", jen.Add(key, keyType)).
		Params(valueType, jen.Bool()).Block(lookup...)

	if f.Keys.kind == stringKind {
		method(doc("LookupBytes is like Lookup for a key held in bytes. It does not allocate."), "LookupBytes", jen.Add(key).Index().Byte()).
			Params(valueType, jen.Bool()).Block(lookup...)
	}

	method(doc("Contains reports whether key is in the table."), "Contains", jen.Add(key, keyType)).Bool().Block(
		jen.List(jen.Id("_"), ok).Op(":=").Add(find),
		jen.Return(ok))

	method(doc("Len returns the number of keys."), "Len").Int().Block(jen.Return(jen.Lit(n)))

	method(doc("Key returns the i-th key of the input, as it was spelled.\nIt panics unless 0 <= i < Len()."), "Key", jen.Add(i).Int()).
		Add(keyType).Block(jen.Return(form.key(i)))

	iterator := jen.Func().Params(jen.Id("yield").Func().Params(keyType, valueType).Bool())
	method(doc("All returns an iterator over the keys and their values, in input order."), "All").Add(iterator).Block(
		jen.Return(jen.Add(iterator).Block(
			jen.For(jen.Add(i).Op(":=").Lit(0), jen.Add(i).Op("<").Lit(n), jen.Add(i).Op("++")).Block(
				jen.If(jen.Op("!").Id("yield").Call(form.key(i), value)).Block(jen.Return())))))
}

// missed returns the position that find gives a miss. A table with values has
// a zero value there, so that Lookup needs no branch.
func (f *file) missed() int {
	if f.Values.kind == positionKind {
		return 0
	}
	return f.Keys.len()
}
