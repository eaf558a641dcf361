package emit

import (
	"cmp"
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// A deferredPrinter prints the code that fills in the values that are not static data.
//
// That code needs no lock, because package sync would add start-up work. While one goroutine fills in
// the values, any other reads the map instead of waiting.
type deferredPrinter struct {
	out      printer
	deferred *plan.Deferred
	source   string   // the name of the map that holds the values
	stored   accessor // the array that they are copied to

	i, ok, value expr // local variables
}

// These are the values of the generated variable state.
var (
	stateEmpty   = runeLiteral('e')
	stateFilling = runeLiteral('f')
	stateReady   = runeLiteral('r')
	stateStale   = runeLiteral('s')
)

// declareDeferred declares the function that deferredValue calls, and all that it needs.
func (p printer) declareDeferred(stored accessor) {
	deferred := p.plan.Deferred
	d := deferredPrinter{
		out:      p,
		deferred: deferred,
		source:   cmp.Or(deferred.Variable, p.name("computed")),
		stored:   stored,
		i:        p.local("i", "uint64"),
		ok:       p.local("ok", "bool"),
		value:    p.local("value", p.plan.Values.Type),
	}

	if !p.readsUserMap() {
		d.declareComputed()
	}
	d.declareValue()
	d.declareLoadValue()
	d.declareState()
	d.declareFill()
	if p.readsUserMap() {
		d.declareHas()
	}
}

// deferredValue returns a call that turns the results of a finder into the results of Lookup.
func (p printer) deferredValue(args ...expr) expr {
	return call(p.name("value"), args...)
}

// readsUserMap reports whether some values come from a map of the user's, which may lose a key.
func (p printer) readsUserMap() bool {
	return p.plan.Deferred != nil && p.plan.Deferred.Variable != ""
}

// stillHas returns the condition that the user's map has the key at position i. It calls the method has
// through an interface, which hides the call from the compiler's search for initialization cycles.
func (p printer) stillHas(table, i expr) expr {
	has := p.name("has")
	method := jen.Id(has).Params(jen.Uint64()).Bool()
	asInterface := expr{code: jen.Id("interface").Add(oneLine(method)).Call(table.code)}
	return condition("(%s == %s || %s)", p.loadState(), stateReady, asInterface.call(has, i))
}

// callOnState returns a call of a function in sync/atomic on the variable state.
func (p printer) callOnState(function string, args ...expr) expr {
	state := variable(p.name("state"), "rune")
	return p.imported("sync/atomic").call(function, append([]expr{state.address()}, args...)...)
}

func (p printer) loadState() expr {
	return p.callOnState("LoadInt32")
}

// table returns a value of the table's type.
func (d deferredPrinter) table() expr {
	return emptyStruct(d.out.tableType()).parenthesized()
}

// entry returns the entry of the map for position i.
func (d deferredPrinter) entry() expr {
	source := variable(d.source, "")
	switch {
	case !d.out.readsUserMap():
		return source.index(d.i)
	case d.out.plan.MayRepeat:
		return source.index(d.out.storedKey(d.i))
	}
	return source.index(d.table().call("Key", d.i.as("int")))
}

// isMarked returns the condition that the value at position i is deferred. If all values are deferred,
// there are no marks and no condition.
func (d deferredPrinter) isMarked() (marked expr, hasMarks bool) {
	if d.deferred.Marks.Data == nil {
		return expr{}, false
	}
	mark := d.out.declareNumbers("deferred", "a 1 for each value that is read from "+d.source, d.deferred.Marks)
	return condition("%s != 0", mark(d.i)), true
}

// lookupResults returns the results of Lookup.
func (d deferredPrinter) lookupResults() jen.Code {
	return results(d.value.typ, "bool")
}

// declareComputed declares the file's own map.
func (d deferredPrinter) declareComputed() {
	comment := doc("%s holds the values that are computed at start-up, by position.\n"+
		"It is a map, so the linker can drop it if the table is not used, unless it is very small.", d.source)
	decl := comment.Var().Id(d.source).Op("=").Map(jen.Uint64()).Add(verbatim(d.value.typ))
	d.out.addEntry(decl.BlockFunc(func(g *jen.Group) {
		for n, position := range d.deferred.Positions {
			g.Lit(position).Op(":").Add(verbatim(d.deferred.Expressions[n])).Op(",")
		}
	}))
}

// declareValue declares the function that reads the array once it has been filled.
func (d deferredPrinter) declareValue() {
	out := d.out
	decl := out.startFunc("value", "returns the value at a position, and whether there is one.")
	decl.Params(typed(d.i), typed(d.ok)).Add(d.lookupResults())
	decl.Block(out.inlined("Value", d.lookupResults(), func(g *jen.Group) {
		g.Add(ifThen(condition("%s != %s", out.loadState(), stateReady),
			returns(call(out.name("loadValue"), d.i, d.ok)),
		))
		g.Add(returns(d.stored(d.i), d.ok))
	}))
}

// declareLoadValue declares the function that answers until the array has been filled.
func (d deferredPrinter) declareLoadValue() {
	out := d.out
	isDeferred := d.ok
	if marked, hasMarks := d.isMarked(); hasMarks {
		isDeferred = chain("&&", d.ok, marked)
	}

	about := fmt.Sprintf("is like %s, and reads %s itself.", out.name("value"), d.source)
	decl := out.startFunc("loadValue", about).Params(typed(d.i), typed(d.ok)).Add(d.lookupResults())
	decl.BlockFunc(func(g *jen.Group) {
		if out.readsUserMap() {
			has := d.table().call(out.name("has"), d.i)
			g.Add(ifWith(assign(d.ok, chain("&&", d.ok, has)), not(d.ok), assign(d.i, out.keyCount())))
		} else {
			g.Add(call(out.name("fill")).code)
		}
		g.Add(ifThen(isDeferred,
			define(list(d.value, d.ok), d.entry()),
			returns(d.value, d.ok),
		))
		g.Add(returns(d.stored(d.i), d.ok))
	})
}

func (d deferredPrinter) declareState() {
	about := fmt.Sprintf("is 'e' while %s has empty places, 'f' while a goroutine\n"+
		"is filling them, and 'r' once it is ready.", d.out.name("values"))
	if d.out.readsUserMap() {
		about += " It is 's' if the table is stale, because a key has left the map."
	}
	name := d.out.name("state")
	d.out.addCode(doc("%s %s", name, about).Var().Id(name).Op("=").Add(stateEmpty.code))
}

// declareFill declares the function that copies the values from the map to the array.
func (d deferredPrinter) declareFill() {
	out := d.out
	next := out.local("next", "rune")
	var store jen.Code = assign(d.stored(d.i), d.value)
	if marked, hasMarks := d.isMarked(); hasMarks {
		store = ifThen(marked, store)
	}

	about := fmt.Sprintf("copies the values from %s once. That has no keys until it is initialized.", d.source)
	out.startFunc("fill", about).Params().Block(
		jen.For(jen.Range().Id(d.source)).Block(
			ifThen(not(out.callOnState("CompareAndSwapInt32", stateEmpty, stateFilling)), returns()),
			define(next, stateReady),
			out.forEachPosition(d.i).BlockFunc(func(g *jen.Group) {
				if out.readsUserMap() {
					g.Add(define(list(d.value, d.ok), d.entry()))
					g.Add(ifThen(not(d.ok), assign(next, stateStale)))
				} else {
					g.Add(define(d.value, d.entry()))
				}
				g.Add(store)
			}),
			out.callOnState("StoreInt32", next).code,
		),
	)
}

// declareHas declares the method that stillHas calls.
func (d deferredPrinter) declareHas() {
	out := d.out
	name := out.name("has")
	comment := doc("%s reports whether %s still has the key at a position, or is not initialized yet.", name, d.source)
	out.addCode(comment.Func().Params(jen.Id(out.tableType())).Id(name).Params(typed(d.i)).Bool().Block(
		call(out.name("fill")).code,
		define(list(blank, d.ok), d.entry()),
		returns(condition("%s || %s == %s", d.ok, out.loadState(), stateEmpty)),
	))
}
