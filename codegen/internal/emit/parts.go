package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// This file prints the lookup of a key of several parts. The code spells only built-in types, so no local name can hide the user's.

// partsOf returns an expression for each leaf of the variable with the given name, with its built-in type.
func partsOf(name string, keys *column.Column) (parts []expr) {
	leaves := keys.Leaves()
	for n, path := range keys.Paths() {
		part := expr{name + path, leaves[n].Type}
		if leaves[n].Kind == column.Integer {
			parts = append(parts, part.as("uint64"))
		} else {
			parts = append(parts, part.as(leaves[n].Base))
		}
	}
	return parts
}

// asNumber returns an integer or a boolean as a uint64.
func (p printer) asNumber(part expr) expr {
	if part.typ != "bool" {
		return part
	}
	name := p.helper("bit", "returns 1 for true, and 0 for false.", "(b bool) uint64", func(g *jen.Group) {
		g.If(jen.Id("b")).Block(jen.Return(jen.Lit(1)))
		g.Return(jen.Lit(0))
	})
	return number("%s(%s)", name, part)
}

// lookUpParts prints the same steps as lookUpString, with words for each term.
func (p searchPrinter) lookUpParts(about string) {
	s, parts := p.search, partsOf("key", p.search.Keys)
	p.declareFind("find", about, textType{typ: s.Keys.Type}).BlockFunc(func(g *jen.Group) {
		var words, sums, differs []string
		for n, t := range s.Terms {
			names := wordNames(t.Words(), fmt.Sprintf("%%s%d", n))
			words, sums = append(words, names...), append(sums, p.writeTerm(g, t, s.Seeds[n], parts[t.First:][:t.Count], names).operand())
		}
		g.Add(code("sum := %s", strings.Join(sums, " +\n")))
		c := p.writeCandidate(g)
		if s.Form == plan.Words {
			g.Add(code("position := %s", c.answer))
			differs = append(differs, anyDiffers(c.words, words))
		}
		// The query is converted, because a stored integer may not fit its type on this machine.
		unequal := func(n int) string {
			return fmt.Sprintf("%s != %s", parts[n], p.declareLeaves(p.storedKeys(), "keys", aboutKeys)[n](number("position")).as(parts[n].typ).operand())
		}
		for _, t := range s.Terms {
			for n := t.First; s.Form == plan.Positions && n < t.First+t.Count; n++ {
				differs = append(differs, unequal(n))
			}
			if s.Form == plan.Words && t.Reader != nil {
				differs, c.lengths = append(differs, fmt.Sprintf("%s != uint64(len(%s))", c.lengths[0], parts[t.First])), c.lengths[1:]
			}
			if s.Form == plan.Words && t.HasLong() {
				differs = append(differs, fmt.Sprintf("len(%s) > %d && %s", parts[t.First], t.Reader[0].Cover(), unequal(t.First)))
			}
		}
		g.If(jen.Id(strings.Join(differs, " ||\n"))).Block(p.miss())
		g.Return(code("position, true"))
	})
	p.declareLevels()
}

// storedKeys returns the list that a query is compared with.
func (p searchPrinter) storedKeys() *plan.List {
	if p.search.Listed != nil {
		return p.search.Listed
	}
	return p.KeyList
}

// writeTerm declares the words of a term, and returns its sum.
func (p searchPrinter) writeTerm(g *jen.Group, t plan.Term, seeds plan.Seeds, parts []expr, names []string) expr {
	if t.Reader == nil {
		addends, shift := []string{p.asNumber(parts[0]).src}, 0
		for n, leaf := range p.search.Keys.Leaves()[t.First:][:t.Count-1] {
			shift += leaf.Bits
			addends = append(addends, fmt.Sprintf("%s<<%d", p.asNumber(parts[n+1]), shift))
		}
		g.Add(code("%s := %s", names[0], strings.Join(addends, " + ")))
		return p.sumInteger(seeds, number("%s", names[0]))
	}
	var long jen.Code
	if t.Whole {
		name := p.helper(fmt.Sprint("sumLong", t.First), "returns the fingerprint of a part that its words cannot hold.", "(s string) uint64", func(g *jen.Group) {
			g.Add(code("n := uint64(len(s))"))
			p.writeSumLong(g, seeds, text{"s", stringText}, plan.WholeKey, false)
			g.Return(jen.Id("sum"))
		})
		long = jen.Case(code("n > %d", t.Reader[0].Cover())).Block(code("%s = %s(s)", names[0], name))
	}
	g.Var().Id(join(names)).Uint64()
	g.Switch(code("s, n := %s, uint64(len(%[1]s));", parts[0])).Block(append([]jen.Code{long}, p.readCases(t.Reader, text{"s", stringText}, names)...)...)
	return p.sumWords(seeds, names, number("uint64(len(%s))", parts[0]))
}

// inlinedDigits is the most digits that fit the budget for inlining.
const inlinedDigits = 8

// declareDigits prints the step from a key to the number that inner looks up.
func (p printer) declareDigits(about string, inner finder) finder {
	exceeds := p.helper("exceeds", "returns all ones if x is greater than most, and otherwise 0.", "(x, most uint64) uint64", func(g *jen.Group) {
		g.Add(code("_, borrow := %s.Sub64(most, x, 0)", p.importName("math/bits")))
		g.Return(code("-borrow"))
	})
	body := func(g *jen.Group) {
		var terms, outside []string
		g.Comment("Each part is a digit of one number, which no other key has.")
		for n, part := range partsOf("key", p.Keys) {
			digit, place := fmt.Sprint("digit", n), p.Digits[n]
			g.Add(code("%s := %s", digit, p.asNumber(part).plus(-place.Least)))
			outside = append(outside, fmt.Sprintf("%s(%s, %d)", exceeds, digit, place.Span))
			if place.Value > 1 {
				digit = fmt.Sprintf("%d * %s", place.Value, digit)
			}
			terms = append(terms, digit)
		}
		// No key has the greatest number. A branch here would cost a caller more than the lookup.
		g.Return(jen.Id(inner(number("%s | %s", number("%s", strings.Join(terms, " + ")).operand(), strings.Join(outside, " | ")))))
	}
	if len(p.Digits) <= inlinedDigits {
		body = p.inlined("Parts", found, body)
	}
	p.declareFind("findParts", about, textType{typ: p.Keys.Type}).BlockFunc(body)
	return callFinder(p.name("findParts"), p.Keys.Type)
}
