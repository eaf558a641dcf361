package codegen

import (
	"fmt"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/universal"
)

// This file prints what universal.Fingerprint evaluates, step for step.

func word(prefix string, i int) *jen.Statement { return jen.Id(fmt.Sprint(prefix, i)) }

// assign returns "prefix0, ... op values".
func assign(prefix, op string, values []jen.Code) *jen.Statement {
	s := jen.Null()
	for i, value := range values {
		if i > 0 {
			s.Line()
		}
		s.Add(word(prefix, i)).Op(op).Add(value)
	}
	return s
}

// A reader prints the fingerprint of a set's plan.
type reader struct {
	printer
	*keySet
}

// writeQuery declares sum, and for a string its length n and its words.
// If bounded, it turns away what is longer than every key.
func (r reader) writeQuery(g *jen.Group, bounded bool) {
	if r.keys.kind == stringKind {
		r.writeGuard(g, bounded)
		r.writeRead(g, "key", "w")
	}
	r.writeSum(g)
	g.Line()
}

// writeGuard turns away the lengths that the rest cannot take. Other wrong
// lengths fail the comparison, which costs less than a branch would.
func (r reader) writeGuard(g *jen.Group, bounded bool) {
	n := declareLength(g)
	var wrong []jen.Code
	if !r.readBranches() {
		wrong = append(wrong, jen.Add(n).Op("<").Lit(r.plan.Fingerprint.Spans[0].Width))
	}
	if bounded || r.plan.Fingerprint.Whole {
		wrong = append(wrong, jen.Add(n).Op(">").Lit(r.longest))
	}
	if r.shortest == r.longest {
		// The compiler then knows n, and with it every offset.
		wrong = []jen.Code{jen.Add(n).Op("!=").Lit(r.longest)}
	}
	if len(wrong) > 0 {
		g.If(join("||", wrong...)).Block(r.miss())
	}
}

func declareLength(g *jen.Group) (n jen.Code) {
	g.Id("n").Op(":=").Uint().Call(jen.Len(jen.Id("key")))
	return jen.Id("n")
}

// writeRead declares the words of the text in the variable src, whose length is n.
func (r reader) writeRead(g *jen.Group, src, prefix string) {
	shape := &r.plan.Fingerprint.Shape
	if r.readBranches() {
		r.writeBranchingRead(g, src, prefix)
	} else {
		g.Add(assign(prefix, ":=", r.spanWords(shape.Spans[0], src)))
	}
	if shape.Fold {
		for i := range shape.Words() {
			g.Add(word(prefix, i)).Op("=").Add(r.call(lower, word(prefix, i)))
		}
	}
}

// readBranches reports whether the length must choose how a key is read.
func (r reader) readBranches() bool { return len(r.plan.Fingerprint.Spans) > 1 || r.shortest == 0 }

func (r reader) writeBranchingRead(g *jen.Group, src, prefix string) {
	shape := &r.plan.Fingerprint.Shape
	if src == "key" {
		g.Comment("The loads overlap, so each case reads a range of lengths without a loop.")
	}
	g.Var().ListFunc(func(g *jen.Group) {
		for i := range shape.Words() {
			g.Add(word(prefix, i))
		}
	}).Uint64()
	g.Switch().BlockFunc(func(g *jen.Group) {
		for _, span := range shape.Spans {
			g.Case(jen.Id("n").Op(">=").Lit(span.Width)).Block(assign(prefix, "=", r.spanWords(span, src)))
		}
		// The stored text is read with the query's length, which has passed this test.
		if r.shortest > 0 && src == "key" {
			g.Default().Block(r.miss())
		}
	})
}

// spanWords returns an expression for each word that span reads from the
// variable src, whose length is n.
func (p printer) spanWords(span universal.Span, src string) []jen.Code {
	parts := make([][]jen.Code, span.Words())
	for i := range span.Count {
		load := p.load(span.Width, jen.Id(src), offset(span, i))
		place := i * span.Width
		if place%8 > 0 {
			load.Op("<<").Lit(place % 8 * 8)
		}
		parts[place/8] = append(parts[place/8], load)
	}
	words := make([]jen.Code, len(parts))
	for i := range parts {
		words[i] = join("|", parts[i]...)
	}
	return words
}

// offset returns an expression for where load i of span starts.
func offset(span universal.Span, i int) *jen.Statement {
	last := jen.Id("n").Op("-").Lit(span.Width)
	step := span.Step(i)
	if step == 0 {
		return jen.Lit(0)
	}
	// Write the fraction in its lowest terms.
	twos := bits.TrailingZeros(uint(step))
	above, below := step>>twos, 1<<(universal.StepBits-twos)
	switch {
	case below == 1:
		return last
	case above == 1:
		return jen.Parens(last).Op("/").Lit(below)
	}
	return jen.Parens(last).Op("*").Lit(above).Op("/").Lit(below)
}

// writeSum declares sum.
func (r reader) writeSum(g *jen.Group) {
	fp := &r.plan.Fingerprint
	sum, key := jen.Id("sum"), jen.Id("key")
	switch {
	case fp.Identity:
		g.Add(sum).Op(":=").Uint64().Call(key)
		return
	case r.keys.kind == integerKind:
		g.Add(sum).Op(":=").Add(r.call(mix, jen.Uint64().Call(key).Op("^").Add(hex(fp.Seeds[0])), hex(fp.Seeds[1])))
		return
	}
	term := func(i int) *jen.Statement {
		seed := hex(fp.Seeds[i])
		if i == 1 {
			seed = jen.Uint64().Call(jen.Id("n")).Op("*").Add(seed)
		}
		if i >= len(fp.Hashed) {
			return seed
		}
		return word("w", fp.Hashed[i]).Op("^").Add(seed)
	}
	for i, op := 0, ":="; i < len(fp.Hashed); i, op = i+2, "^=" {
		g.Add(sum).Op(op).Add(r.call(mix, term(i), term(i+1)))
	}
	if fp.Whole {
		i := jen.Id("i")
		g.If(jen.Id("n").Op(">").Lit(fp.Cover())).Block(
			jen.For(jen.Add(i).Op(":=").Uint().Call(jen.Lit(0)), jen.Add(i).Op("<").Id("n").Op("-").Lit(16), jen.Add(i).Op("+=").Lit(16)).
				Block(r.sumBlock(i, jen.Add(i).Op("+").Lit(8))),
			r.sumBlock(jen.Id("n").Op("-").Lit(16), jen.Id("n").Op("-").Lit(8)))
	}
}

// sumBlock adds the two words at the given offsets to sum.
func (r reader) sumBlock(first, second jen.Code) *jen.Statement {
	seed := hex(r.plan.Fingerprint.Seeds[universal.MaxWords])
	return jen.Id("sum").Op("=").Add(r.call(mix, r.keyWord("key", first).Op("^").Add(seed), r.keyWord("key", second).Op("^").Id("sum")))
}

// keyWord returns an expression for 8 bytes of the variable src, folded if need be.
func (r reader) keyWord(src string, at jen.Code) *jen.Statement {
	if r.fold {
		return r.call(lower, r.load(8, jen.Id(src), at))
	}
	return r.load(8, jen.Id(src), at)
}

// x returns an expression for the x of level 1 or 2.
func (r reader) x(level int) *jen.Statement {
	fp := &r.plan.Fingerprint
	switch {
	case fp.Identity:
		return jen.Id("sum")
	case level == 1:
		return jen.Id("sum").Op(">>").Lit(int(64 - fp.Bits))
	}
	return jen.Id("sum").Op("&").Add(hex(1<<fp.Bits - 1))
}
