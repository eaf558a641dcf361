package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// declareFindInteger declares the lookup of an integer, which its caller has sign-extended.
func (s searchPrinter) declareFindInteger(about string) {
	key := id("key")
	s.out.startFinder("find", about, key).Block(s.out.inlined("Find", finderResults(), func(g *jen.Group) {
		if s.search.Form == plan.DirectForm {
			s.writeDirectLookup(g, key)
		} else {
			s.writeHashedLookup(g, key)
		}
	}))
}

func (s searchPrinter) writeDirectLookup(g *jen.Group, key expr) {
	slot := id("slot")
	g.Add(define(slot, key.plus(-s.search.Data.Least)).Comment("The table is direct, so it needs no hash."))
	g.Add(ifThen(condition("slot >= %d", len(s.search.Hash.Levels.Slots)), s.returnMiss()))
	g.Add(define(id("stored"), s.data.index(slot)))
	s.writeResult(g, number("stored - 1"), condition("stored != 0"))
}

func (s searchPrinter) writeHashedLookup(g *jen.Group, key expr) {
	fingerprint := s.search.Hash.Fingerprint
	if fingerprint.Kind != plan.Identity {
		g.Add(define(id("sum"), s.out.sumInteger(fingerprint.Kind, fingerprint.Seeds[0], key)))
	}

	c := s.writeCandidate(g)
	s.writeResult(g, c.answer, condition("%s == %s", c.words[0], key.plus(-s.search.Data.Least)))
}
