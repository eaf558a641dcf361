package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// writeGate returns the condition under which the gate in cells rejects a query.
func (p searchPrinter) writeGate(g *jen.Group, gate *plan.Gate, cells text) *jen.Statement {
	at := func(i string) expr {
		return withCaseBits(expr{"key[" + i + "]", "byte"}, p.search.Fold, 1).as("uint64")
	}
	g.If(code("n < 1")).Block(p.miss())
	g.Add(code("cell := (%s + 8*(%s+8*%s)) %% %d * 2", at("n-1"), at("0"), at("(n-1)/2"), gate.Len()))
	return code("(%s)&(1<<(n%%16)) == 0", loadBytes(2, cells, number("cell")))
}

func (p printer) declareGate(gate *plan.Gate) text {
	return p.declareBlob("gate", "cells of 2 bytes, with a bit for each length, modulo 16, that the keys of a cell have", gate.Cells.Data)
}

// callSieve returns the condition under which the sieve rejects a query.
// It is a function of its own, because find would otherwise be too long to inline.
func (p searchPrinter) callSieve(key text) *jen.Statement {
	fold, about := p.search.Fold, "reports whether some key has the same hash of twelve bytes and the length."
	name := p.helper("mayHave"+key.suffix, about, "(key "+key.typ+") bool", p.inlined("Sieve", "bool", func(g *jen.Group) {
		g.Add(code("n := uint64(len(key))"))
		g.Add(code("ends, inside := uint64(0), n"))
		g.Switch().Block(
			jen.Case(code("n >= 4")).Block(
				code("ends = %s", p.readSpan(plan.TwoHalves, key)[0]),
				code("inside += %s << 8", withCaseBits(p.load(4, key, number("(n - 4) / 2")), fold, 4).operand())),
			jen.Case(code("n >= 1")).Block(code("ends = %s", p.readSpan(plan.ThreeBytes, key)[0])))
		g.Add(code("bit := (%s*%#x + inside*%#x) >> %d", withCaseBits(number("ends"), fold, 8).operand(), plan.EndsFactor, plan.MiddleFactor, p.search.Sieve.Shift()))
		g.Return(code("%s&(1<<(bit%%32)) != 0", p.load(4, p.filter, number("bit / 32 * 4"))))
	}))
	return code("!%s(key)", name)
}
