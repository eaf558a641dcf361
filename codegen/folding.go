package codegen

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"
)

// This file prints what a casefold.Folder evaluates.

// writeFolding declares folded, and size for the number of bytes in it.
func writeFolding(g *jen.Group, p printer, s *search, folds map[rune]rune, t textType) {
	g.Add(code("var folded [%d]byte", s.text.longest+utf8.UTFMax))
	g.Add(code("size := 0"))
	g.For(code("i := 0; i < len(key);")).BlockFunc(func(g *jen.Group) {
		g.If(code("size >= %d", s.text.longest)).Block(s.miss())
		g.Add(code("c := key[i]"))
		writePairs(g, p, folds)
		for size := 2; size <= utf8.UTFMax; size++ {
			writeOthers(g, folds, size, t)
		}
		g.Add(code("folded[size] = c"))
		g.Add(code("i, size = i+1, size+1"))
	})
}

func isPair(from, to rune) bool { return utf8.RuneLen(from) == 2 && utf8.RuneLen(to) == 2 }

// pairTable returns what each rune from first to last folds to. Those are the letters of two
// bytes, which most alphabets have, and the table folds them without a branch on which they are.
func pairTable(folds map[rune]rune) (first, last rune, table []byte) {
	first = 0x800
	for from, to := range folds {
		if isPair(from, to) {
			first, last = min(first, from&^0x3f), max(last, from|0x3f)
		}
	}
	for r := first; r <= last; r++ {
		if to, ok := folds[r]; ok && isPair(r, to) {
			table = utf8.AppendRune(table, to)
		} else {
			table = utf8.AppendRune(table, r)
		}
	}
	return first, last, table
}

func declarePairs(p printer, folds map[rune]rune) {
	if first, last, table := pairTable(folds); table != nil {
		p.data = append(p.data, doc("%s holds what each of %U to %U folds to.", p.name("pairs"), first, last).Const().Id(p.name("pairs")).Op("=").Lit(string(table)))
	}
}

func writePairs(g *jen.Group, p printer, folds map[rune]rune) {
	first, last, table := pairTable(folds)
	if table == nil {
		return
	}
	lead := 0xc0 | first>>6
	covered := code("c-%#x < %d && i+1 < len(key) && key[i+1]&0xc0 == 0x80", lead, (last+1-first)>>6)
	for r := first; r <= last; r++ {
		// The long s gets shorter, so it is left to writeOthers.
		if to, ok := folds[r]; ok && !isPair(r, to) {
			covered.Add(code("&& (c != %#x || key[i+1] != %#x)", string(r)[0], string(r)[1]))
		}
	}
	g.If(covered).Block(
		code("at := 2 * (int(c-%#x)<<6 | int(key[i+1]&0x3f))", lead),
		code("folded[size], folded[size+1] = %s[at], %[1]s[at+1]", p.name("pairs")),
		code("i, size = i+2, size+2"),
		jen.Continue())
}

// writeOthers folds the other letters of one size. The bytes of one letter can never be part of another.
func writeOthers(g *jen.Group, folds map[rune]rune, size int, t textType) {
	var cases []jen.Code
	for _, from := range slices.Sorted(maps.Keys(folds)) {
		if utf8.RuneLen(from) == size && !isPair(from, folds[from]) {
			cases = append(cases, jen.Case(jen.Id(strconv.QuoteToASCII(string(from)))).Block(code("to = %q", string(folds[from]))))
		}
	}
	if cases == nil {
		return
	}
	g.If(code("c >= %#x && i+%d <= len(key)", 0xff00>>size&0xff, size)).Block(
		code(`to := ""`),
		jen.Switch(jen.Id(expr{fmt.Sprintf("key[i : i+%d]", size), t.typ}.as("string").src)).Block(cases...),
		jen.If(code(`to != ""`)).Block(code("i, size = i+%d, size+copy(folded[size:], to)", size), jen.Continue()))
}
