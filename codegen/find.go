package codegen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// declareFind declares the function behind Lookup, LookupBytes and Contains.
func (f *file) declareFind(form form) {
	decl := doc("%s returns the position of key, or %d and false.\n\n%s", f.name("find"), f.missed(), f.describe()).
		Func().Add(f.id("find"))
	if f.Keys.kind == stringKind {
		decl.Add(textParam()).Params(jen.Id("key").Id("S"))
	} else {
		decl.Params(jen.Id("key").Id(f.Keys.typ))
	}
	f.code = append(f.code, decl.Params(jen.Int(), jen.Bool()).BlockFunc(form.writeFind))
}

// writeHashed writes a lookup by fingerprint. reach writes the steps from sum to
// the query's one candidate. They set i to its position, and diff to zero only
// if its words are the query's. For string keys, reach returns its text.
func (f *file) writeHashed(g *jen.Group, reach func(*jen.Group) (text jen.Code)) {
	if f.Keys.kind == stringKind {
		f.writeGuard(g)
		f.writeRead(g, "key", "w")
	}
	f.writeSum(g)
	g.Line()
	text := reach(g)
	if f.longest > f.plan.Fingerprint.Cover() {
		f.writeLongCompare(g, text)
	}
	// An assignment becomes a conditional move, where a return would be a branch.
	i, diff := jen.Id("i"), jen.Id("diff")
	g.If(jen.Add(diff).Op("!=").Lit(0)).Block(jen.Add(i).Op("=").Lit(f.missed()))
	g.Return(i, jen.Add(diff).Op("==").Lit(0))
}

func (f *file) describe() string {
	keys, slots := count(f.plan.Stats.Keys, "key"), count(f.plan.Stats.Slots, "slot")
	_, _, p, _ := f.plan.First.Affine.Params()
	switch f.plan.Layout {
	case fks.Direct:
		return fmt.Sprintf("The table is direct: %s, %s. A key minus the least is its slot.", keys, slots)
	case fks.OneLevel:
		return fmt.Sprintf(`The table has one level: %s, %s. With p = %d and x taken from
the key, ((a*x + b) mod p) mod m is the one slot that can hold it.`, keys, slots, p)
	}
	return fmt.Sprintf(`The table is two-level FKS: %s, %s, %s.
Each level computes ((a*x + b) mod p) mod m, with p = %d and x taken from
the key. The first picks a bucket, and the bucket's own a, b and m pick the
one slot that can hold the key.`, keys, count(f.plan.Stats.Buckets, "bucket"), slots, p)
}

func (f *file) miss() *jen.Statement { return jen.Return(jen.Lit(f.missed()), jen.False()) }

// probeLimit keeps a query's length from overflowing the word of a probe. It is
// far above any probed key, so that the branch is predicted.
const probeLimit = 255

// writeGuard turns away the lengths that the rest cannot take. Other wrong
// lengths fail the comparison, which costs less than a branch would.
func (f *file) writeGuard(g *jen.Group) {
	n := jen.Id("n")
	g.Add(n).Op(":=").Uint().Call(jen.Len(jen.Id("key")))
	var wrong []jen.Code
	if shape := &f.plan.Fingerprint.Shape; shape.Probe {
		wrong = append(wrong, jen.Add(n).Op("<").Lit(1), jen.Add(n).Op(">").Lit(probeLimit))
	} else if !f.readBranches() {
		wrong = append(wrong, jen.Add(n).Op("<").Lit(shape.Spans[0].Width))
	}
	if f.packed() || f.plan.Fingerprint.Whole {
		wrong = append(wrong, jen.Add(n).Op(">").Lit(f.longest))
	}
	if f.shortest == f.longest {
		// The compiler then knows n, and with it every offset.
		wrong = []jen.Code{jen.Add(n).Op("!=").Lit(f.longest)}
	}
	if len(wrong) > 0 {
		g.If(join("||", wrong...)).Block(f.miss())
	}
}

// loopLimit is the longest key that is compared in a loop. The call behind ==
// is faster on longer ones, but costs every lookup a stack frame.
const loopLimit = 96

// writeLongCompare settles diff for a query that the words hold only in part.
func (f *file) writeLongCompare(g *jen.Group, text jen.Code) {
	n, diff, at := jen.Id("n"), jen.Id("diff"), jen.Id("at")
	long := g.If(jen.Add(n).Op(">").Lit(f.plan.Fingerprint.Cover()).Op("&&").Add(diff).Op("==").Lit(0))
	comment := jen.Comment("The words hold only part of so long a key.")
	if f.longest > loopLimit && !f.IgnoreCase {
		long.Block(comment,
			jen.If(jen.String().Call(jen.Id("key")).Op("!=").Add(text)).Block(f.miss()),
			jen.Return(jen.Id("i"), jen.True()))
		return
	}
	compare := func(at jen.Code) *jen.Statement {
		return jen.Add(diff).Op("|=").Add(f.keyWord("key", at)).Op("^").Add(f.keyWord("stored", at))
	}
	long.Block(comment,
		jen.Id("stored").Op(":=").Add(text),
		jen.For(jen.Add(at).Op(":=").Uint().Call(jen.Lit(0)), jen.Add(at).Op("<").Add(n).Op("-").Lit(8), jen.Add(at).Op("+=").Lit(8)).
			Block(compare(at)),
		compare(jen.Add(n).Op("-").Lit(8)))
}

// difference returns an expression that is zero if each pair is equal.
func difference(pairs ...[2]jen.Code) *jen.Statement {
	if len(pairs) == 1 {
		return join("^", pairs[0][:]...)
	}
	var terms []jen.Code
	for _, pair := range pairs {
		terms = append(terms, jen.Parens(join("^", pair[:]...)))
	}
	return join("|", terms...)
}

// firstLevel returns an expression for the number of the query's bucket.
func (f *file) firstLevel() *jen.Statement {
	h := f.plan.First.Fast
	return f.call(hash, hex(h.A), hex(h.B), jen.Lit(int(h.Mask)), f.x(1))
}

// secondLevel returns an expression for the query's slot within its bucket,
// under the function held in the variable fn.
func (f *file) secondLevel(fn string) *jen.Statement {
	return f.call(hash, jen.Id(fn).Dot("a"), jen.Id(fn).Dot("b"), jen.Id(fn).Dot("mask"), f.x(2))
}
