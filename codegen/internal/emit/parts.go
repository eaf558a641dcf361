package emit

import (
	"fmt"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// This file prints the lookup of a key of several parts. The bodies spell only built-in types, so no
// local name can hide a name of the user's.

// partsOf returns each part of key as a uint64, a string or a bool.
func partsOf(key expr, keys *column.Column) []expr {
	paths := keys.Paths()
	var parts []expr
	for n, leaf := range keys.Leaves() {
		part := key.part(paths[n]).ofType(leaf.Type)
		if leaf.Kind == column.Integer {
			parts = append(parts, part.as("uint64"))
		} else {
			parts = append(parts, part.as(leaf.Base))
		}
	}
	return parts
}

// asNumber returns a part that is not a string as a uint64.
func (p printer) asNumber(part expr) expr {
	if part.typ == "bool" {
		return call(p.declareBit(), part).ofType("uint64")
	}
	return part
}

func (p printer) declareBit() string {
	name := p.sharedName("bit")
	if p.isDeclared(name) {
		return name
	}

	b := variable("b", "bool")
	p.startHelper(name, "returns 1 for true, and 0 for false.").Params(typed(b)).Uint64().Block(
		ifThen(b, returns(constant(1))),
		returns(constant(0)),
	)
	return name
}

// declareFindParts declares the function that reads each group of parts as words, hashes them all, and
// compares the query with the one key that they lead to.
func (s searchPrinter) declareFindParts(about string) {
	key := variable("key", s.search.Keys.Type)
	parts := partsOf(key, s.search.Keys)
	position := id("position")

	s.out.startFinder("find", about, key).BlockFunc(func(g *jen.Group) {
		var allWords, sums []expr
		for n, group := range s.search.Reader.Groups {
			words := wordVariables(group.Words(), strconv.Itoa(n))
			var sum expr
			if group.IsString() {
				sum = s.writeStringGroup(g, n, parts[group.First], words)
			} else {
				sum = s.writeIntegerGroup(g, n, parts, words[0])
			}
			allWords = append(allWords, words...)
			sums = append(sums, sum.operand())
		}
		g.Add(define(id("sum"), chain("+\n", sums...)))

		c := s.writeCandidate(g)
		var differences []expr
		if s.search.Form == plan.WordsForm {
			g.Add(define(position, c.answer))
			differences = s.slotDifferences(c, allWords, parts)
		} else {
			for n := range parts {
				differences = append(differences, s.partDiffers(parts, n))
			}
		}
		g.Add(ifThen(chain("||\n", differences...), s.returnMiss()))
		g.Add(returns(position, trueExpr))
	})
}

// writeIntegerGroup defines the word of group n, which has integers and booleans, and returns its sum.
func (s searchPrinter) writeIntegerGroup(g *jen.Group, n int, parts []expr, word expr) expr {
	group := s.search.Reader.Groups[n]
	fingerprint := s.search.Hash.Fingerprint
	leaves := s.search.Keys.Leaves()

	var terms []expr
	shift := 0
	for i := group.First; i < group.End; i++ {
		term := s.out.asNumber(parts[i])
		if shift > 0 {
			term = number("%s << %d", term, shift)
		}
		terms = append(terms, term)
		shift += leaves[i].Bits
	}

	g.Add(define(word, chain("+", terms...)))
	return s.out.sumInteger(fingerprint.Kind, fingerprint.Seeds[n], word)
}

// writeStringGroup defines the words of group n, whose part is a string, and returns their sum.
func (s searchPrinter) writeStringGroup(g *jen.Group, n int, part expr, words []expr) expr {
	group := s.search.Reader.Groups[n]
	fingerprint := s.search.Hash.Fingerprint
	text := variable("s", "string")
	init := define(list(text, id("n")), list(part, part.length()))

	g.Var().Add(typed(words...))
	g.Switch(init, jen.Empty()).BlockFunc(func(g *jen.Group) {
		if group.HashesLong {
			sumLong := s.out.declareSumLong(group.First, fingerprint.Seeds[n])
			g.Add(when(condition("n > %d", group.Reader.MaxLen()), assign(words[0], call(sumLong, text))))
		}
		s.out.writeReadCases(g, group.Reader, text, words)
	})
	return s.out.sumWords(fingerprint.Kind, fingerprint.Seeds[n], words, part.length())
}

// declareSumLong declares the function that hashes all of part n, and returns its name.
func (p printer) declareSumLong(n int, seeds plan.Seeds) string {
	name := p.sharedName(fmt.Sprint("sumLong", n))
	text := variable("s", "string")

	const about = "returns the fingerprint of a part that its words cannot hold."
	p.startHelper(name, about).Params(typed(text)).Uint64().BlockFunc(func(g *jen.Group) {
		g.Add(defineLength(text))
		p.writeSumLong(g, seeds, text, plan.WholeKey, false)
		g.Add(returns(id("sum")))
	})
	return name
}

// slotDifferences returns the ways in which a query can differ from a candidate in WordsForm.
func (s searchPrinter) slotDifferences(c candidate, words, parts []expr) []expr {
	differences := []expr{anyDiffers(c.words, words)}
	lengths := c.lengths
	for _, group := range s.search.Reader.Groups {
		if !group.IsString() {
			continue
		}
		part := parts[group.First]
		differences = append(differences, condition("%s != %s", lengths[0], part.length()))
		lengths = lengths[1:]

		if group.HasLong() {
			isLong := condition("%s > %d", call("len", part), group.Reader.MaxLen())
			differences = append(differences, chain("&&", isLong, s.partDiffers(parts, group.First)))
		}
	}
	return differences
}

// partDiffers returns the condition that part n of the query differs from the same part of the key whose
// position is in the variable position. Both are converted, because a stored integer may not fit its
// type on this machine.
func (s searchPrinter) partDiffers(parts []expr, n int) expr {
	keys := s.search.Data.KeyList
	if keys == nil {
		keys = s.out.plan.KeyList
	}
	storedParts := s.out.declareKeyParts(keys)
	stored := storedParts[n](id("position")).as(parts[n].typ)
	return condition("%s != %s", parts[n], stored.operand())
}

// maxInlinedParts is the most parts whose numbering fits the compiler's budget for inlining.
const maxInlinedParts = 8

// declareNumbering declares findParts, which turns a key into the number that inner looks up.
func (p printer) declareNumbering(about string, inner finder) finder {
	key := variable("key", p.plan.Keys.Type)
	exceeds := p.declareExceeds()

	body := func(g *jen.Group) {
		g.Comment("Each part is a digit of one number, which no other key has.")
		var terms, outside []expr
		for n, part := range partsOf(key, p.plan.Keys) {
			r := p.plan.Numbering[n]
			digit := id(fmt.Sprint("digit", n))
			g.Add(define(digit, p.asNumber(part).plus(-r.Least)))

			term := digit
			if r.Weight > 1 {
				term = number("%d * %s", r.Weight, digit)
			}
			terms = append(terms, term)
			outside = append(outside, call(exceeds, digit, constant(r.Span)))
		}

		// A part outside its range gives the greatest number, which no key has. A branch here would cost
		// a caller more than the lookup.
		sum := chain("+", terms...)
		g.Add(returns(inner.call(number("%s | %s", sum.operand(), chain("|", outside...)))))
	}

	decl := p.startFinder("findParts", about, key)
	if len(p.plan.Numbering) <= maxInlinedParts {
		decl.Block(p.inlined("Parts", finderResults(), body))
	} else {
		decl.BlockFunc(body)
	}
	return finder{name: p.name("findParts"), keyType: key.typ}
}

func (p printer) declareExceeds() string {
	name := p.sharedName("exceeds")
	x := id("x")
	most := id("most")

	const about = "returns all ones if x is greater than most, and otherwise 0."
	p.startHelper(name, about).Params(typed(x, most)).Uint64().Block(
		define(list(blank, id("borrow")), p.imported("math/bits").call("Sub64", most, x, constant(0))),
		returns(number("-borrow")),
	)
	return name
}
