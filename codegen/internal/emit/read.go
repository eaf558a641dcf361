package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// This file prints how a text becomes words and a fingerprint, as span.go and text.go in package plan evaluate it.
// The code expects the length of the text in the variable n.

// wordNames returns a name for each of so many words, as format spells it.
func wordNames(words int, format string) (names []string) {
	for _, name := range [][]string{{"word"}, {"head", "tail"}, {"head", "middle", "tail"}, {"head", "second", "third", "tail"}}[words-1] {
		names = append(names, fmt.Sprintf(format, name))
	}
	return names
}

func join(names []string) string { return strings.Join(names, ", ") }

// readSpan returns the words of a text that has at least s.Width bytes.
func (p printer) readSpan(s plan.Span, key text) (words []string) {
	first, last, step := number("0"), number("n - %d", s.Width), number("n / %d * %d", 2*s.Width, s.Width)
	offsets := [][]expr{2: {first, last}, 3: {first, number("(%s) / 2", last), last}, 4: {first, step, number("%s - %s", last, step), last}}
	for i, at := range offsets[s.Count] {
		if load, shift := p.load(s.Width, key, at), i*s.Width%8*8; shift == 0 {
			words = append(words, load.src)
		} else {
			words[len(words)-1] += fmt.Sprintf(" | %s<<%d", load, shift)
		}
	}
	return words
}

// readCases returns the cases of a switch that assigns the words of a text to the named variables.
func (p printer) readCases(r plan.Reader, key text, names []string) (cases []jen.Code) {
	for _, s := range r {
		words := p.readSpan(s, key)
		cases = append(cases, jen.Case(code("n >= %d", s.Width)).Block(code("%s = %s", join(names[:len(words)]), join(words))))
	}
	return cases
}

// declareRead returns a function that reads a stored key as find and match read a query.
func (p searchPrinter) declareRead() string {
	r := p.search.Text.Reader
	names := wordNames(r.Words(), "%s")
	results := "(" + join(names) + " uint64)"
	p.declareFunc("words", "reads a stored key in the same way as a query.", "(key string) "+results).BlockFunc(p.inlined(fmt.Sprint("Words", len(names)), results, func(g *jen.Group) {
		g.Switch(code("n := uint64(len(key));")).Block(p.readCases(r, text{"key", stringText}, names)...)
		for i, name := range names {
			names[i] = p.lower(p.search.Fold, number("%s", name)).src
		}
		g.Return(jen.Id(join(names)))
	}))
	return p.name("words")
}

func (p searchPrinter) sumWords(s plan.Seeds, words []string, length expr) expr {
	if p.search.Fingerprint == plan.Linear {
		sum := fmt.Sprintf("(%s + %s) * %#x", words[0], length, s[0])
		for i, word := range words[1:] {
			sum += fmt.Sprintf(" + %s*%#x", word, s[i+1])
		}
		return number("%s", sum)
	}
	var terms [plan.MaxWords]expr
	for i, seed := range s {
		if terms[i] = number("%#x", seed); i == 1 {
			terms[i] = number("%s * %#x", length, seed)
		}
		if i < len(words) {
			terms[i] = number("%s ^ %s", words[i], terms[i])
		}
	}
	if len(words) > 2 {
		return number("%s ^ %s", p.mix(terms[0], terms[1]), p.mix(terms[2], terms[3]))
	}
	return p.mix(terms[0], terms[1])
}

func (p searchPrinter) sumInteger(s plan.Seeds, key expr) expr {
	if p.search.Fingerprint == plan.Linear {
		return number("%s * %#x", key, s[0])
	}
	return p.mix(number("%s ^ %#x", key.operand(), s[0]), number("%#x", s[1]))
}

// writeSumLong declares sum, for a text of over 8 bytes.
func (p printer) writeSumLong(g *jen.Group, s plan.Seeds, key text, depth int, fold bool) {
	step := func(front, back, sum expr) expr {
		return p.mix(number("%s ^ %#x", p.lower(fold, p.load(8, key, front)), s[0]), number("%s ^ %s", p.lower(fold, p.load(8, key, back)), sum))
	}
	if depth == plan.WholeKey {
		g.Add(code("sum := n * %#x", s[1]))
		g.For(code("at := uint64(0); 2*at < n; at += 8")).Block(code("sum = %s", step(number("at"), number("n - 8 - at"), number("sum"))))
		return
	}
	g.Add(code("sum := %s", step(number("0"), number("n - 8"), number("n * %#x", s[1]))))
	for at := 8; at < depth; at += 8 {
		g.Add(code("sum = %s", step(number("%d", at), number("n - %d", 8+at), number("sum"))))
	}
}

// differs returns the condition that a long query is not a stored key of the same length.
func (p printer) differs(key text, stored string, fold bool) string {
	if !fold {
		return fmt.Sprintf("%s != %s", expr{key.name, key.typ}.as("string"), stored)
	}
	about := "reports whether two texts of the same length, which is over 8 bytes,\ndiffer only in the case of ASCII letters."
	name := p.helper("equalFold"+key.suffix, about, "(key "+key.typ+", stored string) bool", func(g *jen.Group) {
		difference := func(at expr) string {
			return fmt.Sprintf("%s ^ %s", p.lower(true, p.load(8, key, at)), p.lower(true, p.load(8, text{"stored", stringText}, at)))
		}
		g.Add(code("last := uint64(len(key)) - 8"))
		g.Add(code("difference := %s", difference(number("last"))))
		g.For(code("at := uint64(0); at < last; at += 8")).Block(code("difference |= %s", difference(number("at"))))
		g.Return(code("difference == 0"))
	})
	return fmt.Sprintf("!%s(key, %s)", name, stored)
}
