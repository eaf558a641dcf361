package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
	"github.com/fksgen/fksgen/internal/generated"
)

// A methodPrinter declares the methods of the table.
type methodPrinter struct {
	printer
	find finder
	// valueAt gives the value at a position, and valueOf the one for an answer of find.
	valueAt, valueOf accessor
	// deferredValue names the function that replaces both if some values are not static data.
	deferredValue string
	// distinct is the call that lists the keys that are found, if some keys may be equal.
	distinct string

	valueType string
	key, i    expr
	self, ok  string
}

// length returns the name of the constant that holds the number of keys.
func (p printer) length() string { return generated.PrivateName(p.Name, "len") }

// declareTable prints the whole table. This is the one list of its methods.
func (p printer) declareTable() {
	typ, aboutCase := generated.TypeName(p.Name), ""
	if p.FoldUnicode {
		aboutCase = "\nLetters match in any case, as under strings.EqualFold."
	} else if p.Fold {
		aboutCase = "\nASCII letters match in either case."
	}
	p.methods = append(p.methods,
		doc("%s is the type of %s.", typ, p.Name).Type().Id(typ).Struct(),
		doc("%s is a perfect hash table. It is safe for concurrent use.%s", p.Name, aboutCase).Var().Id(p.Name).Id(typ))
	p.entries = append(p.entries, jen.Const().Id(p.length()).Op("=").Lit(p.Len))

	m := &methodPrinter{printer: p, valueType: "int", key: expr{p.local("key"), p.Keys.Type}, i: number("%s", p.local("i")), self: p.local("t"), ok: p.local("ok")}
	m.declareValues()
	m.declareFinder()
	m.declareLookups()
	if p.HasGet {
		m.declareGet()
	}
	if p.HasKeyOf {
		m.declareKeyOf()
	}
	m.declareListing()
	p.declareStaleChecks()
}

func (m *methodPrinter) declareValues() {
	l, about := m.ValueList, "the values in input order"
	if l == nil {
		m.valueAt = func(i expr) expr { return i.as("int") }
		m.valueOf = m.valueAt
		return
	}
	if l.HasZero {
		about += ", followed by the zero value for a miss"
	}
	typed := func(read accessor) accessor { return func(i expr) expr { return read(i).as(l.Type) } }
	if m.valueType, m.valueAt = l.Type, typed(m.declareList(l, "values", about)); m.Deferred != nil {
		m.deferredValue = m.deferred().declareValue(m.valueAt)
	}
	switch m.Answer {
	case plan.Position:
		m.valueOf = m.valueAt
	case plan.Number:
		m.valueOf = typed(func(answer expr) expr { return m.fromBits(l.Column, answer) })
	case plan.Index:
		m.valueOf = typed(m.declareSet(l, "values"))
	}
}

func (m *methodPrinter) declareFinder() {
	answer := map[plan.Answer]string{plan.Position: "the position of key", plan.Number: "the bits of the value of key", plan.Index: "the index of the value of key"}[m.Answer]
	about := "returns " + answer + ", and whether it is in the table."
	m.find = m.declareSearch(m.Search, about, []textType{stringText, bytesText})
	steps := searchPrinter{printer: m.printer, search: m.Search}
	if m.Digits != nil {
		m.find = m.declareDigits(about, m.find)
	} else if m.Unicode != nil {
		m.find = steps.declareUnicode(about, m.find)
	}
	if m.KeyTests != nil {
		m.find = steps.declareVaryingKeys(about, m.find)
	}
	if m.MayRepeat {
		m.declareIsFound(m.find)
		m.distinct = m.declareDistinct()
	}
}

// method declares a method. Its receiver has a name only if it is used.
func (m *methodPrinter) method(receiver, name, about, signature string, body ...jen.Code) {
	m.methods = append(m.methods, doc("%s %s", name, about).Func().Params(jen.Id(receiver).Id(generated.TypeName(m.Name))).Id(name+signature).Block(body...))
}

// keepInlined returns the body of a method. One that checks for deferred values would be too long for the compiler to inline.
func (m *methodPrinter) keepInlined(helper, results string, body []jen.Code) jen.Code {
	statements := func(g *jen.Group) {
		for _, statement := range body {
			g.Add(statement)
		}
	}
	if m.Deferred != nil {
		statements = m.inlined(helper, results, statements)
	}
	return jen.CustomFunc(jen.Options{Separator: "\n"}, statements)
}

// search returns the statement that looks a key up, and the value that it leads to. ok names its second result.
func (m *methodPrinter) search(key expr, ok string) (statement string, value expr) {
	if m.Deferred != nil {
		value = expr{m.local("value"), m.valueType}
		return fmt.Sprintf("%s, %s := %s(%s)", value, ok, m.deferredValue, m.find(key)), value
	}
	return fmt.Sprintf("%s, %s := %s", m.i, ok, m.find(key)), m.valueOf(m.i)
}

// keyAt returns the key at a position.
func (m *methodPrinter) keyAt(i expr) expr {
	if m.MayRepeat {
		return m.storedKey(i)
	}
	return expr{fmt.Sprintf("%s.Key(%s)", m.self, i.as("int")), m.key.typ}
}

func (m *methodPrinter) declareLookups() {
	results := fmt.Sprintf("(%s, bool)", m.valueType)
	lookup := func(name, about string, key expr) {
		search, value := m.search(key, m.ok)
		m.method("", name, about, fmt.Sprintf("(%s %s) %s", key, key.typ, results),
			m.keepInlined("Lookup", results, []jen.Code{jen.Id(search), jen.Return(code("%s, %s", value, m.ok))}))
	}
	if m.Values != nil {
		lookup("Lookup", "returns the value of key, or the zero value and false.", m.key)
	} else {
		lookup("Lookup", "returns the position of key among the table's keys, or 0 and false.", m.key)
	}
	if m.Keys.Kind == column.String {
		lookup("LookupBytes", "is like Lookup for a key held in bytes. It does not allocate.", expr{m.key.src, bytesText.typ})
	}
	receiver, body := "", []jen.Code{code("_, %s := %s", m.ok, m.find(m.key)), jen.Return(jen.Id(m.ok))}
	if m.Deferred != nil && m.Deferred.Variable != "" {
		receiver, body = m.self, []jen.Code{
			code("%s, %s := %s", m.i, m.ok, m.find(m.key)),
			jen.Comment("The interface lets the map's own values call Contains without an initialization cycle."),
			jen.Return(code("%s && %s", m.ok, m.deferred().stillHas(m.self, m.i)))}
	}
	m.method(receiver, "Contains", "reports whether key is in the table.", fmt.Sprintf("(%s %s) bool", m.key, m.key.typ), m.keepInlined("Contains", "bool", body))
}

func (m *methodPrinter) declareGet() {
	get := func(onMiss string, body ...jen.Code) {
		m.method("", "Get", "returns the value of key, or "+onMiss+" if it is not in the table.", fmt.Sprintf("(%s %s) %s", m.key, m.key.typ, m.valueType),
			m.keepInlined("Get", m.valueType, body))
	}
	search, value := m.search(m.key, m.ok)
	hit := jen.If(code("%s; %s", search, m.ok)).Block(jen.Return(code("%s", value)))
	switch {
	case m.Default != nil:
		get(describeDefault(m.Default), hit, jen.Return(code("%s", m.declareDefault().as(m.valueType))))
	case m.Values == nil:
		get("-1", hit, jen.Return(jen.Lit(-1)))
	default:
		search, _ = m.search(m.key, "_")
		get("the zero value", jen.Id(search), jen.Return(code("%s", value)))
	}
}

// describeDefault names the value that Get returns on a miss. The user may not have chosen that value,
// as when it stands for -1 in a table of uint8 positions.
func describeDefault(c *column.Column) string {
	const longest = 60
	src := c.Source(0)
	switch src {
	case "":
		return "the zero value"
	case "^int(0)", "^int8(0)", "^int16(0)", "^int32(0)", "^int64(0)", "^rune(0)":
		return "-1"
	case "^uint8(0)", "^byte(0)":
		return "255"
	case "^uint16(0)":
		return "65535"
	}
	if len(src) > longest || strings.Contains(src, "\n") {
		return "the table's default"
	}
	return src
}

func (p printer) declareDefault() expr {
	return p.declareList(p.DefaultList, "default", "what Get returns on a miss")(number("0"))
}

func (m *methodPrinter) declareKeyOf() {
	value, zero := expr{m.local("value"), m.valueType}, m.local("zero")
	isPosition := fmt.Sprintf("0 <= %s && %s < %s", value, value, m.length())
	if m.MayRepeat {
		isPosition += fmt.Sprintf(" && %s(%s)", m.name("isFound"), value.as("uint64"))
	}
	hit := jen.If(jen.Id(isPosition)).Block(jen.Return(code("%s, true", m.keyAt(value))))
	if r := m.ByValue; r != nil {
		p, first := m.withPrefix("reverse"), m.i
		find := p.declareSearch(r.Search, "returns the position of key among the different values, and whether it is one.", []textType{stringText})
		if r.Firsts.Data != nil {
			first = p.declareNumbers("firsts", "the position of each value's first key", r.Firsts)(m.i)
		}
		hit = jen.If(code("%s, %s := %s; %[2]s", m.i, m.ok, find(value))).Block(jen.Return(code("%s, true", m.keyAt(first))))
	}
	var areHashed []string
	if m.MayRepeat && m.ByValue != nil {
		areHashed = append(areHashed, m.name("keysAreHashed"))
	}
	if m.ValueTests != nil {
		areHashed = append(areHashed, m.declareAreHashed("values", m.ValueTests))
	}
	if areHashed != nil {
		hit = jen.If(jen.Id(allOf(areHashed))).Block(hit).Else().Block(m.searchValues(value))
	}
	m.method(m.self, "KeyOf", "returns the first key that has the value, or the zero key and false.", fmt.Sprintf("(%s %s) (%s, bool)", value, value.typ, m.key.typ),
		hit, jen.Var().Id(zero).Id(m.key.typ), jen.Return(code("%s, false", zero)))
}

// searchValues returns a loop that returns the first key that has the value.
func (m *methodPrinter) searchValues(value expr) jen.Code {
	matches := func(i expr) string {
		condition := fmt.Sprintf("%s == %s", m.valueAt(i), value)
		if m.MayRepeat {
			condition += fmt.Sprintf(" && %s(%s)", m.name("isFound"), i)
		}
		return condition
	}
	return m.searchList(matches, m.keyAt)
}

func (m *methodPrinter) declareListing() {
	i, yield := expr{m.i.src, "int"}, m.local("yield")
	count, position := m.length(), i
	if m.MayRepeat && !m.HasPositions() {
		count = m.distinct + ".n"
		position = number("%s.at[:%s][%s]", m.distinct, count, i)
	}
	m.methods = append(m.methods, doc("Len returns the number of keys.").Func().Params(jen.Id(generated.TypeName(m.Name))).Id("Len() int").Values(jen.Return(jen.Id(count))))

	var check jen.Code
	if m.KeyList.Storage != plan.AsRows {
		check = code("_ = [%s]struct{}{}[%s]", m.length(), i).Comment("bounds check")
	}
	about := "returns the key at position i, as it was spelled. It panics unless 0 <= i < Len()."
	m.method("", "Key", about, fmt.Sprintf("(%s int) %s", i, m.key.typ),
		check, jen.Return(code("%s", m.storedKey(position))))

	if m.MayRepeat {
		i = m.i
	}
	iterator := fmt.Sprintf("func(%s func(%s, %s) bool)", yield, m.key.typ, m.valueType)
	stop := fmt.Sprintf("!%s(%s, %s)", yield, m.keyAt(i), m.valueAt(i))
	if m.Deferred != nil {
		stop = fmt.Sprintf("%s, %s := %s(%s, %[5]s < %s); %[2]s && !%[7]s(%s, %[1]s)", m.local("value"), m.ok, m.deferredValue, i.as("uint64"), i, m.length(), yield, m.keyAt(i))
	}
	loop := jen.For(code("%[1]s := 0; %[1]s < %[2]s; %[1]s++", i, m.length()))
	if m.MayRepeat {
		loop = jen.For(code("_, %s := range %s.at[:%s.n]", i, m.distinct, m.distinct))
	}
	m.method(m.self, "All", "returns an iterator over the keys and their values, in input order.", "() "+iterator,
		jen.Return(jen.Id(iterator).Block(
			loop.Block(
				jen.If(jen.Id(stop)).Block(jen.Return())))))
}

func (p printer) declareKeys() accessor {
	if p.Search.Form == plan.Positions && p.Search.Listed != p.KeyList {
		return p.declareList(p.KeyList, "spellings", "the keys as they are spelled, in input order")
	}
	return p.declareList(p.KeyList, "keys", aboutKeys)
}
