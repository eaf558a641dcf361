package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/perfect"
)

// direct is the form for dense integers: an array that the key indexes.
type direct struct {
	index slotIndex
	keys  *storage
}

func planDirect(s *search) *direct {
	return &direct{keys: listedKeys(s), index: planIndex(s, func(position uint32) uint64 {
		if position == perfect.NoKey {
			return 0
		}
		return uint64(position) + 1
	})}
}

func (f *direct) size() int { return f.index.size() + f.keys.size() }

func (f *direct) declare(p searchPrinter) formCode {
	index := f.index.declare(p, "each number's position plus 1, or 0 if it is not a key")
	least, _ := p.keys.extent()
	return formCode{key: f.keys.declare(p.printer, "keys", aboutKeys, nil), lookup: func(g *jen.Group, _ query) {
		g.Add(code("slot := %s", p.integerKey().plus(-least)))
		g.If(code("slot >= %d", len(p.levels.Slots))).Block(p.miss())
		g.Add(code("i := %s - 1", index(number("slot")).as("int")))
		g.Add(code("ok := i >= 0"))
		g.If(code("!ok")).Block(code("i = %d", p.missIndex))
		g.Return(code("i, ok"))
	}}
}
