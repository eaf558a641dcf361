package emit

import (
	"cmp"
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/generated"
)

// A deferredPrinter prints the code that fills in the values that are not static data.
//
// That code needs no lock, because package sync would add start-up work. While
// one goroutine fills in the values, any other reads the map instead of waiting.
type deferredPrinter struct {
	printer
	source, atomic, state string
}

func (p printer) deferred() deferredPrinter {
	return deferredPrinter{p, cmp.Or(p.Deferred.Variable, p.name("computed")), p.importName("sync/atomic"), p.name("state")}
}

func (p deferredPrinter) stateIs(op string, state rune) string {
	return fmt.Sprintf("%s.LoadInt32(&%s) %s %q", p.atomic, p.state, op, state)
}

// entry returns the entry of the map for a position.
func (p deferredPrinter) entry(i expr) string {
	if p.Deferred.Variable == "" {
		return fmt.Sprintf("%s[%s]", p.source, i)
	}
	if p.MayRepeat {
		return fmt.Sprintf("%s[%s]", p.source, p.storedKey(i))
	}
	return fmt.Sprintf("%s[(%s{}).Key(%s)]", p.source, generated.TypeName(p.Name), i.as("int"))
}

// declareValue declares a function that takes the results of find, and returns those of Lookup.
func (p deferredPrinter) declareValue(stored accessor) (name string) {
	d, typ := p.Deferred, p.Values.Type
	i, value, ok := number("%s", p.local("i")), p.local("value"), p.local("ok")
	if d.Variable == "" {
		p.entries = append(p.entries, doc("%s holds the values that are computed at start-up, by position.\nIt is a map, so the linker can drop it if the table is not used, unless it is very small.", p.source).
			Var().Id(p.source).Op("=").Map(jen.Uint64()).Id(typ).BlockFunc(func(g *jen.Group) {
			for n, i := range d.Positions {
				g.Add(code("%d: %s,", i, d.Expressions[n]))
			}
		}))
	}
	isDeferred, store := code("%s", ok), code("%s = %s", stored(i), value)
	if d.Marks.Data != nil {
		mark := p.declareNumbers("deferred", "a 1 for each value that is read from "+p.source, d.Marks)
		isDeferred, store = code("%s && %s != 0", ok, mark(i)), jen.If(code("%s != 0", mark(i))).Block(store)
	}

	results := fmt.Sprintf("(%s, bool)", typ)
	signature := fmt.Sprintf("(%s uint64, %s bool) %s", i, ok, results)
	p.declareFunc("value", "returns the value at a position, and whether there is one.", signature).BlockFunc(p.inlined("Value", results, func(g *jen.Group) {
		g.If(jen.Id(p.stateIs("!=", 'r'))).Block(jen.Return(code("%s(%s, %s)", p.name("loadValue"), i, ok)))
		g.Return(code("%s, %s", stored(i), ok))
	}))
	p.declareFunc("loadValue", fmt.Sprintf("is like %s, and reads %s itself.", p.name("value"), p.source), signature).BlockFunc(func(g *jen.Group) {
		if d.Variable == "" {
			g.Add(code("%s()", p.name("fill")))
		} else {
			g.If(code("%s = %[1]s && (%s{}).%s(%s); !%[1]s", ok, generated.TypeName(p.Name), p.name("has"), i)).Block(code("%s = %s", i, p.length()))
		}
		g.If(isDeferred).Block(code("%s, %s := %s", value, ok, p.entry(i)), jen.Return(code("%s, %s", value, ok)))
		g.Return(code("%s, %s", stored(i), ok))
	})
	p.declareFill(i, value, store)
	return p.name("value")
}

// declareFill declares the function that runs store for each position i and its value.
func (p deferredPrinter) declareFill(i expr, value string, store jen.Code) {
	ok, next, canBeStale := p.local("ok"), p.local("next"), p.Deferred.Variable != ""
	about := "is 'e' while %s has empty places, 'f' while a goroutine\nis filling them, and 'r' once it is ready."
	read := code("%s := %s", value, p.entry(i))
	if canBeStale {
		about += " It is 's' if the table is stale, because a key has left the map."
		read = code("%s, %s := %s", value, ok, p.entry(i)).Line().If(code("!%s", ok)).Block(code("%s = 's'", next))
	}
	p.code = append(p.code, doc("%s "+about, p.state, p.name("values")).Var().Id(p.state).Op("=").LitRune('e'))
	p.declareFunc("fill", fmt.Sprintf("copies the values from %s once. That has no keys until it is initialized.", p.source), "()").Block(
		jen.For(code("range %s", p.source)).Block(
			jen.If(code("!%s.CompareAndSwapInt32(&%s, 'e', 'f')", p.atomic, p.state)).Block(jen.Return()),
			code("%s := 'r'", next),
			jen.For(code("%[1]s := uint64(0); %[1]s < %[2]s; %[1]s++", i, p.length())).Block(read, store),
			code("%s.StoreInt32(&%s, %s)", p.atomic, p.state, next)))
	if canBeStale {
		p.code = append(p.code, doc("%s reports whether %s still has the key at a position, or is not initialized yet.", p.name("has"), p.source).
			Func().Params(jen.Id(generated.TypeName(p.Name))).Id(fmt.Sprintf("%s(%s uint64) bool", p.name("has"), i)).Block(
			code("%s()", p.name("fill")),
			code("_, %s := %s", ok, p.entry(i)),
			jen.Return(code("%s || %s", ok, p.stateIs("==", 'e')))))
	}
}

// stillHas returns the condition that the user's map has the key at position i.
func (p deferredPrinter) stillHas(table string, i expr) string {
	return fmt.Sprintf("(%s || interface{ %s(uint64) bool }(%s).%[2]s(%[4]s))", p.stateIs("==", 'r'), p.name("has"), table, i)
}
