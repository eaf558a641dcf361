package codegen

import (
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/casefold"
	"github.com/fksgen/fksgen/internal/gate"
	"github.com/fksgen/fksgen/universal"
)

// A table that ignores case in all of Unicode holds its keys folded, and ignores the case
// of ASCII. A query is asked as it is, which answers ASCII and most small letters. Only
// if that fails, and it may have other letters, is it folded and asked again.

func unicodeFinder(p printer, keys Column, t tuning, missed int) (finder, error) {
	folded := keys
	folded.text = casefold.Strings(keys.text)
	inner, err := plainFinder(p, folded, t, missed)
	if err != nil {
		return inner, err
	}
	f := inner
	f.reduce = func(e *explanation, query *Column) (Column, bool) {
		folded := Strings(casefold.Strings(query.text))
		e.step("folded", "%s", folded.literal(0))
		return folded, true
	}
	p.prefix = "anyCase"
	if !slices.Equal(folded.text, keys.text) {
		f.key = store{printer: p, packed: inner.set.packed()}.declare(&keys, "keys", "the keys as they were spelled")
	}
	folds := foldsFor(folded.text)
	if len(folds) == 0 {
		return f, nil
	}
	s, key, i, ok := inner.set, jen.Id("key"), jen.Id("i"), jen.Id("ok")
	s.signature(p.declareFunc("find", "returns the position of key in any case, or %d and false.", missed)).
		Block(jen.Return(p.inlined(inlineFront, func(g *jen.Group) {
			declareLength(g)
			if s.gate.Lengths != nil && s.longest <= spellingLimit {
				writeSpellingGate(g, p, s)
			}
			ascii := s.miss()
			if s.gated() {
				g.If(jen.List(i, ok).Op(":=").Add(inner.findBytes(key)), ok).Block(jen.Return(i, jen.True()))
			} else {
				// Such a search may have no branch on its answer, and should not gain one.
				ascii = jen.Return(inner.findBytes(key))
			}
			g.If(writeASCIITest(g, p, s)).Block(ascii)
			g.Return(p.id("findFolded").Call(key))
		})))
	declareFolding(p, inner, folds)
	f.findBytes = func(key jen.Code) *jen.Statement { return p.id("find").Call(key) }
	f.find = func(key jen.Code) *jen.Statement { return f.findBytes(convert(key, keys.typ, keys.base)) }
	return f, nil
}

// spellingLimit is the longest key whose spellings are worked out for a gate.
const spellingLimit = 64

// writeSpellingGate ends most misses at the cost of the plain gate, whose loads it shares.
func writeSpellingGate(g *jen.Group, p printer, s *keySet) {
	spellings, labels := gate.Gate{Lengths: make([]uint32, len(s.gate.Lengths)), Fold: s.gate.Fold}, map[uint][]string{}
	for i, key := range s.keys.text {
		for _, word := range slices.AppendSeq([][]byte{[]byte(key)}, sketches(key)) {
			cell := gate.Cell(&spellings, word)
			spellings.Mark(string(word))
			if !slices.Contains(labels[cell], s.keys.label(i)) {
				labels[cell] = append(labels[cell], s.keys.label(i))
			}
		}
	}
	at := func(i int) jen.Code { return jen.Id("key").Index(offset(threeBytes, i)) }
	g.If(jen.Id("n").Op("<").Lit(1)).Block(s.miss())
	g.Comment("Three bytes of ASCII may have other letters between them, such as the Kelvin sign for k.")
	writeThree(g, &spellings)
	g.If(gateIsShut(p, &spellings, "the spellings", labels).Op("&&").Parens(join("|", at(0), at(1), at(2))).Op("<").Add(hex(utf8.RuneSelf))).Block(s.miss())
}

// sketches yields a word for each spelling of key whose first,
// middle and last byte are ASCII. The word has those bytes and that length. A few may be in excess.
func sketches(key string) iter.Seq[[]byte] {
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

// writeASCIITest returns the condition that key has nothing to fold. It has enough loads for
// nearly all lengths that keys have, since a branch on the length costs more than they do.
func writeASCIITest(g *jen.Group, p printer, s *keySet) jen.Code {
	lengths := make([]int, s.keys.len())
	for i, key := range s.keys.text {
		lengths[i] = len(key)
	}
	slices.Sort(lengths)
	span := universal.Span{Width: 4, Count: min(max((lengths[len(lengths)*9/10]+3)/4, 2), 8)}
	n, key, all := jen.Id("n"), jen.Id("key"), jen.Id("all")
	var loads []jen.Code
	for i := range span.Count {
		loads = append(loads, p.load(4, key, offset(span, i)))
	}
	g.Comment("Any letter outside ASCII has a byte among these.")
	g.Var().Add(all).Uint64()
	g.Switch().Block(
		jen.Case(jen.Add(n).Op(">").Lit(casefold.MaxGrowth*s.longest)),
		jen.Case(jen.Add(n).Op(">").Lit(span.Cover())).Block(jen.Add(all).Op("=").Add(p.id("allBits")).Call(key)),
		jen.Case(jen.Add(n).Op(">=").Lit(span.Width)).Block(jen.Add(all).Op("=").Add(join("|", loads...))),
		jen.Case(jen.Add(n).Op(">=").Lit(2)).Block(jen.Add(all).Op("=").Add(p.load(1, key, jen.Lit(1)))))

	p.declareFunc("allBits", "returns the bits that are set in any word of a key of over 8 bytes.").
		Add(textParam()).Params(jen.Add(key).Id("S")).Params(jen.Add(all).Uint64()).BlockFunc(func(g *jen.Group) {
		declareLength(g)
		eachWord(g, func(at jen.Code) *jen.Statement { return jen.Add(all).Op("|=").Add(p.load(8, key, at)) })
		g.Return(all)
	})
	return jen.Add(all).Op("&").Add(hex(utf8.RuneSelf * eachByte)).Op("==").Lit(0)
}
