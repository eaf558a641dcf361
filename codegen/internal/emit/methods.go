package emit

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// A methodPrinter declares the methods of the table.
type methodPrinter struct {
	out    printer
	plan   *plan.Plan
	values valueReader
	find   finder

	table, key, value, i, ok expr // local variables
}

// A valueReader gives the values of a table, in their own type.
type valueReader struct {
	typ        string
	atPosition accessor
	ofAnswer   accessor // the value for an answer of the finder
}

// declareTable declares the whole table. This is the one list of its methods.
func (p printer) declareTable() {
	p.declareType()
	values := p.declareValues()
	find := p.declareFinder()

	m := methodPrinter{
		out:    p,
		plan:   p.plan,
		values: values,
		find:   find,
		table:  p.local("t", p.tableType()),
		key:    p.local("key", p.plan.Keys.Type),
		value:  p.local("value", values.typ),
		i:      p.local("i", "uint64"),
		ok:     p.local("ok", "bool"),
	}
	m.declareLookup(m.key)
	if p.plan.Keys.Kind == column.String {
		m.declareLookup(m.key.ofType(bytesType))
	}
	m.declareContains()
	if p.file.HasGet {
		m.declareGet()
	}
	if p.file.HasKeyOf {
		m.declareKeyOf()
	}
	m.declareLen()
	m.declareKey()
	m.declareAll()

	p.declareUseOfVariable()
	p.declareConstantChecks()
}

// declareType declares the table's type, its variable, and the number of its keys.
func (p printer) declareType() {
	name := p.file.Name
	typ := p.tableType()
	about := "is a perfect hash table. It is safe for concurrent use."
	if p.plan.FoldUnicode {
		about += "\nLetters match in any case, as under strings.EqualFold."
	} else if p.plan.Fold {
		about += "\nASCII letters match in either case."
	}

	p.decls.methods = append(p.decls.methods,
		doc("%s is the type of %s.", typ, name).Type().Id(typ).Struct(),
		doc("%s %s", name, about).Var().Id(name).Id(typ),
	)
	p.addEntry(jen.Const().Add(assign(p.keyCount(), constant(p.plan.Len))))
}

// declareValues declares the values, if they are not positions.
func (p printer) declareValues() valueReader {
	l := p.plan.ValueList
	if l == nil {
		position := func(i expr) expr { return i.as("int") }
		return valueReader{typ: "int", atPosition: position, ofAnswer: position}
	}

	typ := l.Column.Type
	about := "the values in input order"
	if l.HasZero {
		about += ", followed by the zero value for a miss"
	}
	atPosition := p.declareList(l, "values", about).as(typ)
	if p.plan.Deferred != nil {
		p.declareDeferred(atPosition)
	}

	ofAnswer := atPosition
	switch p.plan.Answer {
	case plan.BitsAnswer:
		ofAnswer = func(bits expr) expr { return p.fromBits(l.Column, bits).as(typ) }
	case plan.IndexAnswer:
		ofAnswer = p.declareDistinctElements(l, "values").as(typ)
	}
	return valueReader{typ: typ, atPosition: atPosition, ofAnswer: ofAnswer}
}

// declareFinder declares the search, and the steps in front of it. It returns the first of those steps.
func (p printer) declareFinder() finder {
	answer := "the position of key"
	switch p.plan.Answer {
	case plan.BitsAnswer:
		answer = "the bits of the value of key"
	case plan.IndexAnswer:
		answer = "the index of the value of key"
	}
	about := "returns " + answer + ", and whether it is in the table."

	find := p.declareSearch(p.plan.Search, about, "string", bytesType)
	if p.plan.Numbering != nil {
		find = p.declareNumbering(about, find)
	}
	if p.plan.Folding != nil {
		find = p.declareFolding(about, find)
	}
	if p.plan.KeyConditions != nil {
		find = p.declareVaryingKeys(about, find)
	}
	if p.plan.MayRepeat {
		p.declareIsFound(find)
		p.declareDistinct()
	}
	return find
}

// startMethod adds a method, whose comment is its name followed by about. The receiver is m.table if
// the body uses it. The caller continues the result with the signature and the body.
func (m methodPrinter) startMethod(name, about string, usesReceiver bool) *jen.Statement {
	var receiver jen.Code = jen.Id(m.table.typ)
	if usesReceiver {
		receiver = typed(m.table)
	}
	decl := doc("%s %s", name, about).Func().Params(receiver).Id(name)
	m.out.decls.methods = append(m.out.decls.methods, decl)
	return decl
}

// inlinable returns the results and the body of a method that the compiler should inline. If it checks
// for deferred values, or checks its data, it is too long to be inlined without help.
func (m methodPrinter) inlinable(suffix string, resultTypes jen.Code, body func(*jen.Group)) jen.Code {
	if m.plan.Deferred == nil && !m.out.file.embeds() {
		return jen.Add(resultTypes).BlockFunc(body)
	}
	return jen.Add(resultTypes).Block(m.out.inlined(suffix, resultTypes, func(g *jen.Group) {
		m.out.writeDataCheck(g)
		body(g)
	}))
}

// findValue returns a statement that looks key up and defines ok, and the value that it leads to.
func (m methodPrinter) findValue(key, ok expr) (statement jen.Code, value expr) {
	found := m.find.call(key)
	if m.plan.Deferred != nil {
		return define(list(m.value, ok), m.out.deferredValue(found)), m.value
	}
	return define(list(m.i, ok), found), m.values.ofAnswer(m.i)
}

// keyAt returns the key at position i.
func (m methodPrinter) keyAt(i expr) expr {
	if m.plan.MayRepeat {
		return m.out.storedKey(i) // Key may count only the keys that are found
	}
	return m.table.call("Key", i.as("int"))
}

// declareLookup declares Lookup, or LookupBytes for a key in bytes.
func (m methodPrinter) declareLookup(key expr) {
	about := "returns the value of key, or the zero value and false."
	if key.typ == bytesType {
		about = "is like Lookup for a key held in bytes. It does not allocate."
	} else if m.plan.Values == nil {
		about = "returns the position of key among the table's keys, or 0 and false."
	}

	decl := m.startMethod(nameFor(key, "Lookup"), about, false).Params(typed(key))
	decl.Add(m.inlinable("Lookup", results(m.values.typ, "bool"), func(g *jen.Group) {
		lookUp, value := m.findValue(key, m.ok)
		g.Add(lookUp)
		g.Add(returns(value, m.ok))
	}))
}

func (m methodPrinter) declareContains() {
	asksMap := m.out.readsUserMap()
	decl := m.startMethod("Contains", "reports whether key is in the table.", asksMap).Params(typed(m.key))
	decl.Add(m.inlinable("Contains", results("bool"), func(g *jen.Group) {
		if !asksMap {
			g.Add(define(list(blank, m.ok), m.find.call(m.key)))
			g.Add(returns(m.ok))
			return
		}
		g.Add(define(list(m.i, m.ok), m.find.call(m.key)))
		g.Comment("The interface lets the map's own values call Contains without an initialization cycle.")
		g.Add(returns(chain("&&", m.ok, m.out.stillHas(m.table, m.i))))
	}))
}

func (m methodPrinter) declareGet() {
	about := "returns the value of key, or " + describeMiss(m.plan) + " if it is not in the table."
	decl := m.startMethod("Get", about, false).Params(typed(m.key))
	decl.Add(m.inlinable("Get", results(m.values.typ), func(g *jen.Group) {
		if m.plan.Values != nil && m.plan.Default == nil {
			// A miss leads to the zero value by itself.
			lookUp, value := m.findValue(m.key, blank)
			g.Add(lookUp)
			g.Add(returns(value))
			return
		}

		lookUp, value := m.findValue(m.key, m.ok)
		g.Add(ifWith(lookUp, m.ok, returns(value)))
		if m.plan.Default == nil {
			g.Return(jen.Lit(-1))
		} else {
			g.Add(returns(m.out.declareDefault().as(m.values.typ)))
		}
	}))
}

// describeMiss names the value that Get returns on a miss.
func describeMiss(p *plan.Plan) string {
	if p.Default == nil && p.Values == nil {
		return "-1"
	}
	if p.Default == nil {
		return "the zero value"
	}

	// The user may not have written the default, as when it stands for -1 in a table of uint8 positions.
	src := p.Default.Source(0)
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

	const longest = 60
	if len(src) > longest || strings.Contains(src, "\n") {
		return "the table's default"
	}
	return src
}

// declareDefault declares the default, and returns it.
func (p printer) declareDefault() expr {
	element := p.declareList(p.plan.DefaultList, "default", "what Get returns on a miss")
	return element(constant(0))
}

// skipsEqualKeys reports whether Len and Key leave out a key whose place an equal key takes.
func (m methodPrinter) skipsEqualKeys() bool {
	return m.plan.MayRepeat && !m.out.file.hasPositions()
}

func (m methodPrinter) declareLen() {
	length := m.out.keyCount()
	if m.skipsEqualKeys() {
		length = m.out.distinctCount()
	}
	decl := m.startMethod("Len", "returns the number of keys.", false).Params().Int()
	if !m.out.file.embeds() {
		decl.Add(oneLine(returns(length)))
		return
	}
	decl.BlockFunc(func(g *jen.Group) {
		m.out.writeDataCheck(g)
		g.Add(returns(length))
	})
}

func (m methodPrinter) declareKey() {
	i := m.i.ofType("int")
	position := i
	if m.skipsEqualKeys() {
		position = m.out.distinctPositions().index(i).ofType("uint64")
	}

	const about = "returns the key at position i, as it was spelled. It panics unless 0 <= i < Len()."
	m.startMethod("Key", about, false).Params(typed(i)).Add(results(m.key.typ)).BlockFunc(func(g *jen.Group) {
		m.out.writeDataCheck(g)
		if m.plan.KeyList.Storage != plan.AsRows {
			array := expr{code: jen.Index(m.out.keyCount().code).Struct().Values()}
			g.Add(assign(blank, array.index(i)).Comment("bounds check"))
		}
		g.Add(returns(m.out.storedKey(position)))
	})
}

func (m methodPrinter) declareAll() {
	yield := m.out.local("yield", "")
	yieldParam := jen.Add(yield.code).Func().Params(verbatim(m.key.typ), verbatim(m.values.typ)).Bool()
	iterator := jen.Func().Params(yieldParam)

	i := m.i.ofType("int")
	loop := m.out.forEachPosition(i)
	if m.plan.MayRepeat {
		i = m.i
		loop = jen.For(list(blank, i).code).Op(":=").Range().Add(m.out.distinctPositions().code)
	}
	stops := func(value expr) expr {
		return not(expr{code: jen.Add(yield.code).Call(m.keyAt(i).code, value.code)})
	}

	loop.BlockFunc(func(g *jen.Group) {
		if m.plan.Deferred == nil {
			g.Add(ifThen(stops(m.values.atPosition(i)), returns()))
			return
		}
		// The condition is always true, but the package may have declared the name true.
		isKey := condition("%s < %s", i, m.out.keyCount())
		read := define(list(m.value, m.ok), m.out.deferredValue(i.as("uint64"), isKey))
		g.Add(ifWith(read, chain("&&", m.ok, stops(m.value)), returns()))
	})

	const about = "returns an iterator over the keys and their values, in input order."
	m.startMethod("All", about, true).Params().Add(iterator).BlockFunc(func(g *jen.Group) {
		m.out.writeDataCheck(g)
		g.Return(jen.Add(iterator).Block(loop))
	})
}
