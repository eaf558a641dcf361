package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// This file prints the lookup of a string.

// declareStringFuncs declares find, which calls match for a short query and findLong for a long one.
func (s searchPrinter) declareStringFuncs(about string, queryTypes []string) {
	text := s.search.Reader.Text
	for _, typ := range queryTypes {
		s.declareFindString(about, variable("key", typ))
	}
	if text.Short != nil {
		s.declareMatch()
	}
	if text.HasLong() {
		for _, typ := range queryTypes {
			s.declareFindLong(variable("key", typ))
		}
	}
}

// declareFindString declares the function that filters a query and reads its words.
func (s searchPrinter) declareFindString(about string, key expr) {
	out := s.out
	text := s.search.Reader.Text
	findLong := call(out.name(nameFor(key, "findLong")), key)

	out.startFinder("find", about, key).Block(out.inlined("Find", finderResults(), func(g *jen.Group) {
		if s.search.ByteFilter != nil || text.Short != nil {
			g.Add(defineLength(key))
		}
		s.writeFilter(g, key)
		if text.Short == nil {
			g.Add(returns(findLong))
			return
		}

		words := wordVariables(text.Short.Words(), "")
		g.Var().Add(typed(words...))
		g.Switch().BlockFunc(func(g *jen.Group) {
			if text.HasLong() {
				g.Add(when(condition("n > %d", text.MaxShort), returns(findLong)))
			} else if s.search.Form != plan.WordsForm {
				g.Add(when(condition("n > %d", text.Longest), s.returnMiss()))
			}
			out.writeReadCases(g, text.Short, key, words)
		})
		g.Add(returns(call(out.name("match"), id("n"), list(words...))))
	}))
}

// declareMatch declares the function that hashes the words of a short query, and compares them with the
// words of the one key that they lead to.
func (s searchPrinter) declareMatch() {
	out := s.out
	fingerprint := s.search.Hash.Fingerprint
	n := id("n")
	words := wordVariables(s.search.Reader.Text.Short.Words(), "")

	about := "continues the lookup of a key of n bytes, which overlapping loads have read as " +
		count(len(words), "word") + "."
	decl := out.startFunc("match", about).Params(typed(n, list(words...))).Add(finderResults())
	decl.Block(out.inlined("Match", finderResults(), func(g *jen.Group) {
		if s.search.Fold {
			for _, w := range words {
				g.Add(assign(w, out.lower(w)))
			}
		}
		g.Add(define(id("sum"), out.sumWords(fingerprint.Kind, fingerprint.Seeds[0], words, n)))

		c := s.writeCandidate(g)
		if s.search.Form == plan.WordsForm {
			s.writeCompareSlot(g, c, words)
		} else {
			s.writeCompareText(g, c, words)
		}
	}))
}

// writeCompareSlot ends match for a candidate whose words are in its slot. Behind a filter, or where
// most queries hit, the branches are predicted.
func (s searchPrinter) writeCompareSlot(g *jen.Group, c candidate, words []expr) {
	differs := condition("%s != n || %s", c.lengths[0], anyDiffers(c.words, words))
	g.Add(ifThen(differs, s.returnMiss()))
	g.Add(returns(c.answer, trueExpr))
}

// writeCompareText ends match for a candidate whose words have to be read from its text. The text is
// read with the query's length, so that nothing has to wait for the candidate's length.
func (s searchPrinter) writeCompareText(g *jen.Group, c candidate, words []expr) {
	start := id("start")
	stored := variable("stored", "string")
	storedWords := wordVariables(len(words), "Stored")
	g.Add(define(stored, s.data.text.slice(start, number("start + %d", s.search.Reader.Text.Padding()))))
	g.Add(define(list(storedWords...), call(s.declareWords(), stored.slice(noBound, id("n")))))

	differences := []expr{number("(%s ^ n)", c.lengths[0].operand())}
	for i, w := range words {
		differences = append(differences, number("(%s ^ %s)", storedWords[i], w))
	}
	s.writeResult(g, c.answer, condition("%s == 0", chain("|", differences...)))
}

// declareWords declares the function that reads a stored key as find and match read a query, and
// returns its name.
func (s searchPrinter) declareWords() string {
	out := s.out
	reader := s.search.Reader.Text.Short
	key := variable("key", "string")
	words := wordVariables(reader.Words(), "")
	namedResults := jen.Params(typed(words...))

	decl := out.startFunc("words", "reads a stored key in the same way as a query.")
	decl.Params(typed(key)).Add(namedResults)
	decl.Block(out.inlined(fmt.Sprint("Words", len(words)), namedResults, func(g *jen.Group) {
		g.Switch(defineLength(key), jen.Empty()).BlockFunc(func(g *jen.Group) {
			out.writeReadCases(g, reader, key, words)
		})

		var folded []expr
		for _, w := range words {
			if s.search.Fold {
				w = out.lower(w)
			}
			folded = append(folded, w)
		}
		g.Add(returns(folded...))
	}))
	return out.name("words")
}

// declareFindLong declares the function that hashes a long query, and compares it with the text of the
// one key that it leads to.
func (s searchPrinter) declareFindLong(key expr) {
	text := s.search.Reader.Text
	about := fmt.Sprintf("continues the lookup of a key that is longer than %d bytes.", text.MaxShort)
	s.out.startFinder("findLong", about, key).BlockFunc(func(g *jen.Group) {
		g.Add(defineLength(key))
		if text.ChecksLength() {
			isOutside := condition("n-%d > %d", text.ShortestLong, text.Longest-text.ShortestLong)
			g.Add(ifThen(isOutside, s.returnMiss()))
		}
		s.out.writeSumLong(g, s.search.Hash.Fingerprint.Seeds[0], key, text.EndBytes, s.search.Fold)

		c := s.writeCandidate(g)
		stored := s.data.text.slice(id("start"), number("start + n"))
		differs := condition("%s != n || %s", c.lengths[0], s.textDiffers(key, stored))
		g.Add(ifWith(c.defineStart, differs, s.returnMiss()))
		g.Add(returns(c.answer, trueExpr))
	})
}

// textDiffers returns the condition that a long query does not match a stored key of the same length.
func (s searchPrinter) textDiffers(key, stored expr) expr {
	if s.search.Fold {
		return not(call(s.out.declareEqualFold(key.typ), key, stored))
	}
	return condition("%s != %s", key.as("string"), stored)
}

func (p printer) declareEqualFold(keyType string) string {
	key := variable("key", keyType)
	stored := variable("stored", "string")
	name := p.sharedName(nameFor(key, "equalFold"))

	differenceAt := func(at expr) expr {
		keyWord := p.lower(p.load(8, key, at))
		storedWord := p.lower(p.load(8, stored, at))
		return number("%s ^ %s", keyWord, storedWord)
	}

	const about = "reports whether two texts of the same length, which is over 8 bytes,\n" +
		"differ only in the case of ASCII letters."
	last := id("last")
	difference := id("difference")
	p.startHelper(name, about).Params(typed(key), typed(stored)).Bool().Block(
		define(last, number("%s - 8", key.length())),
		define(difference, differenceAt(last)),
		forEachWord(0, condition("at < last")).Block(
			update(difference, "|=", differenceAt(id("at"))),
		),
		returns(condition("difference == 0")),
	)
	return name
}
