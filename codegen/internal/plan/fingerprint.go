package plan

import (
	"math/rand/v2"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/internal/word"
)

// A KeyReader says how a key is read as words. An integer is a word already, and sets neither field.
type KeyReader struct {
	Text   *TextReader // for a string
	Groups []PartGroup // for a key of several parts
}

// A Fingerprint reduces the words of a key to a sum, from which each level takes its x.
type Fingerprint struct {
	Kind  FingerprintKind
	Seeds []Seeds // for each group of parts, or else for the whole key
}

// A FingerprintKind is a way to compute a fingerprint.
type FingerprintKind int

const (
	// Mixed suits any keys. It folds 128-bit products into the sum. The first level takes its x from
	// the top of the sum, and the second level from the bottom.
	Mixed FingerprintKind = iota
	// Linear multiplies each word by a seed, and takes x from the top of the sum. Only a small set of
	// keys can all differ there. Both levels hash that one x, and so share one multiplication.
	Linear
	// Identity takes a small integer as the x of both levels.
	Identity
)

// sum returns the sum for key i, whose columns are the leaves.
func (f *Fingerprint) sum(r KeyReader, leaves []*column.Column, i int) uint64 {
	switch {
	case r.Text != nil:
		return r.Text.sum(f.Kind, f.Seeds[0], leaves[0].Text[i])
	case r.Groups != nil:
		var sum uint64
		for n, group := range r.Groups {
			sum += group.sum(f.Kind, f.Seeds[n], leaves, i)
		}
		return sum
	case f.Kind == Identity:
		return leaves[0].Words[i]
	}
	return f.Seeds[0].sumInteger(f.Kind, leaves[0].Words[i])
}

// split returns the x that each level takes from a sum.
func (f *Fingerprint) split(sum uint64, xBits int) perfect.X {
	if f.Kind == Identity {
		return perfect.X{First: uint32(sum), Second: uint32(sum)}
	}
	x := perfect.Split(sum, xBits)
	if f.Kind == Linear {
		x.Second = x.First
	}
	return x
}

// drawFingerprint returns a fingerprint with new seeds, for keys that r reads.
func drawFingerprint(kind FingerprintKind, r KeyReader, rng *rand.Rand) Fingerprint {
	seeds := make([]Seeds, max(len(r.Groups), 1))
	for n := range seeds {
		seeds[n] = drawSeeds(rng)
	}
	return Fingerprint{Kind: kind, Seeds: seeds}
}

// Seeds are the random odd numbers of a fingerprint, one for each word.
type Seeds [MaxWords]uint64

func drawSeeds(rng *rand.Rand) Seeds {
	var s Seeds
	for i := range s {
		s[i] = rng.Uint64() | 1
	}
	return s
}

// sumInteger returns the sum for an integer.
func (s Seeds) sumInteger(kind FingerprintKind, key uint64) uint64 {
	if kind == Linear {
		return key * s[0]
	}
	return word.Mix(key^s[0], s[1])
}

// sumWords returns the sum for a short string, from its words and its length in bytes.
func (s Seeds) sumWords(kind FingerprintKind, words []uint64, length int) uint64 {
	if kind == Linear {
		sum := uint64(length) * s[0]
		for i, w := range words {
			sum += w * s[i]
		}
		return sum
	}

	factors := s
	factors[1] *= uint64(length)
	for i, w := range words {
		factors[i] ^= w
	}

	var sum uint64
	for i := 0; i < len(words); i += 2 {
		sum ^= word.Mix(factors[i], factors[i+1])
	}
	return sum
}

// sumLong returns the sum for a string of over 8 bytes. It works inwards from both ends, until it
// has read endBytes at each end. For WholeKey, it stops where the ends meet.
func (s Seeds) sumLong(key string, endBytes int, fold bool) uint64 {
	n := uint(len(key))
	stop := uint(endBytes)
	if endBytes == WholeKey {
		stop = (n + 1) / 2
	}

	sum := uint64(n) * s[1]
	for at := uint(0); at < stop; at += 8 {
		front := word.Load8(key, at)
		back := word.Load8(key, n-8-at)
		if fold {
			front = word.Lower(front)
			back = word.Lower(back)
		}
		sum = word.Mix(front^s[0], back^sum)
	}
	return sum
}
