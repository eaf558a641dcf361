package plan

import (
	"math/bits"
	"math/rand/v2"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/perfect"
)

// This file handles keys of several parts. If it can, a table turns such a key into one number with
// a Numbering. Otherwise it reads the key as words, one PartGroup after another.

// A Numbering gives each key a number that no other key has. It reads the parts as the digits of that
// number, each in a base of its own. For example, a month from 1 to 12 and a day from 1 to 31 have the
// number (month−1) + 12×(day−1).
type Numbering []PartRange

// A PartRange describes one part in a Numbering. The part adds (part − Least) × Weight to the number.
type PartRange struct {
	Least  uint64
	Span   uint64 // the greatest value minus the least
	Weight uint64
}

// newNumbering returns nil unless the keys have parts, no part is a string, and the numbers fit 64 bits.
func newNumbering(keys *column.Column) Numbering {
	if keys.Kind != column.Struct || keys.Has(column.String) {
		return nil
	}

	var numbering Numbering
	weight := uint64(1)
	for _, part := range keys.Leaves() {
		least, span := part.Range()
		numbering = append(numbering, PartRange{Least: least, Span: span, Weight: weight})

		// The product is 0 if span+1 has wrapped around.
		overflow, next := bits.Mul64(weight, span+1)
		if overflow != 0 || next == 0 {
			return nil
		}
		weight = next
	}
	return numbering
}

// numbers returns the number of each key, or nil if some part is outside its range.
func (ranges Numbering) numbers(keys *column.Column) *column.Column {
	numbers := make([]uint64, keys.Len())
	for n, part := range keys.Leaves() {
		r := ranges[n]
		for i, w := range part.Words {
			digit := w - r.Least
			if digit > r.Span {
				return nil
			}
			numbers[i] += digit * r.Weight
		}
	}
	return column.Numbers(numbers)
}

// A PartGroup is one string among the parts of a key, or as many integers and booleans in a row as fit
// one word. Each group has its own seeds, so parts cannot run together.
type PartGroup struct {
	First, End int // the group has the leaves [First:End] of the key

	// The other fields are for a string.
	Reader  WordReader
	Longest int // the length of the longest string
	// HashesLong says that a string which is too long for its words is hashed in full, and has that
	// sum as its first word. Otherwise the words are a sample of it.
	HashesLong bool
}

// groupParts divides the parts of a key into groups.
func groupParts(leaves []*column.Column, rng *rand.Rand) []PartGroup {
	var groups []PartGroup
	freeBits := 0 // in the word of the last group
	for n, part := range leaves {
		switch {
		case part.Kind == column.String:
			groups = append(groups, stringGroup(n, part.Text))
			freeBits = 0
		case part.Bits > freeBits:
			groups = append(groups, PartGroup{First: n, End: n + 1})
			freeBits = 64 - part.Bits
		default:
			groups[len(groups)-1].End++
			freeBits -= part.Bits
		}
	}

	if wordsCollide(groups, leaves, rng) {
		for n := range groups {
			groups[n].HashesLong = groups[n].HasLong()
		}
	}
	return groups
}

// wordsCollide reports whether two keys have the same words in all the groups.
func wordsCollide(groups []PartGroup, leaves []*column.Column, rng *rand.Rand) bool {
	reader := KeyReader{Groups: groups}
	fingerprint := drawFingerprint(Mixed, reader, rng)
	sum := func(i int) uint64 { return fingerprint.sum(reader, leaves, i) }
	_, _, collide := perfect.FirstRepeat(leaves[0].Len(), sum)
	return collide
}

// stringGroup returns the group for part n, which has the given strings. It reads one or two words with
// as few branches as they allow, because a key of several strings could mispredict once for each.
func stringGroup(n int, texts []string) PartGroup {
	g := PartGroup{First: n, End: n + 1, Longest: longestLength(texts)}
	switch {
	case g.Longest <= TwoHalves.MaxLen():
		g.Reader = WordReader{TwoHalves, ThreeBytes}
	case shortestLength(texts) >= 8:
		g.Reader = WordReader{{Width: 8, Count: 2}}
	default:
		g.Reader = WordReader{{Width: 4, Count: 4}, ThreeBytes}
	}
	return g
}

// IsString reports whether the group is a string.
func (g PartGroup) IsString() bool {
	return g.Reader != nil
}

// HasLong reports whether some key has a string that the group's words do not hold.
func (g PartGroup) HasLong() bool {
	return g.IsString() && g.Longest > g.Reader.MaxLen()
}

// Words returns how many words the group makes.
func (g PartGroup) Words() int {
	if g.IsString() {
		return g.Reader.Words()
	}
	return 1
}

// words returns the group's words for key i.
func (g PartGroup) words(seeds Seeds, leaves []*column.Column, i int) [MaxWords]uint64 {
	if g.IsString() {
		text := leaves[g.First].Text[i]
		if g.HashesLong && len(text) > g.Reader.MaxLen() {
			return [MaxWords]uint64{seeds.sumLong(text, WholeKey, false)}
		}
		return g.Reader.read(text)
	}

	var joined uint64
	shift := 0
	for _, part := range leaves[g.First:g.End] {
		joined += part.Words[i] << shift
		shift += part.Bits
	}
	return [MaxWords]uint64{joined}
}

// sum returns what the group adds to the fingerprint's sum for key i.
func (g PartGroup) sum(kind FingerprintKind, seeds Seeds, leaves []*column.Column, i int) uint64 {
	words := g.words(seeds, leaves, i)
	if g.IsString() {
		length := len(leaves[g.First].Text[i])
		return seeds.sumWords(kind, words[:g.Words()], length)
	}
	return seeds.sumInteger(kind, words[0])
}
