package codegen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// This file holds what the layouts without buckets add: an index of small numbers.

// declareIndex stores a number for each slot, and leaves out those that are 0.
func (f *file) declareIndex(about string, number func(position uint32) int) accessor {
	width := max(1, (bitsFor(number(uint32(f.Keys.len()-1)))+7)/8)
	if f.packed() {
		data := make([]byte, 0, width*len(f.plan.Slots)+4)
		for _, k := range f.plan.Slots {
			data = appendWord(data, width, uint64(number(k)))
		}
		id := f.declareFields("index", about, width, data)
		return func(i jen.Code) *jen.Statement { return f.loadField(width, id, nth(width, i)) }
	}
	var rows []jen.Code
	for slot, k := range f.plan.Slots {
		if number(k) != 0 {
			rows = append(rows, row(jen.Lit(slot).Op(":").Lit(number(k)), f.Keys.label(int(k))))
		}
	}
	f.bytes += width * len(f.plan.Slots)
	f.data = append(f.data, doc("%s holds %s.", f.name("index"), about).
		Var().Add(f.id("index")).Op("=").Index(jen.Lit(len(f.plan.Slots))).Id(fmt.Sprint("uint", 8*width)).Block(rows...))
	return func(i jen.Code) *jen.Statement { return f.id("index").Index(i) }
}

// oneLevel is like rows, with an index in place of the buckets. Most slots are
// spare, and the index keeps them small.
type oneLevel struct {
	rows
	index accessor
}

func (f *file) newOneLevel() form {
	o := oneLevel{
		rows{f, f.declareKeys()},
		f.declareIndex("each slot's row. A spare slot has row 0, whose key lands elsewhere", func(k uint32) int { return int(k) }),
	}
	positions := make([]uint32, f.Keys.len())
	for i := range positions {
		positions[i] = uint32(i)
	}
	o.declareRows("rows", "each key", "", positions)
	return o
}

func (o oneLevel) writeFind(g *jen.Group) {
	o.writeHashed(g, func(g *jen.Group) jen.Code {
		g.Id("s").Op(":=").Op("&").Add(o.id("rows")).Index(o.index(o.firstLevel())).Comment(parameters(&o.plan.First))
		return o.writeCompare(g)
	})
}

// direct is the form of fks.Direct.
type direct struct {
	*file
	keys, index accessor
}

func (f *file) newDirect() form {
	return direct{f, f.declareKeys(), f.declareIndex("each number's position plus 1, or 0 if it is no key", func(k uint32) int {
		if k == fks.NoKey {
			return 0
		}
		return int(k) + 1
	})}
}

func (d direct) key(i jen.Code) *jen.Statement { return d.keys(i) }

func (d direct) writeFind(g *jen.Group) {
	slot, i := jen.Id("slot"), jen.Id("i")
	offset := g.Add(slot).Op(":=").Uint64().Call(jen.Id("key"))
	if least := d.plan.Least; d.Keys.integer.signed && int64(least) < 0 {
		offset.Op("+").Id(fmt.Sprint(-least))
	} else if least > 0 {
		offset.Op("-").Id(fmt.Sprint(least))
	}
	g.If(jen.Add(slot).Op(">=").Lit(len(d.plan.Slots))).Block(d.miss())
	g.Add(i).Op(":=").Int().Call(d.index(slot)).Op("-").Lit(1)
	g.Id("ok").Op(":=").Add(i).Op(">=").Lit(0)
	g.If(jen.Op("!").Id("ok")).Block(jen.Add(i).Op("=").Lit(d.missed()))
	g.Return(i, jen.Id("ok"))
}
