package codegen

import "github.com/dave/jennifer/jen"

// cachedLimit is the most keys whose table is taken to stay in the cache.
// A position below it fits the 2 bytes that textForm gives it.
const cachedLimit = 1 << 14

// textForm is for strings that are too many for rows, and still fit the cache. It
// takes the steps of rowsForm, but a slot points at its key's text and holds no words.
func textForm(p printer, s *keySet) form {
	r, locate := reader{p, s}, declareWholeBuckets(p, s.plan)
	keys := p.declareText(&s.keys, "keys", aboutKeys, s.padding())
	data := make([]byte, 0, 8*len(s.plan.Slots))
	for _, k := range s.plan.Slots {
		data = appendWord(data, 8, uint64(k)<<48|uint64(len(s.keys.text[k]))<<32|uint64(keys.starts[k]))
	}
	slots := p.declareBlob("slots", "where each slot's key starts, in 4 bytes, and its length and position, in 2 each", data)
	return form{key: keys.at, find: func(g *jen.Group) {
		r.writeQuery(g, true)
		slot, row := locate(g, r.x(1), r.x(2)), jen.Id("s")
		g.Add(row).Op(":=").Add(p.load(8, slots, nth(8, slot)))
		g.Id("i").Op(":=").Int().Call(jen.Add(row).Op(">>").Lit(48))
		g.Id("at").Op(":=").Uint().Call(jen.Uint32().Call(row))
		r.writeTextAnswer(g, keys.text, jen.Add(row).Op(">>").Lit(32).Op("&").Add(hex(0xffff)))
	}}
}
