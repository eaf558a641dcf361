package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/generated"
)

// declareDeferred prints the code that fills in the stored values, and returns the way to read one.
//
// The code needs no lock, because package sync would add start-up work. While
// one goroutine fills in the values, any other reads the map instead of waiting.
func (p printer) declareDeferred(stored accessor) accessor {
	d, typ, source := p.Deferred, p.Values.Type, p.Deferred.Variable
	entry := func(i expr) string {
		return fmt.Sprintf("%s[(%s{}).Key(%s)]", source, generated.TypeName(p.Name), i.as("int"))
	}
	if source == "" {
		source, entry = p.name("computed"), func(i expr) string { return fmt.Sprintf("%s[%s]", p.name("computed"), i) }
		p.entries = append(p.entries, doc("%s holds the values that are computed at start-up, by position.\nIt is a map, so the linker drops it if the table is not used.", source).
			Var().Id(source).Op("=").Map(jen.Uint64()).Id(typ).BlockFunc(func(g *jen.Group) {
			for n, i := range d.Positions {
				g.Add(code("%d: %s,", i, d.Expressions[n]))
			}
		}))
	}
	isDeferred := func(i expr) *jen.Statement { return code("%s < %s", i, p.length()) }
	if d.Marks.Data != nil {
		mark := p.declareNumbers("deferred", "a 1 for each value that is read from "+source, d.Marks)
		isDeferred = func(i expr) *jen.Statement { return code("%s != 0", mark(i)) }
	}

	atomic, state := p.importName("sync/atomic"), p.name("state")
	i, j, ok := number("%s", p.local("i")), number("%s", p.local("j")), p.local("ok")
	signature := fmt.Sprintf("(%s uint64) %s", i, typ)
	p.code = append(p.code, doc("%s is 'e' while %s has empty places, 'f' while a goroutine\nis filling them, and 'r' once it is ready.", state, p.name("values")).
		Var().Id(state).Op("=").LitRune('e'))
	p.declareFunc("value", "returns the value at a position.", signature).Block(
		jen.If(code("%s.LoadInt32(&%s) != 'r'", atomic, state)).Block(jen.Return(code("%s(%s)", p.name("loadValue"), i))),
		jen.Return(code("%s", stored(i))))
	fill := code("%s = %s", stored(j), entry(j))
	if d.Marks.Data != nil {
		fill = jen.If(isDeferred(j)).Block(fill)
	}
	p.declareFunc("loadValue", fmt.Sprintf("is like %s, and first reads the values from %s.", p.name("value"), source), signature).Block(
		jen.Commentf("%s has no keys until it is initialized.", source),
		jen.If(code("_, %s := %s; %[1]s && %[3]s.CompareAndSwapInt32(&%s, 'e', 'f')", ok, entry(expr{fmt.Sprint(d.Positions[0]), "int"}), atomic, state)).Block(
			jen.For(code("%[1]s := uint64(0); %[1]s < %[2]s; %[1]s++", j, p.length())).Block(fill),
			code("%s.StoreInt32(&%s, 'r')", atomic, state)),
		jen.If(isDeferred(i)).Block(jen.Return(jen.Id(entry(i)))),
		jen.Return(code("%s", stored(i))))
	return func(i expr) expr { return expr{fmt.Sprintf("%s(%s)", p.name("value"), i.as("uint64")), typ} }
}
