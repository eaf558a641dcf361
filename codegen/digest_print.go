package codegen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
)

// This file prints what a digest evaluates, and the comparison that follows it.

// words names those of a part that is a string.
func (t term) words(p printer) (names []jen.Code) {
	for _, name := range wordNames[:t.shape.Words()] {
		names = append(names, p.local(fmt.Sprint(name, t.first)))
	}
	return names
}

var wordNames = []string{"head", "tail"}

func (t term) writeWords(g *jen.Group, p printer, text jen.Code) {
	n, names := jen.Id("n"), t.words(p)
	g.Var().List(names...).Uint64()
	g.Switch(jen.List(jen.Id("key"), n).Op(":=").List(text, jen.Uint().Call(jen.Len(text))), jen.Empty()).BlockFunc(func(g *jen.Group) {
		for _, span := range t.shape.Spans {
			g.Case(jen.Add(n).Op(">=").Lit(span.Width)).BlockFunc(func(g *jen.Group) {
				for w, value := range p.spanWords(span, "key") {
					g.Add(names[w]).Op("=").Add(value)
				}
			})
		}
	})
}

func (d digest) write(g *jen.Group, p printer, parts []jen.Code) jen.Code {
	var terms []jen.Code
	for _, t := range d.terms {
		part, seeds := t.parts[0], []jen.Code{hex(t.seeds[0]), hex(t.seeds[1])}
		text := convert(parts[t.first], part.typ, "string")
		var value *jen.Statement
		switch {
		case part.kind != stringKind:
			var words []jen.Code
			shift := 0
			for n, part := range t.parts {
				word := p.wordOf(part, parts[t.first+n])
				if shift > 0 {
					word.Op("<<").Lit(shift)
				}
				words, shift = append(words, word), shift+part.integer.bits
			}
			value = p.call(mix, jen.Parens(join("+", words...)).Op("^").Add(seeds[0]), seeds[1])
		case t.depth == someBytes:
			value = p.call(sample, text).Op("*").Add(seeds[1])
		default:
			t.writeWords(g, p, text)
			words, length := t.words(p), jen.Uint64().Call(jen.Len(text).Op("+").Lit(1)).Op("*").Add(seeds[1])
			value = p.call(mix, join("^", words[0], seeds[0]), join("^", append(words[1:], length)...))
			if t.depth == allBytes {
				value = p.call(stir, value, text, seeds[1])
			}
		}
		terms = append(terms, value)
	}
	sum := p.local("sum")
	g.Add(sum).Op(":=").Add(terms[0])
	for _, term := range terms[1:] {
		g.Add(sum).Op("+=").Add(term)
	}
	if d.shift > 0 {
		return jen.Add(sum).Op(">>").Lit(d.shift)
	}
	return sum
}

// writeAnswer holds the query against the key that its digest leads to. A small table also
// stores each string as words, for == would take a call and branch on the length.
func (d digest) writeAnswer(g *jen.Group, p printer, s *keySet, found jen.Code, keys *Column, query []jen.Code, stored []accessor) {
	i, ok, diff := p.local("i"), p.local("ok"), p.local("diff")
	g.List(i, ok).Op(":=").Add(found)
	g.If(jen.Op("!").Add(ok)).Block(s.miss())
	assign := ":="
	var unequal []jen.Code
	for _, t := range d.terms {
		for n, part := range t.parts {
			at := t.first + n
			differs := jen.Add(query[at]).Op("!=").Add(stored[at](i))
			if part.kind != stringKind || s.packed() {
				unequal = append(unequal, differs)
				continue
			}
			text := convert(query[at], part.typ, "string")
			if t.depth == someBytes {
				t.writeWords(g, p, text)
			}
			length, words := t.declareWords(p, keys, i)
			pairs := [][2]jen.Code{{jen.Uint64().Call(jen.Len(text)), length}}
			for w, name := range t.words(p) {
				pairs = append(pairs, [2]jen.Code{name, words[w]})
			}
			g.Add(diff).Op(assign).Add(difference(pairs...))
			assign = "|="
			if slices.ContainsFunc(part.text, func(text string) bool { return len(text) > longText }) {
				unequal = append(unequal, jen.Len(text).Op(">").Lit(longText).Op("&&").Add(differs))
			}
		}
	}
	if assign != ":=" {
		unequal = slices.Insert(unequal, 0, jen.Code(jen.Add(diff).Op("!=").Lit(0)))
	}
	g.If(join("||", unequal...)).Block(s.miss())
	g.Return(i, jen.True())
}

// declareWords returns the fields of row i.
func (t term) declareWords(p printer, keys *Column, i jen.Code) (length jen.Code, words []jen.Code) {
	var rows, fields []jen.Code
	for i, text := range t.parts[0].text {
		words := t.shape.Read(text)
		rows = append(rows, row(jen.ValuesFunc(func(g *jen.Group) {
			for _, w := range words[:t.shape.Words()] {
				g.Add(fullHex(w))
			}
			g.Lit(len(text))
		}), t.parts[0].label(i)))
	}
	for _, name := range wordNames[:t.shape.Words()] {
		fields = append(fields, jen.Id(name))
	}
	fields = append(fields, jen.Id("length"))
	at := p.declareArray(fmt.Sprint("words", t.first), "the part "+strings.TrimPrefix(keys.paths()[t.first], ".")+" of each key as words",
		len(rows), 8*len(fields), jen.Struct(jen.List(fields...).Uint64()), rows)
	for _, name := range wordNames[:t.shape.Words()] {
		words = append(words, at(i).Dot(name))
	}
	return at(i).Dot("length"), words
}

func declareSample(p printer) {
	p.declareFunc(string(sample), "returns three bytes of key, and its length.").
		Params(jen.Id("key").String()).Uint64().BlockFunc(func(g *jen.Group) {
		n := declareLength(g)
		g.If(jen.Add(n).Op("<").Lit(1)).Block(jen.Return(jen.Lit(0)))
		g.Return(jen.Parens(p.spanWords(threeBytes, "key")[0]).Op("<<").Lit(16).Op("+").Uint64().Call(n))
	})
}

func declareStir(p printer) {
	sum, key, seed := jen.Id("sum"), jen.Id("key"), jen.Id("seed")
	p.declareFunc(string(stir), "mixes all of key into sum, if two words cannot hold it.").
		Params(jen.Add(sum).Uint64(), jen.Add(key).String(), jen.Add(seed).Uint64()).Uint64().BlockFunc(func(g *jen.Group) {
		n := declareLength(g)
		g.If(jen.Add(n).Op(">").Lit(longText)).BlockFunc(func(g *jen.Group) {
			eachWord(g, func(at jen.Code) *jen.Statement {
				return jen.Add(sum).Op("=").Add(p.call(mix, join("^", sum, p.load(wordSize, key, at)), seed))
			})
		})
		g.Return(sum)
	})
}
