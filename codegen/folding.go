package codegen

import (
	"maps"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/casefold"
)

// This file prints what casefold.Append evaluates, for the letters that some keys have.

// foldsFor returns what each letter outside ASCII folds to, if that is another letter and in some key.
func foldsFor(keys []string) map[rune]rune {
	folds, seen := map[rune]rune{}, make([]bool, unicode.MaxRune+1)
	for _, key := range keys {
		for _, r := range key {
			if seen[r] {
				continue
			}
			seen[r] = true
			for c := range casefold.Orbit(r) {
				if to := casefold.Rune(c); c >= utf8.RuneSelf && c != to {
					folds[c] = to
				}
			}
		}
	}
	return folds
}

// declareFolding declares findFolded.
func declareFolding(p printer, inner finder, folds map[rune]rune) {
	s, key, buffer, i, n := inner.set, jen.Id("key"), jen.Id("folded"), jen.Id("i"), jen.Id("n")
	s.signature(p.declareFunc("findFolded", "goes on with each letter of key in the case that the table holds.")).Block(
		jen.Var().Add(buffer).Index(jen.Lit(s.longest+utf8.UTFMax)).Byte(),
		jen.Add(n).Op(":=").Lit(0),
		jen.For(jen.Add(i).Op(":=").Lit(0), jen.Add(i).Op("<").Len(key), jen.Empty()).BlockFunc(func(g *jen.Group) {
			g.If(jen.Add(n).Op(">=").Lit(s.longest)).Block(s.miss())
			g.Id("c").Op(":=").Add(key).Index(i)
			writePairs(g, p, folds)
			for size := 2; size <= utf8.UTFMax; size++ {
				writeOthers(g, folds, size)
			}
			g.Add(buffer).Index(n).Op("=").Id("c")
			g.List(i, n).Op("=").List(jen.Add(i).Op("+").Lit(1), jen.Add(n).Op("+").Lit(1))
		}),
		jen.Return(inner.findBytes(jen.Add(buffer).Index(jen.Empty(), n))))
}

func isPair(from, to rune) bool { return utf8.RuneLen(from) == 2 && utf8.RuneLen(to) == 2 }

// writePairs folds the letters of two bytes, which most alphabets have, by a table and with no branch on which they are.
func writePairs(g *jen.Group, p printer, folds map[rune]rune) {
	first, last := rune(0x800), rune(0)
	for from, to := range folds {
		if isPair(from, to) {
			first, last = min(first, from&^0x3f), max(last, from|0x3f)
		}
	}
	if last == 0 {
		return
	}
	var text []byte
	c, next, i, n, at := jen.Id("c"), jen.Id("key").Index(jen.Id("i").Op("+").Lit(1)), jen.Id("i"), jen.Id("n"), jen.Id("at")
	lead := hex(uint64(0xc0 | first>>6))
	covered := jen.Add(c).Op("-").Add(lead).Op("<").Lit(int(last+1-first) >> 6).
		Op("&&").Add(i).Op("+").Lit(1).Op("<").Len(jen.Id("key")).Op("&&").Add(next).Op("&").Add(hex(0xc0)).Op("==").Add(hex(0x80))
	for r := first; r <= last; r++ {
		if to, ok := folds[r]; ok && isPair(r, to) {
			text = utf8.AppendRune(text, to)
			continue
		} else if ok {
			// The long s gets shorter, and so is left to the others.
			covered.Op("&&").Parens(jen.Add(c).Op("!=").Add(hex(uint64(string(r)[0]))).Op("||").Add(next).Op("!=").Add(hex(uint64(string(r)[1]))))
		}
		text = utf8.AppendRune(text, r)
	}
	p.bytes += len(text)
	p.data = append(p.data, doc("%s holds what each of %U to %U folds to.", p.name("pairs"), first, last).Const().Add(p.id("pairs")).Op("=").Lit(string(text)))
	plusOne := func(v jen.Code) *jen.Statement { return jen.Add(v).Op("+").Lit(1) }
	g.If(covered).Block(
		jen.Add(at).Op(":=").Lit(2).Op("*").Parens(jen.Int().Call(jen.Add(c).Op("-").Add(lead)).Op("<<").Lit(6).Op("|").Int().Call(jen.Add(next).Op("&").Add(hex(0x3f)))),
		jen.List(jen.Id("folded").Index(n), jen.Id("folded").Index(plusOne(n))).Op("=").List(p.id("pairs").Index(at), p.id("pairs").Index(plusOne(at))),
		jen.List(i, n).Op("=").List(jen.Add(i).Op("+").Lit(2), jen.Add(n).Op("+").Lit(2)),
		jen.Continue())
}

// writeOthers folds the other letters of one size. Bytes that spell a letter can be no part of another.
func writeOthers(g *jen.Group, folds map[rune]rune, size int) {
	var cases []jen.Code
	i, n, to := jen.Id("i"), jen.Id("n"), jen.Id("to")
	for _, from := range slices.Sorted(maps.Keys(folds)) {
		if utf8.RuneLen(from) == size && !isPair(from, folds[from]) {
			cases = append(cases, jen.Case(jen.Id(strconv.QuoteToASCII(string(from)))).Block(jen.Add(to).Op("=").Lit(string(folds[from]))))
		}
	}
	if cases == nil {
		return
	}
	end := jen.Add(i).Op("+").Lit(size)
	g.If(jen.Id("c").Op(">=").Add(hex(uint64(0xff00)>>size&0xff)).Op("&&").Add(end).Op("<=").Len(jen.Id("key"))).Block(
		jen.Add(to).Op(":=").Lit(""),
		jen.Switch(jen.String().Call(jen.Id("key").Index(i, end))).Block(cases...),
		jen.If(jen.Add(to).Op("!=").Lit("")).Block(
			jen.List(i, n).Op("=").List(end, jen.Add(n).Op("+").Copy(jen.Id("folded").Index(n, jen.Empty()), to)),
			jen.Continue()))
}
