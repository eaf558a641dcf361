package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// This file prints how a string becomes words and a sum, as loads.go and fingerprint.go in package plan
// evaluate it. The printed code expects the length of the string in the variable n.

// wordNames[n] names the variables for a string of n words.
var wordNames = [plan.MaxWords + 1][]string{
	1: {"word"},
	2: {"head", "tail"},
	3: {"head", "middle", "tail"},
	4: {"head", "second", "third", "tail"},
}

// wordVariables returns the variables for a string of n words. Their names end with the suffix.
func wordVariables(n int, suffix string) []expr {
	var words []expr
	for _, name := range wordNames[n] {
		words = append(words, id(name+suffix))
	}
	return words
}

// defineLength returns the statement that defines n as the length of text.
func defineLength(text expr) jen.Code {
	return define(id("n"), text.length())
}

// loadOffsets returns where each of the loads starts.
func loadOffsets(loads plan.Loads) []expr {
	first := constant(0)
	last := number("n - %d", loads.Width)
	switch loads.Count {
	case 2:
		return []expr{first, last}
	case 3:
		return []expr{first, number("(%s) / 2", last), last}
	}
	step := number("n / %d * %d", 2*loads.Width, loads.Width)
	return []expr{first, step, number("%s - %s", last, step), last}
}

// loadWords returns the words of a text that has at least loads.Width bytes.
func (p printer) loadWords(loads plan.Loads, text expr) []expr {
	var words []expr
	for i, at := range loadOffsets(loads) {
		loaded := p.load(loads.Width, text, at)
		shift := 8 * i * loads.Width % 64
		if shift == 0 {
			words = append(words, loaded)
			continue
		}
		last := len(words) - 1
		words[last] = number("%s | %s<<%d", words[last], loaded, shift)
	}
	return words
}

// writeReadCases writes the cases of a switch that assigns the words of text to the variables.
func (p printer) writeReadCases(g *jen.Group, r plan.WordReader, text expr, variables []expr) {
	for _, loads := range r {
		words := p.loadWords(loads, text)
		targets := variables[:len(words)]
		g.Add(when(condition("n >= %d", loads.Width), assign(list(targets...), list(words...))))
	}
}

// sumInteger returns the fingerprint's sum for an integer.
func (p printer) sumInteger(kind plan.FingerprintKind, seeds plan.Seeds, key expr) expr {
	if kind == plan.Linear {
		return number("%s * %#x", key, seeds[0])
	}
	return p.mix(number("%s ^ %#x", key, seeds[0]), number("%#x", seeds[1]))
}

// sumWords returns the fingerprint's sum for a short string.
func (p printer) sumWords(kind plan.FingerprintKind, seeds plan.Seeds, words []expr, length expr) expr {
	if kind == plan.Linear {
		terms := []expr{number("(%s + %s) * %#x", words[0], length, seeds[0])}
		for i := 1; i < len(words); i++ {
			terms = append(terms, number("%s * %#x", words[i], seeds[i]))
		}
		return chain("+", terms...)
	}

	var factors [plan.MaxWords]expr
	for i, seed := range seeds {
		factors[i] = number("%#x", seed)
	}
	factors[1] = number("%s * %s", length, factors[1])
	for i, w := range words {
		factors[i] = number("%s ^ %s", w, factors[i])
	}

	var products []expr
	for i := 0; i < len(words); i += 2 {
		products = append(products, p.mix(factors[i], factors[i+1]))
	}
	return chain("^", products...)
}

// writeSumLong defines sum for a text of over 8 bytes.
func (p printer) writeSumLong(g *jen.Group, seeds plan.Seeds, text expr, endBytes int, fold bool) {
	wordAt := func(at expr) expr {
		w := p.load(8, text, at)
		if fold {
			return p.lower(w)
		}
		return w
	}
	step := func(front, back, sum expr) expr {
		x := number("%s ^ %#x", wordAt(front), seeds[0])
		y := number("%s ^ %s", wordAt(back), sum)
		return p.mix(x, y)
	}

	sum := id("sum")
	start := number("n * %#x", seeds[1])
	if endBytes == plan.WholeKey {
		g.Add(define(sum, start))
		g.Add(forEachWord(0, condition("2*at < n")).Block(
			assign(sum, step(id("at"), number("n - 8 - at"), sum)),
		))
		return
	}

	g.Add(define(sum, step(constant(0), number("n - 8"), start)))
	for at := 8; at < endBytes; at += 8 {
		g.Add(assign(sum, step(constant(at), number("n - %d", 8+at), sum)))
	}
}
