package codegen

import (
	"fmt"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/casefold"
)

// unicodeKeys ignores case in all of Unicode. The search holds the keys folded, and ignores the case
// of ASCII. A query is first looked up as it is, which answers ASCII and most lower-case letters.
// Only if that fails, and the query has other bytes, is it folded and looked up again.
type unicodeKeys struct {
	search  *search
	folds   map[rune]rune
	spelled *storage // the keys as they were spelled; nil if folding changes none
	// gate, if it is not nil, is the search's gate, which also admits every spelling whose
	// three bytes are ASCII. Most misses then cost no more than they do without this step.
	gate *gate
}

// spellingLimit is the longest key whose spellings are worked out for a gate.
const spellingLimit = 64

func planUnicode(keys *Column, o searchOptions) (keyStep, *search, error) {
	folded := *keys
	u := &unicodeKeys{folds: casefold.FoldsFor(keys.text)}
	folded.text = casefold.NewFolder(u.folds).Strings(keys.text)
	if o.listed = slices.Equal(folded.text, keys.text); !o.listed {
		u.spelled = planStorage(keys, o.packs(keys.len()))
	}
	var err error
	if u.search, err = planSearch(folded, o); err != nil {
		return nil, nil, err
	}
	if g, ok := u.search.filter.(*gate); ok && u.search.text.longest <= spellingLimit {
		u.gate = g
		for i, key := range folded.text {
			for word := range sampledSpellings(key) {
				g.admit(string(word), i)
			}
		}
	}
	return u, u.search, nil
}

// sampledSpellings yields a word for each spelling of key whose first,
// middle and last byte are ASCII. The word has those bytes and that length. A few may be in excess.
func sampledSpellings(key string) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		last := len(key) - 1
		if key[0]|key[last] >= utf8.RuneSelf {
			return
		}
		// slack[i] is how many bytes longer key[1:i] can be spelled.
		slack := make([]int, len(key)+1)
		for i, r := range key {
			for c := range casefold.Orbit(r) {
				if 0 < i && i < last {
					slack[i+1] = max(slack[i+1], utf8.RuneLen(c)-utf8.RuneLen(r))
				}
			}
		}
		for i := range len(key) {
			slack[i+1] += slack[i]
		}
		for m := 1; m < last; m++ {
			for before := m; key[m] < utf8.RuneSelf && before <= m+slack[m]; before++ {
				for after := max(before, last-m); after <= min(before+1, last-m+slack[last]-slack[m+1]); after++ {
					word := make([]byte, before+1+after)
					word[0], word[before], word[before+after] = key[0], key[m], key[last]
					if !yield(word) {
						return
					}
				}
			}
		}
	}
}

func (u *unicodeKeys) size() int {
	_, _, pairs := pairTable(u.folds)
	return u.spelled.size() + len(pairs)
}

func (u *unicodeKeys) declare(base printer, inner finder) finder {
	p, f := base, inner
	p.prefix = "anyCase"
	if u.spelled != nil {
		f.key = u.spelled.declare(p, "keys", "the keys as they were spelled", nil)
	}
	if len(u.folds) == 0 {
		return f
	}
	s := u.search
	declarePairs(p, u.folds)
	for _, t := range s.textTypes() {
		about := fmt.Sprintf("returns the position of key in any case, or %d and false.", s.missIndex)
		p.declareFind("find", about, t).BlockFunc(p.inlined("inlineOuter", foundResults, func(g *jen.Group) {
			if u.gate != nil {
				g.Add(code("n := uint64(len(key))"))
				rejects := u.gate.writeTest(g, searchPrinter{base, s})
				g.If(rejects.Op("&&").Add(code("key[0]|key[(n-1)/2]|key[n-1] < %#x", utf8.RuneSelf))).Block(s.miss())
			}
			g.If(code("i, ok := %s; ok", inner.find(expr{"key", t.typ}))).Block(jen.Return(code("i, true")))
			g.Return(code("%s%s(key)", p.name("findFolded"), t.suffix))
		}))
		p.declareFind("findFolded", "looks key up again, with each letter in the case that the table holds.", t).BlockFunc(func(g *jen.Group) {
			u.writeASCIITest(g, p, text{"key", t})
			writeFolding(g, p, s, u.folds, t)
			g.Return(jen.Id(inner.find(expr{"folded[:size]", bytesText.typ})))
		})
	}
	f.find = callFinder(p.name("find"), "string")
	return f
}

// writeASCIITest ends the lookup of a query that has nothing to fold, or is too long to match.
func (u *unicodeKeys) writeASCIITest(g *jen.Group, p printer, key text) {
	orAll := func(s span) jen.Code {
		all := code("all = %s", p.load(s.width, key, number("0")))
		for _, at := range s.offsetCode()[1:] {
			all.Op("|").Id(p.load(s.width, key, at).src)
		}
		return all
	}
	g.Add(code("n := uint64(len(key))"))
	g.Comment("Only a byte outside ASCII has its top bit set.")
	g.Var().Id("all").Uint64()
	g.Switch().Block(
		jen.Case(code("n > %d", max(casefold.MaxGrowth*u.search.text.longest, 32))),
		jen.Case(code("n > 16")).Block(
			orAll(span{8, 4}),
			jen.For(code("at := uint64(8); n > 32 && at < n-8; at += 8")).Block(code("all |= %s", p.load(8, key, number("at"))))),
		jen.Case(code("n >= 4")).Block(orAll(span{4, 4})),
		jen.Case(code("n >= 2")).Block(code("all = uint64(key[1])")))
	g.If(code("all&0x8080808080808080 == 0")).Block(u.search.miss())
}

func (u *unicodeKeys) explain(e *explanation, query *Column) (Column, bool) {
	folded := Strings([]string{casefold.String(query.text[0])})
	e.step("folded", "%s", folded.literal(0))
	return folded, true
}
