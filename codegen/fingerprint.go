package codegen

import (
	"fmt"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/universal"
)

// This file prints what universal.Fingerprint evaluates, step for step.

func word(prefix string, i int) *jen.Statement { return jen.Id(fmt.Sprint(prefix, i)) }

// assign returns "prefix<first>, ... op values".
func assign(prefix string, first int, op string, values []jen.Code) *jen.Statement {
	s := jen.Null()
	for i, value := range values {
		if i > 0 {
			s.Line()
		}
		s.Add(word(prefix, first+i)).Op(op).Add(value)
	}
	return s
}

// writeRead declares the words of the text in the variable src, whose length is n.
func (f *file) writeRead(g *jen.Group, src, prefix string) {
	shape := &f.plan.Fingerprint.Shape
	switch {
	case shape.Probe:
		if len(shape.Spans) > 0 {
			f.writeSwappedRead(g, src, prefix)
		}
		g.Comment("Three bytes and the length tell the keys apart.")
		probe := universal.ProbeSpan()
		bytes := f.spanWords(probe, src, "n")[0]
		g.Add(word(prefix, shape.Words()-1)).Op(":=").Add(bytes).Op("|").Uint64().Call(jen.Id("n")).Op("<<").Lit(8 * probe.Cover())
	case !f.readBranches():
		g.Add(assign(prefix, 0, ":=", f.spanWords(shape.Spans[0], src, "n")))
	default:
		f.writeBranchingRead(g, src, prefix)
	}
	if shape.Fold {
		for i := range shape.Words() {
			g.Add(word(prefix, i)).Op("=").Add(f.call(lower, word(prefix, i)))
		}
	}
}

// readBranches reports whether the length must choose how a key is read.
func (f *file) readBranches() bool { return len(f.plan.Fingerprint.Spans) > 1 || f.shortest == 0 }

func (f *file) writeBranchingRead(g *jen.Group, src, prefix string) {
	shape := &f.plan.Fingerprint.Shape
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
			g.Case(jen.Id("n").Op(">=").Lit(span.Width)).Block(assign(prefix, 0, "=", f.spanWords(span, src, "n")))
		}
		// The stored text is read with the query's length, which has passed this test.
		if f.shortest > 0 && src == "key" {
			g.Default().Block(f.miss())
		}
	})
}

// writeSwappedRead reads the one span beside a probe, without a branch.
func (f *file) writeSwappedRead(g *jen.Group, src, prefix string) {
	span := f.plan.Fingerprint.Spans[0]
	g.Comment("A key too short for the loads is swapped for zeros, by index and not by")
	g.Comment("a branch, which short and long keys in turn would mispredict.")
	g.Id("long").Op(":=").Lit(0)
	g.If(jen.Id("n").Op(">=").Lit(span.Width)).Block(jen.Id("long").Op("=").Lit(1))
	zeros := jen.Id("S").Call(jen.Lit(string(make([]byte, span.Width))))
	g.Id("body").Op(":=").Index(jen.Lit(2)).Id("S").Values(zeros, jen.Id(src)).Index(jen.Id("long"))
	if span.Count > 1 {
		g.Id("size").Op(":=").Uint().Call(jen.Len(jen.Id("body")))
	}
	g.Add(assign(prefix, 0, ":=", f.spanWords(span, "body", "size")))
}

// spanWords returns an expression for each word that span reads from the
// variable src, whose length is in the variable size.
func (f *file) spanWords(span universal.Span, src, size string) []jen.Code {
	parts := make([][]jen.Code, span.Words())
	for i := range span.Count {
		load := f.load(span.Width, jen.Id(src), offset(span, i, size))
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
func offset(span universal.Span, i int, size string) *jen.Statement {
	last := jen.Id(size).Op("-").Lit(span.Width)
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
func (f *file) writeSum(g *jen.Group) {
	fp := &f.plan.Fingerprint
	sum, key := jen.Id("sum"), jen.Id("key")
	switch {
	case fp.Identity:
		g.Add(sum).Op(":=").Uint64().Call(key)
		return
	case f.Keys.kind == integerKind:
		g.Add(sum).Op(":=").Add(f.call(mix, jen.Uint64().Call(key).Op("^").Add(hex(fp.Seeds[0])), hex(fp.Seeds[1])))
		return
	case fp.Probe:
		g.Add(sum).Op(":=").Add(word("w", fp.Words()-1)).Op("*").Add(hex(fp.Seeds[0] | 1))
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
		g.Add(sum).Op(op).Add(f.call(mix, term(i), term(i+1)))
	}
	if fp.Whole {
		i := jen.Id("i")
		g.If(jen.Id("n").Op(">").Lit(fp.Cover())).Block(
			jen.For(jen.Add(i).Op(":=").Uint().Call(jen.Lit(0)), jen.Add(i).Op("<").Id("n").Op("-").Lit(16), jen.Add(i).Op("+=").Lit(16)).
				Block(f.sumBlock(i, jen.Add(i).Op("+").Lit(8))),
			f.sumBlock(jen.Id("n").Op("-").Lit(16), jen.Id("n").Op("-").Lit(8)))
	}
}

// sumBlock adds the two words at the given offsets to sum.
func (f *file) sumBlock(first, second jen.Code) *jen.Statement {
	seed := hex(f.plan.Fingerprint.Seeds[universal.MaxWords])
	return jen.Id("sum").Op("=").Add(f.call(mix, f.keyWord("key", first).Op("^").Add(seed), f.keyWord("key", second).Op("^").Id("sum")))
}

// keyWord returns an expression for 8 bytes of the variable src, folded if need be.
func (f *file) keyWord(src string, at jen.Code) *jen.Statement {
	if f.IgnoreCase {
		return f.call(lower, f.load(8, jen.Id(src), at))
	}
	return f.load(8, jen.Id(src), at)
}

// x returns an expression for the x of level 1 or 2.
func (f *file) x(level int) *jen.Statement {
	fp := &f.plan.Fingerprint
	switch {
	case fp.Identity:
		return jen.Id("sum")
	case level == 1 || fp.Probe:
		return jen.Id("sum").Op(">>").Lit(int(64 - fp.Bits))
	}
	return jen.Id("sum").Op("&").Add(hex(1<<fp.Bits - 1))
}
