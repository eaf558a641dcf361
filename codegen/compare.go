package codegen

import "github.com/dave/jennifer/jen"

// This file prints how a query is held against its one candidate. The variable
// i holds the candidate's position, and diff is zero only if the two are equal.

// padding returns how many bytes should follow packed keys, so that any of them can
// be read as if it were the longest. That is 0 if it would be over a byte a key.
func (s *keySet) padding() int {
	if s.longest > s.keys.len() {
		return 0
	}
	return s.longest
}

// writeTextAnswer ends a lookup whose candidate lies in a padded blob, at the offset
// in the variable at. It is read with the query's length, to need no branch on its own.
func (r reader) writeTextAnswer(g *jen.Group, blob, length jen.Code) {
	at, text, n := jen.Id("at"), jen.Id("text"), jen.Id("n")
	if r.padding() > 0 {
		// A slice of constant length spares the loads below their bounds checks.
		g.Add(text).Op(":=").Add(blob).Index(at, jen.Add(at).Op("+").Lit(r.longest))
	} else {
		g.Add(text).Op(":=").Add(blob).Index(at, jen.Empty())
		g.If(jen.Uint().Call(jen.Len(text)).Op("<").Add(n)).Block(r.miss())
	}
	r.writeRead(g, "text", "t")
	pairs := [][2]jen.Code{{length, jen.Uint64().Call(n)}}
	for w := range r.plan.Fingerprint.Words() {
		pairs = append(pairs, [2]jen.Code{word("t", w), word("w", w)})
	}
	g.Id("diff").Op(":=").Add(difference(pairs...))
	r.writeAnswer(g, func() jen.Code { return jen.Add(text).Index(jen.Empty(), n) })
}

// writeAnswer ends a lookup, once diff says whether the words are equal.
// text is asked for the candidate only if its words hold part of it.
func (r reader) writeAnswer(g *jen.Group, text func() jen.Code) {
	i, diff := jen.Id("i"), jen.Id("diff")
	if cover := r.plan.Fingerprint.Cover(); r.longest > cover {
		g.If(jen.Id("n").Op(">").Lit(cover).Op("&&").Add(diff).Op("==").Lit(0)).BlockFunc(func(g *jen.Group) {
			g.Comment("The words hold only part of so long a key.")
			r.writeLongCompare(g, text())
		})
	}
	// An assignment becomes a conditional move, where a return would be a branch.
	g.If(jen.Add(diff).Op("!=").Lit(0)).Block(jen.Add(i).Op("=").Lit(r.missed))
	g.Return(i, jen.Add(diff).Op("==").Lit(0))
}

// loopLimit is the longest key that is compared in a loop. The call behind ==
// is faster on longer ones, but costs every lookup a stack frame.
const loopLimit = 96

// writeLongCompare settles diff for a query and a candidate of the same length, above 8.
func (r reader) writeLongCompare(g *jen.Group, text jen.Code) {
	if r.longest > loopLimit && !r.fold {
		g.If(jen.String().Call(jen.Id("key")).Op("!=").Add(text)).Block(r.miss())
		return
	}
	g.Id("stored").Op(":=").Add(text)
	eachWord(g, func(at jen.Code) *jen.Statement {
		return jen.Id("diff").Op("|=").Add(r.keyWord("key", at)).Op("^").Add(r.keyWord("stored", at))
	})
}

// eachWord writes a statement for every 8 bytes of a key of n, above 8. The last overlap.
func eachWord(g *jen.Group, statement func(at jen.Code) *jen.Statement) {
	at, last := jen.Id("at"), jen.Id("n").Op("-").Lit(8)
	g.For(jen.Add(at).Op(":=").Uint().Call(jen.Lit(0)), jen.Add(at).Op("<").Add(last), jen.Add(at).Op("+=").Lit(8)).Block(statement(at))
	g.Add(statement(last))
}
