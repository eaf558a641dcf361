package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// A searchPrinter prints one search.
type searchPrinter struct {
	printer
	search *plan.Search
	searchData
}

// A finder returns a call that gives the answer for a key, and whether it was found.
type finder func(key expr) string

// found are the results of every function that finds a key.
const found = "(uint64, bool)"

// declareSearch prints a search, and returns the way to call it. about says what it returns.
func (p printer) declareSearch(s *plan.Search, about string, queries []textType) finder {
	sp := searchPrinter{p, s, p.declareIndex(s)}
	switch s.Keys.Kind {
	case column.String:
		sp.lookUpString(about, queries)
		return callFinder(p.name("find"), "string")
	case column.Integer:
		sp.lookUpInteger(about)
		return callFinder(p.name("find"), "uint64")
	}
	sp.lookUpParts(about)
	return callFinder(p.name("find"), s.Keys.Type)
}

// lookUpString prints the lookup of a string, from top to bottom.
func (p searchPrinter) lookUpString(about string, queries []textType) {
	s, t := p.search, p.search.Text
	var words []string
	if t.Reader != nil {
		words = wordNames(t.Reader.Words(), "%s")
	}

	// find filters the query and reads it. That is all that differs for a query in bytes.
	for _, q := range queries {
		key := text{"key", q}
		p.declareFind("find", about, q).BlockFunc(p.inlined("Find", found, func(g *jen.Group) {
			findLong := jen.Return(code("%s%s(key)", p.name("findLong"), q.suffix))
			if s.Gate != nil || t.Reader != nil {
				g.Add(code("n := uint64(len(key))"))
			}
			if s.Gate != nil {
				g.If(p.writeGate(g, s.Gate, p.filter)).Block(p.miss().Comment("No key has these three bytes and this length."))
			} else if s.Sieve != nil {
				g.If(p.callSieve(key)).Block(p.miss())
			}
			if t.Reader == nil {
				g.Add(findLong)
				return
			}
			var tooLong jen.Code
			if t.Depth > 0 {
				tooLong = jen.Case(code("n > %d", t.Cover)).Block(findLong)
			} else if s.Form != plan.Words {
				tooLong = jen.Case(code("n > %d", t.Longest)).Block(p.miss())
			}
			g.Var().Id(join(words)).Uint64()
			g.Switch().Block(append([]jen.Code{tooLong}, p.readCases(t.Reader, key, words)...)...)
			g.Return(code("%s(n, %s)", p.name("match"), join(words)))
		}))
	}

	// match hashes the words, and compares them with those of the one key that they lead to.
	if t.Reader != nil {
		about := fmt.Sprintf("continues the lookup of a key of n bytes, which overlapping loads have read as %s.", count(len(words), "word"))
		p.declareFunc("match", about, fmt.Sprintf("(n, %s uint64) %s", join(words), found)).BlockFunc(p.inlined("Match", found, func(g *jen.Group) {
			for i := 0; s.Fold && i < len(words); i++ {
				g.Add(code("%s = %s", words[i], p.lower(true, number("%s", words[i]))))
			}
			g.Add(code("sum := %s", p.sumWords(s.Seeds[0], words, number("n"))))
			c := p.writeCandidate(g)
			if s.Form == plan.Words {
				// Behind a filter, or where most queries hit, these branches are predicted.
				g.If(code("%s != n || %s", c.lengths[0], anyDiffers(c.words, words))).Block(p.miss())
				g.Return(code("%s, true", c.answer))
				return
			}
			// The candidate is read with the query's length, so that nothing has to wait for its own.
			stored, differences := wordNames(len(words), "%sStored"), []string{fmt.Sprintf("(%s ^ n)", c.lengths[0].operand())}
			g.Add(code("stored := %s[start : start+%d]", p.text.name, t.Padding()))
			g.Add(code("%s := %s(stored[:n])", join(stored), p.declareRead()))
			for i, word := range words {
				differences = append(differences, fmt.Sprintf("(%s ^ %s)", stored[i], word))
			}
			p.writeAnswer(g, c.answer, strings.Join(differences, " | ")+" == 0")
		}))
	}

	// findLong does the same for a key that the words cannot hold, and compares its text.
	for i := 0; t.Depth > 0 && i < len(queries); i++ {
		key := text{"key", queries[i]}
		p.declareFind("findLong", fmt.Sprintf("continues the lookup of a key that is longer than %d bytes.", t.Cover), key.textType).BlockFunc(func(g *jen.Group) {
			g.Add(code("n := uint64(len(key))"))
			if t.ChecksLength() {
				g.If(code("n-%d > %d", t.ShortestLong, t.Longest-t.ShortestLong)).Block(p.miss())
			}
			p.writeSumLong(g, s.Seeds[0], key, t.Depth, s.Fold)
			c := p.writeCandidate(g)
			g.If(code("%s%s != n || %s", c.declareStart, c.lengths[0], p.differs(key, p.text.name+"[start:start+n]", s.Fold))).Block(p.miss())
			g.Return(code("%s, true", c.answer))
		})
	}

	p.declareLevels()
}

// lookUpInteger prints the lookup of an integer, which its caller has sign-extended.
func (p searchPrinter) lookUpInteger(about string) {
	s, key := p.search, number("key")
	p.declareFind("find", about, textType{typ: "uint64"}).BlockFunc(p.inlined("Find", found, func(g *jen.Group) {
		if s.Form == plan.Direct {
			g.Add(code("slot := %s", key.plus(-s.Least))).Comment("The table is direct, so it needs no hash.")
			g.If(code("slot >= %d", len(s.Levels.Slots))).Block(p.miss())
			g.Add(code("stored := %s", p.position(number("slot"))))
			p.writeAnswer(g, number("stored - 1"), "stored != 0")
			return
		}
		if s.Fingerprint != plan.Identity {
			g.Add(code("sum := %s", p.sumInteger(s.Seeds[0], key)))
		}
		c := p.writeCandidate(g)
		if s.Form == plan.Positions {
			c.words = []expr{p.listed(c.answer)}
		}
		p.writeAnswer(g, c.answer, fmt.Sprintf("%s == %s", c.words[0], key.plus(-s.Least)))
	}))
	if s.Form != plan.Direct {
		p.declareLevels()
	}
}

// declareFind starts a function from a key to its answer. The one for bytes refers to the one for strings.
func (p printer) declareFind(part, about string, t textType) *jen.Statement {
	if t == bytesText {
		about = fmt.Sprintf("is like %s, for a key held in bytes.", p.name(part))
	}
	return p.declareFunc(part+t.suffix, about, "(key "+t.typ+") "+found)
}

// callFinder returns the finder for the function with the given name, and for its twin for bytes.
func callFinder(name, paramType string) finder {
	return func(key expr) string {
		if key.typ == bytesText.typ {
			return fmt.Sprintf("%s%s(%s)", name, bytesText.suffix, key)
		}
		return fmt.Sprintf("%s(%s)", name, key.as(paramType))
	}
}

// missAnswer is a constant where it depends on the number of keys, so that a new key changes fewer lines.
func (p searchPrinter) missAnswer() string {
	if p.search == p.Search && p.search.Miss == uint64(p.Len) {
		return p.length()
	}
	return fmt.Sprint(p.search.Miss)
}

func (p searchPrinter) miss() *jen.Statement { return jen.Return(code("%s, false", p.missAnswer())) }

// writeAnswer ends a lookup without a branch, which would often be mispredicted where hits and misses are mixed.
func (p searchPrinter) writeAnswer(g *jen.Group, answer expr, isFound string) {
	g.Add(code("answer, ok := %s, %s", answer, isFound))
	// An assignment becomes a conditional move, where a return would be a branch.
	g.If(code("!ok")).Block(code("answer = %s", p.missAnswer()))
	g.Return(code("answer, ok"))
}

// anyDiffers returns the condition that some stored word is not equal to that of the query.
func anyDiffers(stored []expr, words []string) string {
	var conditions []string
	for i, word := range words {
		conditions = append(conditions, fmt.Sprintf("%s != %s", stored[i], word))
	}
	return strings.Join(conditions, " || ")
}
