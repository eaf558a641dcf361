package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// This file prints the filters. In a generated file, a plan.ByteFilter is named gate, and a
// plan.HashFilter is named sieve.

// writeFilter ends the lookup of a query that the search's filter rejects.
func (s searchPrinter) writeFilter(g *jen.Group, key expr) {
	if filter := s.search.ByteFilter; filter != nil {
		rejects := s.out.writeByteFilter(g, s.search, filter, s.data.filter)
		g.Add(ifThen(rejects, s.returnMiss().Comment("No key has these three bytes and this length.")))
	}
	if s.search.HashFilter != nil {
		g.Add(ifThen(not(call(s.declareMayHave(key), key)), s.returnMiss()))
	}
}

// declareByteFilter declares the cells of a filter.
func (p printer) declareByteFilter(filter *plan.ByteFilter) expr {
	const about = "cells of 2 bytes, with a bit for each length, modulo 16, that the keys of a cell have"
	return p.declarePacked("gate", about, filter.Cells)
}

// writeByteFilter finds the cell for the variable key, whose length is n, in a filter in front of the
// search. It returns the condition under which the filter rejects the query.
func (p printer) writeByteFilter(g *jen.Group, search *plan.Search, filter *plan.ByteFilter, cells expr) expr {
	byteAt := func(i expr) expr {
		b := variable("key", "").index(i)
		return convert("uint64", withCaseBits(b, 1, search.Fold))
	}
	first := byteAt(constant(0))
	middle := byteAt(number("(n - 1) / 2"))
	last := byteAt(number("n - 1"))

	cell := id("cell")
	g.Add(ifThen(condition("n < 1"), p.returnMiss(search)))
	g.Add(define(cell, number("(%s + 8*(%s+8*%s)) %% %d * 2", last, first, middle, filter.Len())))
	return condition("(%s)&(1<<(n%%16)) == 0", loadBytes(2, cells, cell))
}

// declareMayHave declares the function that asks the HashFilter, and returns its name. With these
// statements in it, find would be too long to inline.
func (s searchPrinter) declareMayHave(key expr) string {
	out := s.out
	name := out.sharedName(nameFor(key, "mayHave"))

	const about = "reports whether some key has the same hash of twelve bytes and the length."
	decl := out.startHelper(name, about).Params(typed(key)).Bool()
	decl.Block(out.inlined("Sieve", results("bool"), func(g *jen.Group) {
		ends := id("ends")
		inside := id("inside")
		middle := withCaseBits(out.load(4, key, number("(n - 4) / 2")), 4, s.search.Fold)
		hash := number("%s*%#x + inside*%#x", withCaseBits(ends, 8, s.search.Fold).operand(),
			plan.EndsFactor, plan.MiddleFactor)

		g.Add(defineLength(key))
		g.Add(define(list(ends, inside), list(convert("uint64", constant(0)), id("n"))))
		g.Switch().Block(
			when(condition("n >= 4"),
				assign(ends, out.loadWords(plan.TwoHalves, key)[0]),
				update(inside, "+=", number("%s << 8", middle.operand())),
			),
			when(condition("n >= 1"),
				assign(ends, out.loadWords(plan.ThreeBytes, key)[0]),
			),
		)
		g.Add(define(id("bit"), hash.shiftedRight(s.search.HashFilter.Shift())))
		g.Add(returns(condition("%s&(1<<(bit%%32)) != 0", out.load(4, s.data.filter, number("bit / 32 * 4")))))
	}))
	return name
}

// withCaseBits sets plan.CaseBits in a number of width bytes, if fold is set.
func withCaseBits(e expr, width int, fold bool) expr {
	if !fold {
		return e
	}
	return arithmetic(e.typ, "%s | %#x", e, plan.CaseBits(width))
}
