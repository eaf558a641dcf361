package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// directForm is an array that dense integers index.
func directForm(p printer, s *keySet) form {
	index := declareIndex(p, s, "each number's position plus 1, or 0 if it is no key", func(k uint32) uint64 {
		if k == fks.NoKey {
			return 0
		}
		return uint64(k) + 1
	})
	return form{key: s.declareKeys(p), short: true, find: func(g *jen.Group) {
		slot, i, ok := jen.Id("slot"), jen.Id("i"), jen.Id("ok")
		g.Add(slot).Op(":=").Add(plus(jen.Uint64().Call(jen.Id("key")), -s.plan.Least))
		g.If(jen.Add(slot).Op(">=").Lit(len(s.plan.Slots))).Block(s.miss())
		g.Add(i).Op(":=").Int().Call(index(slot)).Op("-").Lit(1)
		g.Add(ok).Op(":=").Add(i).Op(">=").Lit(0)
		g.If(jen.Op("!").Add(ok)).Block(jen.Add(i).Op("=").Lit(s.missed))
		g.Return(i, ok)
	}}
}
