package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"
)

// An api declares the table and its methods. This is the one list of them.
type api struct {
	printer
	spec   *Spec
	finder finder
	packed bool

	keyType, valueType jen.Code
	value              accessor
	key, i, ok         jen.Code // the names of variables
	methods            []jen.Code
}

// declareAPI puts the methods ahead of all other code.
func declareAPI(p printer, spec *Spec, f finder, packed bool) error {
	a := &api{
		printer: p, spec: spec, finder: f, packed: packed,
		keyType: jen.Id(spec.Keys.typ), valueType: jen.Int(), value: func(i jen.Code) *jen.Statement { return jen.Add(i) },
		key: p.local("key"), i: p.local("i"), ok: p.local("ok"),
	}
	if !spec.positional() {
		values := spec.Values.withZero()
		a.valueType = jen.Id(values.typ)
		a.value = store{p, packed, &spec.Keys}.declare(&values, "values", "the values in input order, then the zero value for a miss")
	}
	a.declareLookups()
	if !slices.Contains(spec.Omit, "Get") {
		a.declareGet()
	}
	if spec.Reverse && !slices.Contains(spec.Omit, "KeyOf") {
		if err := a.declareKeyOf(); err != nil {
			return err
		}
	}
	a.declareListing()

	table := spec.Name + "Table"
	p.code = slices.Concat([]jen.Code{
		doc("%s is the type of %s.", table, spec.Name).Type().Id(table).Struct(),
		doc("%s is a perfect hash table of %s. It is safe for concurrent use.%s", spec.Name, count(spec.Keys.len(), "key"), spec.aboutCase()).
			Var().Id(spec.Name).Id(table),
	}, a.methods, p.code)
	return nil
}

func (s *Spec) aboutCase() string {
	if s.IgnoreUnicodeCase {
		return "\nLetters match in any case, as under strings.EqualFold."
	} else if s.IgnoreCase {
		return "\nASCII letters match in either case."
	}
	return ""
}

func (s *Spec) positional() bool { return s.Values.kind == positionKind }

// missed returns the position that find gives a miss. A table with values has
// a zero value there, so that Lookup needs no branch.
func (s *Spec) missed() int {
	if s.positional() {
		return 0
	}
	return s.Keys.len()
}

func (a *api) method(name, about string, params ...jen.Code) *jen.Statement {
	decl := doc("%s %s", name, about).Func().Params(jen.Id(a.spec.Name + "Table")).Id(name).Params(params...)
	a.methods = append(a.methods, decl)
	return decl
}

func (a *api) declareLookups() {
	result := "the value of key, or the zero value"
	body := func(find jen.Code) []jen.Code {
		return []jen.Code{jen.List(a.i, a.ok).Op(":=").Add(find), jen.Return(a.value(a.i), a.ok)}
	}
	if a.spec.positional() {
		result = "the position of key in the input, or 0"
		body = func(find jen.Code) []jen.Code { return []jen.Code{jen.Return(find)} }
	}
	a.method("Lookup", "returns "+result+" and false.", jen.Add(a.key, a.keyType)).
		Params(a.valueType, jen.Bool()).Block(body(a.finder.find(a.key))...)

	if a.finder.findBytes != nil {
		a.method("LookupBytes", "is like Lookup for a key held in bytes. It does not allocate.", jen.Add(a.key).Index().Byte()).
			Params(a.valueType, jen.Bool()).Block(body(a.finder.findBytes(a.key))...)
	}

	a.method("Contains", "reports whether key is in the table.", jen.Add(a.key, a.keyType)).Bool().Block(
		jen.List(jen.Id("_"), a.ok).Op(":=").Add(a.finder.find(a.key)),
		jen.Return(a.ok))
}

func (a *api) declareGet() {
	var fallback jen.Code
	result := "the zero value"
	switch {
	case a.spec.Default.kind != positionKind:
		fallback, result = store{printer: a.printer}.declare(&a.spec.Default, "default", "what Get returns on a miss")(jen.Lit(0)), "the default"
	case a.spec.positional():
		fallback, result = jen.Lit(-1), "-1"
	}
	get := a.method("Get", "returns the value of key, or "+result+" if it is not in the table.", jen.Add(a.key, a.keyType)).Add(a.valueType)
	if fallback == nil {
		get.Block(jen.List(a.i, jen.Id("_")).Op(":=").Add(a.finder.find(a.key)), jen.Return(a.value(a.i)))
		return
	}
	get.Block(
		jen.If(jen.List(a.i, a.ok).Op(":=").Add(a.finder.find(a.key)), a.ok).Block(jen.Return(a.value(a.i))),
		jen.Return(fallback))
}

func (a *api) declareKeyOf() error {
	value, zero := a.local("value"), a.local("zero")
	found := jen.If(jen.Uint().Call(value).Op("<").Lit(a.spec.Keys.len())).Block(jen.Return(a.finder.key(value), jen.True()))
	if !a.spec.positional() {
		find, position, err := declareReverse(a.printer, a.spec)
		if err != nil {
			return err
		}
		found = jen.If(jen.List(a.i, a.ok).Op(":=").Add(find(value)), a.ok).Block(jen.Return(a.finder.key(position(a.i)), jen.True()))
	}
	a.method("KeyOf", "returns the first key that has the value, or the zero key and false.", jen.Add(value, a.valueType)).
		Params(a.keyType, jen.Bool()).Block(found, jen.Var().Add(zero, a.keyType), jen.Return(zero, jen.False()))
	return nil
}

func (a *api) declareListing() {
	n, yield := jen.Lit(a.spec.Keys.len()), a.local("yield")
	a.method("Len", "returns the number of keys.").Int().Block(jen.Return(n))

	a.method("Key", "returns the i-th key of the input, as it was spelled.\nIt panics unless 0 <= i < Len().", jen.Add(a.i).Int()).
		Add(a.keyType).BlockFunc(func(g *jen.Group) {
		if a.packed {
			// Padding would answer for an index just past the end.
			g.Id("_").Op("=").Index(n).Struct().Values().Index(a.i)
		}
		g.Return(a.finder.key(a.i))
	})

	iterator := jen.Func().Params(jen.Add(yield).Func().Params(a.keyType, a.valueType).Bool())
	a.method("All", "returns an iterator over the keys and their values, in input order.").Add(iterator).Block(
		jen.Return(jen.Add(iterator).Block(
			jen.For(jen.Add(a.i).Op(":=").Lit(0), jen.Add(a.i).Op("<").Add(n), jen.Add(a.i).Op("++")).Block(
				jen.If(jen.Op("!").Add(yield).Call(a.finder.key(a.i), a.value(a.i))).Block(jen.Return())))))
}
