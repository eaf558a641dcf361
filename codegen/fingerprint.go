package codegen

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/internal/word"
)

// A fingerprint reduces a key to a 64-bit sum, from which each level takes its x.
// Each way to evaluate one stands next to the method that prints it.

type seeds [maxWords]uint64

func drawSeeds(rng *rand.Rand) (s seeds) {
	for i := range s {
		s[i] = rng.Uint64() | 1
	}
	return s
}

func (s seeds) sumInteger(key uint64) uint64 { return word.Mix(key^s[0], s[1]) }

func (s seeds) sumIntegerCode(p printer, key expr) expr {
	return p.mix(number("%s ^ %#x", key.operand(), s[0]), number("%#x", s[1]))
}

// sumWords multiplies the words of a text in pairs. Its length n joins the first pair.
func (s seeds) sumWords(words []uint64, n int) (sum uint64) {
	s[1] *= uint64(n)
	for i, w := range words {
		s[i] ^= w
	}
	for i := 0; i < len(words); i += 2 {
		sum ^= word.Mix(s[i], s[i+1])
	}
	return sum
}

// sumWordsCode returns the products that sumWords combines.
func (s seeds) sumWordsCode(p printer, words []string, n expr) (products []expr) {
	var terms [maxWords]expr
	for i, seed := range s {
		if terms[i] = number("%#x", seed); i == 1 {
			terms[i] = number("%s * %#x", n, seed)
		}
		if i < len(words) {
			terms[i] = number("%s ^ %s", words[i], terms[i])
		}
	}
	for i := 0; i < len(words); i += 2 {
		products = append(products, p.mix(terms[i], terms[i+1]))
	}
	return products
}

// wholeKey is the depth at which sumLong reads every byte.
const wholeKey = MaxKeyLen + 1

// sumLong works inwards from both ends of a text of over 8 bytes, until it is depth bytes deep or the ends meet.
func (s seeds) sumLong(key string, depth int, fold bool) uint64 {
	n := uint(len(key))
	sum := uint64(n) * s[1]
	for at := uint(0); depth == wholeKey && 2*at < n || depth != wholeKey && at < uint(depth); at += 8 {
		x, y := word.Load8(key, at), word.Load8(key, n-8-at)
		if fold {
			x, y = word.Lower(x), word.Lower(y)
		}
		sum = word.Mix(x^s[0], y^sum)
	}
	return sum
}

// writeSumLong declares sum, for a text whose length is in the variable n.
func (s seeds) writeSumLong(g *jen.Group, p printer, key text, depth int, fold bool) {
	step := func(front, back expr) jen.Code {
		x, y := p.load(8, key, front), p.load(8, key, back)
		if fold {
			x, y = p.lower(x), p.lower(y)
		}
		return code("sum = %s", p.mix(number("%s ^ %#x", x, s[0]), number("%s ^ sum", y)))
	}
	g.Add(code("sum := n * %#x", s[1]))
	if depth == wholeKey {
		g.For(code("at := uint64(0); 2*at < n; at += 8")).Block(step(number("at"), number("n - 8 - at")))
		return
	}
	for at := 0; at < depth; at += 8 {
		g.Add(step(number("%d", at), number("n - %d", 8+at)))
	}
}

// A textShape says how the string keys of one table are read.
// A short key is read as words, and a long one is hashed by sumLong.
type textShape struct {
	wordReader        wordReader // nil if every key is long
	cover             int        // the length of the longest short key that there could be
	shortest, longest int
	shortestLong      int
	depth             int // to which long keys are hashed; 0 if there are none
	fold              bool
}

// fitText returns the shape that reads keys of up to so many words without a loop.
func fitText(keys []string, words int, fold bool, rng *rand.Rand) textShape {
	t := textShape{cover: 8 * words, shortest: MaxKeyLen, fold: fold}
	var long []string
	short := make([]bool, t.cover+1) // the lengths that short keys have
	for _, key := range keys {
		t.shortest, t.longest = min(t.shortest, len(key)), max(t.longest, len(key))
		if len(key) > t.cover {
			long = append(long, key)
		} else {
			short[len(key)] = true
		}
	}
	main := span{8, words}
	if words == 1 {
		main = twoHalves
	}
	if t.shortest <= t.cover {
		t.wordReader = readerFor(main, short)
	}
	if long != nil {
		t.shortestLong = len(slices.MinFunc(long, byLength))
		t.depth = t.depthFor(long, drawSeeds(rng))
	}
	return t
}

func byLength(a, b string) int { return len(a) - len(b) }

// depthFor returns how many bytes at each end tell the keys apart, if a few do.
func (t *textShape) depthFor(keys []string, s seeds) int {
	for depth := 8; depth <= min(24, t.shortestLong); depth += 8 {
		if _, _, found := perfect.FirstRepeat(len(keys), func(i int) uint64 { return s.sumLong(keys[i], depth, t.fold) }); !found {
			return depth
		}
	}
	return wholeKey
}

// isLong reports whether a query takes the path of the long keys.
func (t *textShape) isLong(key string) bool {
	return t.wordReader == nil || t.depth > 0 && len(key) > t.cover
}

// words returns those of a short key, or zeros for a long one.
func (t *textShape) words(key string) (words [maxWords]uint64) {
	if !t.isLong(key) {
		words = t.wordReader.read(key)
	}
	for i := 0; t.fold && i < len(words); i++ {
		words[i] = word.Lower(words[i])
	}
	return words
}

// writeWords declares the words of a short text, with names that format spells.
func (t *textShape) writeWords(g *jen.Group, p printer, key text, format string) (names []string) {
	results := "(" + strings.Join(t.wordReader.wordNames("%s"), ", ") + " uint64)"
	about := "reads key as words. The loads overlap,\nso each case reads a range of lengths without a loop."
	read := p.helper(p.qualify("words"+key.suffix), about, "(key "+key.typ+") "+results, p.inlined(p.qualify("inlineWords"), results, func(g *jen.Group) {
		names := t.wordReader.wordNames("%s")
		t.wordReader.write(g, p, key.textType, names, "key")
		for i := 0; t.fold && i < len(names); i++ {
			names[i] = p.lower(number("%s", names[i])).src
		}
		g.Return(jen.Id(strings.Join(names, ", ")))
	}))
	names = t.wordReader.wordNames(format)
	g.Add(code("%s := %s(%s)", strings.Join(names, ", "), read, key.name))
	return names
}

// takes reports whether a lookup hashes a query. It rejects the others by their length.
func (t *textShape) takes(key string) bool {
	return !t.isLong(key) || t.shortestLong <= len(key) && len(key) <= t.longest
}

// sum returns the fingerprint of a text that t takes. If only its top bits
// will be used, a single word needs just a 64-bit multiplication.
func (t *textShape) sum(s seeds, key string, topOnly bool) uint64 {
	if t.isLong(key) {
		return s.sumLong(key, t.depth, t.fold)
	}
	words := t.words(key)
	if topOnly && t.wordReader.words() == 1 {
		return (words[0] + uint64(len(key))) * s[0]
	}
	return s.sumWords(words[:t.wordReader.words()], len(key))
}

// writeSum declares sum for a short text, and returns the names of its words.
func (t *textShape) writeSum(g *jen.Group, p printer, s seeds, key text, topOnly bool) (words []string) {
	if words = t.writeWords(g, p, key, "%s"); topOnly && len(words) == 1 {
		g.Add(code("sum := (word + n) * %#x", s[0]))
		return words
	}
	for i, product := range s.sumWordsCode(p, words, number("n")) {
		g.Add(code("sum %s %s", []string{":=", "^="}[i], product))
	}
	return words
}
