package codegen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/generated"
)

// A methodPrinter declares the table and its methods. This is the one list of them.
type methodPrinter struct {
	printer
	spec   *Spec
	plan   *plan
	finder finder

	valueType string
	value     func(i expr) expr
	key, i    expr
	ok        string
	methods   []jen.Code
}

// print returns the declarations of the table, with its methods first, and the code that finds a key.
func (pl *plan) print(spec *Spec) (printer, finder) {
	p := newPrinter(spec)
	p.imports = slices.Concat(spec.Keys.imports, pl.values.imports(), pl.fallback.imports())
	m := &methodPrinter{
		printer: p, spec: spec, plan: pl,
		finder:    pl.varyingKeys.declareFind(p, pl.keys.declare(p, pl.search.declare(p)), pl.search),
		valueType: "int", value: func(i expr) expr { return i },
		key: expr{p.local("key"), spec.Keys.typ}, i: expr{p.local("i"), "int"}, ok: p.local("ok"),
	}
	if pl.values != nil {
		stored := pl.values.declare(p, "values", "the values in input order, followed by the zero value for a miss", &spec.Keys)
		m.valueType, m.value = spec.Values.typ, func(i expr) expr { return stored(i).as(spec.Values.typ) }
	}
	if pl.deferred != nil {
		m.value = pl.deferred.declare(p, spec, m.value, m.keyAt)
	}
	m.declareLookups()
	if spec.declares("Get") {
		m.declareGet()
	}
	if spec.Reverse && spec.declares("KeyOf") {
		m.declareKeyOf()
	}
	m.declareListing()

	table := generated.TypeName(spec.Name)
	p.code = slices.Concat([]jen.Code{
		doc("%s is the type of %s.", table, spec.Name).Type().Id(table).Struct(),
		doc("%s is a perfect hash table of %s. It is safe for concurrent use.%s", spec.Name, count(spec.Keys.len(), "key"), spec.aboutCase()).
			Var().Id(spec.Name).Id(table),
	}, m.methods, p.code)
	emitStaleChecks(p, spec)
	return p, m.finder
}

func (s *Spec) aboutCase() string {
	if s.IgnoreUnicodeCase {
		return "\nLetters match in any case, as under strings.EqualFold."
	} else if s.IgnoreCase {
		return "\nASCII letters match in either case."
	}
	return ""
}

func (m *methodPrinter) method(name, about, signature string, body ...jen.Code) {
	m.methods = append(m.methods, doc("%s %s", name, about).Func().Params(jen.Id(generated.TypeName(m.spec.Name))).Id(name+signature).Block(body...))
}

// keepInlined returns the body of a method. One that checks for deferred values would be too long for the compiler to inline.
func (m *methodPrinter) keepInlined(helper, results string, body []jen.Code) jen.Code {
	statements := func(g *jen.Group) {
		for _, statement := range body {
			g.Add(statement)
		}
	}
	if m.plan.deferred != nil {
		statements = m.inlined(helper, results, statements)
	}
	return jen.CustomFunc(jen.Options{Separator: "\n"}, statements)
}

func (m *methodPrinter) keyAt(i expr) expr { return m.finder.key(i).as(m.key.typ) }

func (m *methodPrinter) declareLookups() {
	results := fmt.Sprintf("(%s, bool)", m.valueType)
	lookup := func(name, about string, key expr) {
		body := []jen.Code{jen.Return(jen.Id(m.finder.find(key)))}
		if m.plan.values != nil {
			body = []jen.Code{code("%s, %s := %s", m.i, m.ok, m.finder.find(key)), jen.Return(code("%s, %s", m.value(m.i), m.ok))}
		}
		m.method(name, about, fmt.Sprintf("(%s %s) %s", key, key.typ, results), m.keepInlined("inlineLookup", results, body))
	}
	if m.plan.values != nil {
		lookup("Lookup", "returns the value of key, or the zero value and false.", m.key)
	} else {
		lookup("Lookup", "returns the position of key in the input, or 0 and false.", m.key)
	}
	if m.spec.Keys.kind == stringKind {
		lookup("LookupBytes", "is like Lookup for a key held in bytes. It does not allocate.", expr{m.key.src, bytesText.typ})
	}
	m.method("Contains", "reports whether key is in the table.", fmt.Sprintf("(%s %s) bool", m.key, m.key.typ),
		code("_, %s := %s", m.ok, m.finder.find(m.key)),
		jen.Return(jen.Id(m.ok)))
}

func (m *methodPrinter) declareGet() {
	get := func(onMiss string, body ...jen.Code) {
		m.method("Get", "returns the value of key, or "+onMiss+" if it is not in the table.", fmt.Sprintf("(%s %s) %s", m.key, m.key.typ, m.valueType),
			m.keepInlined("inlineGet", m.valueType, body))
	}
	found := jen.If(code("%s, %s := %s; %[2]s", m.i, m.ok, m.finder.find(m.key))).Block(jen.Return(code("%s", m.value(m.i))))
	switch {
	case m.plan.fallback != nil:
		get("the default", found, jen.Return(code("%s", m.plan.declareDefault(m.printer).as(m.valueType))))
	case m.plan.values == nil:
		get("-1", found, jen.Return(jen.Lit(-1)))
	default:
		get("the zero value", code("%s, _ := %s", m.i, m.finder.find(m.key)), jen.Return(code("%s", m.value(m.i))))
	}
}

func (pl *plan) declareDefault(p printer) expr {
	return pl.fallback.declare(p, "default", "what Get returns on a miss", nil)(expr{"0", "int"})
}

func (m *methodPrinter) declareKeyOf() {
	value, zero := expr{m.local("value"), m.valueType}, m.local("zero")
	found := jen.If(code("uint(%s) < %d", value, m.spec.Keys.len())).Block(jen.Return(code("%s, true", m.keyAt(expr{value.src, "int"}))))
	if m.plan.reverse != nil {
		reverse, first := m.plan.reverse.declare(m.printer)
		found = jen.If(code("%s, %s := %s; %[2]s", m.i, m.ok, reverse.find(value))).Block(jen.Return(code("%s, true", m.keyAt(first(m.i)))))
	}
	if v := m.plan.varyingValues; v != nil {
		found = jen.If(jen.Id(v.declareTest(m.printer, "values"))).Block(found).Else().Block(v.search(m.printer, value, m.value, m.keyAt))
	}
	m.method("KeyOf", "returns the first key that has the value, or the zero key and false.", fmt.Sprintf("(%s %s) (%s, bool)", value, value.typ, m.key.typ),
		found, jen.Var().Id(zero).Id(m.key.typ), jen.Return(code("%s, false", zero)))
}

func (m *methodPrinter) declareListing() {
	n, yield := m.spec.Keys.len(), m.local("yield")
	m.method("Len", "returns the number of keys.", "() int", jen.Return(jen.Lit(n)))

	m.method("Key", "returns the i-th key of the input, as it was spelled.\nIt panics unless 0 <= i < Len().", fmt.Sprintf("(%s int) %s", m.i, m.key.typ),
		code("_ = [%d]struct{}{}[%s]", n, m.i).Comment("bounds check"),
		jen.Return(code("%s", m.keyAt(m.i))))

	iterator := fmt.Sprintf("func(%s func(%s, %s) bool)", yield, m.key.typ, m.valueType)
	m.method("All", "returns an iterator over the keys and their values, in input order.", "() "+iterator,
		jen.Return(jen.Id(iterator).Block(
			jen.For(code("%[1]s := 0; %[1]s < %[2]d; %[1]s++", m.i, n)).Block(
				jen.If(code("!%s(%s, %s)", yield, m.keyAt(m.i), m.value(m.i))).Block(jen.Return())))))
}
