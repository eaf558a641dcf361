package codegen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"
)

// deferredValues describes the values that are not static data. They are in a map, and are copied
// from it when the table is first used. If the table is never used, the linker drops that map.
type deferredValues struct {
	variable string   // the user's map, or "" if the generated file has one of its own
	rows     []string // the entries of that map of its own
	first    int      // the position of one of the values
	marks    packedNumbers
}

// planDeferred returns the static values, in which the others are zero. If there are no others, it returns nil for them.
func planDeferred(spec *Spec) (static Column, d *deferredValues) {
	v := &spec.Variable
	positions := slices.Concat(v.Read, v.Computed)
	if len(positions) == 0 {
		return spec.Values, nil
	}
	d = &deferredValues{first: positions[0]}
	if len(v.Read) > 0 {
		d.variable = v.Name
	}
	n := spec.Values.len()
	texts, marks := slices.Clone(spec.Values.text), make([]uint64, n+1)
	for _, i := range positions {
		if d.variable == "" {
			d.rows = append(d.rows, fmt.Sprintf("%d: %s", i, texts[i]))
		}
		texts[i], marks[i] = "", 1
	}
	if slices.Contains(marks[:n], 0) {
		d.marks = packNumbers(n+1, 1, func(i int) uint64 { return marks[i] })
	}
	if static = Expressions(spec.Values.typ, texts, spec.Values.imports...); d.variable == "" {
		static.imports = spec.Values.imports
	}
	return static, d
}

func (d *deferredValues) size() int {
	if d == nil {
		return 0
	}
	return len(d.marks.data)
}

// declare prints the code that fills in the stored values, and returns the way to read one.
//
// The code needs no lock, because package sync would add start-up work. While
// one goroutine fills in the values, any other reads the map instead of waiting.
func (d *deferredValues) declare(p printer, spec *Spec, stored, key accessor) accessor {
	typ, n, source := spec.Values.typ, spec.Keys.len(), d.variable
	if source == "" {
		var rows []jen.Code
		for _, entry := range d.rows {
			rows = append(rows, row(entry, ""))
		}
		source, key = p.name("computed"), func(i expr) expr { return i }
		p.data = append(p.data, doc("%s holds the values that are computed at start-up, by position.\nIt is a map, so the linker drops it if the table is not used.", source).
			Var().Id(source).Op("=").Map(jen.Int()).Id(typ).Block(rows...))
	}
	entry := func(i expr) string { return fmt.Sprintf("%s[%s]", source, key(i)) }
	isDeferred := func(i expr) *jen.Statement { return code("%s < %d", i, n) }
	if d.marks.data != nil {
		mark := p.declareNumbers("deferred", "a 1 for each value that is read from "+source, d.marks)
		isDeferred = func(i expr) *jen.Statement { return code("%s != 0", mark(i)) }
	}

	atomic, state := p.importName("sync/atomic"), p.name("state")
	i, j, ok := expr{p.local("i"), "int"}, expr{p.local("j"), "int"}, p.local("ok")
	signature := fmt.Sprintf("(%s int) %s", i, typ)
	p.code = append(p.code, doc("%s is 'e' while %s has empty places, 'f' while a goroutine\nis filling them, and 'r' once it is ready.", state, p.name("values")).
		Var().Id(state).Op("=").LitRune('e'))
	p.declareFunc("value", "returns the value at a position.", signature).Block(
		jen.If(code("%s.LoadInt32(&%s) != 'r'", atomic, state)).Block(jen.Return(code("%s(%s)", p.name("loadValue"), i))),
		jen.Return(code("%s", stored(i))))
	fill := code("%s = %s", stored(j), entry(j))
	if d.marks.data != nil {
		fill = jen.If(isDeferred(j)).Block(fill)
	}
	p.declareFunc("loadValue", fmt.Sprintf("is like %s, and first reads the values from %s.", p.name("value"), source), signature).Block(
		jen.Commentf("%s has no keys until it is initialized.", source),
		jen.If(code("_, %s := %s; %[1]s && %[3]s.CompareAndSwapInt32(&%s, 'e', 'f')", ok, entry(expr{fmt.Sprint(d.first), "int"}), atomic, state)).Block(
			jen.For(code("%[1]s := 0; %[1]s < %[2]d; %[1]s++", j, n)).Block(fill),
			code("%s.StoreInt32(&%s, 'r')", atomic, state)),
		jen.If(isDeferred(i)).Block(jen.Return(jen.Id(entry(i)))),
		jen.Return(code("%s", stored(i))))
	return func(i expr) expr { return expr{fmt.Sprintf("%s(%s)", p.name("value"), i.as("int")), typ} }
}
