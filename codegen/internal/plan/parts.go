package plan

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/perfect"
)

// This file handles keys of several parts.

// Digits read the parts of a key as the digits of one number, each in a base of its own.
// That loses nothing, so the number stands for the key.
type Digits []Digit

// A Digit is one part of a key, minus Least.
type Digit struct {
	Least, Span uint64
	Value       uint64 // of a 1 in this place
}

// fitDigits returns nil unless the keys have several parts, none is text, and the number fits 64 bits.
func fitDigits(keys *column.Column) (digits Digits) {
	if keys.Kind != column.Struct || keys.Has(column.String) {
		return nil
	}
	value := uint64(1)
	for _, part := range keys.Leaves() {
		least, span := part.Extent()
		digits = append(digits, Digit{least, span, value})
		over, next := bits.Mul64(value, span+1)
		if over != 0 || next == 0 {
			return nil
		}
		value = next
	}
	return digits
}

// numbers returns the number of each key, or nil if some part is outside its range.
func (d Digits) numbers(keys *column.Column) *column.Column {
	sums := make([]uint64, keys.Len())
	for n, part := range keys.Leaves() {
		for i, w := range part.Words {
			if w-d[n].Least > d[n].Span {
				return nil
			}
			sums[i] += (w - d[n].Least) * d[n].Value
		}
	}
	return column.Numbers(sums)
}

// A Term is one string among the parts of a key, or as many integers as fit in one word.
// Each term has its own seeds, so parts cannot run together.
type Term struct {
	First, Count int    // which of the key's leaves it has
	Reader       Reader // nil for integers
	Longest      int
	// Whole says that a string which is too long for its words is hashed in full, and has that sum as its first word.
	Whole bool
}

func fitTerms(leaves []*column.Column, rng *rand.Rand) (terms []Term) {
	free := 0 // the bits that are left in the last term
	for n, part := range leaves {
		if part.Kind == column.String || part.Bits > free {
			terms, free = append(terms, newTerm(n, part.Text)), 64
		}
		terms[len(terms)-1].Count++
		free -= cmp.Or(part.Bits, 64)
	}
	seeds := make([]Seeds, len(terms))
	for n := range seeds {
		seeds[n] = drawSeeds(rng)
	}
	_, _, wordsCollide := perfect.FirstRepeat(leaves[0].Len(), func(i int) (sum uint64) {
		for n, t := range terms {
			sum += t.sum(Mixed, seeds[n], leaves, i)
		}
		return sum
	})
	for n, t := range terms {
		terms[n].Whole = wordsCollide && t.HasLong()
	}
	return terms
}

// newTerm gives texts a reader of one or two words, with as few branches as they allow.
// A key of several strings would otherwise mispredict once for each.
func newTerm(first int, texts []string) Term {
	t := Term{First: first}
	if texts == nil {
		return t
	}
	switch t.Longest = len(slices.MaxFunc(texts, byLength)); {
	case t.Longest <= TwoHalves.Cover():
		t.Reader = Reader{TwoHalves, ThreeBytes}
	case len(slices.MinFunc(texts, byLength)) >= 8:
		t.Reader = Reader{{8, 2}}
	default:
		t.Reader = Reader{{4, 4}, ThreeBytes}
	}
	return t
}

// HasLong reports whether the words do not hold the string of some key.
func (t Term) HasLong() bool { return t.Reader != nil && t.Longest > t.Reader[0].Cover() }

// Words returns how many words t makes.
func (t Term) Words() int {
	if t.Reader == nil {
		return 1
	}
	return t.Reader.Words()
}

func (t Term) words(s Seeds, leaves []*column.Column, i int) (words [MaxWords]uint64) {
	if t.Reader == nil {
		shift := 0
		for _, part := range leaves[t.First:][:t.Count] {
			words[0], shift = words[0]+part.Words[i]<<shift, shift+part.Bits
		}
		return words
	}
	text := leaves[t.First].Text[i]
	if t.Whole && len(text) > t.Reader[0].Cover() {
		return [MaxWords]uint64{s.sumLong(text, WholeKey, false)}
	}
	return t.Reader.read(text)
}

func (t Term) sum(f Fingerprint, s Seeds, leaves []*column.Column, i int) uint64 {
	words := t.words(s, leaves, i)
	if t.Reader == nil {
		return s.sumInteger(f, words[0])
	}
	return s.sumWords(f, words[:t.Words()], len(leaves[t.First].Text[i]))
}
