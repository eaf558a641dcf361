package codegen

import "github.com/dave/jennifer/jen"

// compactForm holds the least data: a slot is a position, and each key is stored once.
func compactForm(p printer, s *keySet) form {
	r, locate := reader{p, s}, declarePackedLevels(p, s.plan)
	index := declareIndex(p, s, "the position of each slot's key", func(k uint32) uint64 { return uint64(k) })
	i := jen.Id("i")
	writePosition := func(g *jen.Group) {
		r.writeQuery(g, true)
		slot := locate(g, r.x(1), r.x(2))
		g.Add(i).Op(":=").Int().Call(index(slot))
	}
	if s.keys.kind == integerKind {
		keys := p.declareIntegers(&s.keys, "keys", aboutKeys)
		return form{key: converted(keys, "uint64", s.keys.typ), find: func(g *jen.Group) {
			writePosition(g)
			g.Id("diff").Op(":=").Add(keys(i)).Op("-").Uint64().Call(jen.Id("key"))
			r.writeAnswer(g, nil)
		}}
	}
	keys := p.declareText(&s.keys, "keys", aboutKeys, s.padding())
	return form{key: keys.at, find: func(g *jen.Group) {
		writePosition(g)
		g.Id("at").Op(":=").Uint().Call(keys.start(i))
		r.writeTextAnswer(g, keys.text, jen.Parens(keys.end(i).Op("-").Uint64().Call(jen.Id("at"))))
	}}
}
