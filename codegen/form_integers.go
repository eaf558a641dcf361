package codegen

import (
	"fmt"

	"github.com/dave/jennifer/jen"
)

// integersForm is for a large set of integers. A slot holds a key and its position.
func integersForm(p printer, s *keySet) form {
	r, declareLevels := reader{p, s}, declarePackedLevels
	if s.keys.len() <= cachedLimit {
		declareLevels = declareWholeBuckets
	}
	locate := declareLevels(p, s.plan)
	least, span := s.keys.extent()
	width := max(4, loadWidth(widthFor(span)))
	data := make([]byte, 0, (width+4)*len(s.plan.Slots))
	homes := make([]uint32, s.keys.len())
	for slot, k := range s.plan.Slots {
		homes[k] = uint32(slot)
		data = appendWord(appendWord(data, width, s.keys.words[k]-least), 4, uint64(k))
	}
	slots := p.declareBlob("slots", fmt.Sprintf("each slot's key less the least in %d bytes, and its position in 4", width), data)
	key := onDemand(func() accessor {
		home := p.declareNumbers("index", "a slot of each key", len(homes), func(i int) uint64 { return uint64(homes[i]) })
		return func(i jen.Code) *jen.Statement {
			return convert(plus(p.load(width, slots, nth(width+4, home(i))), least), "uint64", s.keys.typ)
		}
	})
	return form{key: key, short: true, find: func(g *jen.Group) {
		r.writeQuery(g, false)
		slot, at, row := locate(g, r.x(1), r.x(2)), jen.Id("at"), jen.Id("s")
		g.Add(at).Op(":=").Add(nth(width+4, slot))
		g.Add(row).Op(":=").Add(slots).Index(at, jen.Add(at).Op("+").Lit(width+4))
		g.Id("diff").Op(":=").Add(plus(p.load(width, row, jen.Lit(0)), least)).Op("-").Uint64().Call(jen.Id("key"))
		g.Id("i").Op(":=").Int().Call(p.load(4, row, jen.Lit(width)))
		r.writeAnswer(g, nil)
	}}
}
