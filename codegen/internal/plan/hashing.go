package plan

import (
	"math/rand/v2"
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/internal/word"
)

// Hashing leads from the words of a key to its slot.
type Hashing struct {
	Fingerprint Fingerprint
	Seeds       []Seeds // for each term, or else for the key

	Levels   *perfect.Table
	Rotation *perfect.Rotation // nil unless there are two levels
}

// A Fingerprint is a way to reduce a key to the x that each level hashes.
type Fingerprint int

const (
	// Mixed suits any keys. It is a 64-bit sum of 128-bit products, and each level takes its x from another end.
	Mixed Fingerprint = iota
	// Linear multiplies each word by a seed, and takes the top bits of the sum. Few keys can all have
	// different bits there. Both levels then hash that one x, and so share one multiplication.
	Linear
	// Identity takes a small integer as the x of both levels.
	Identity
)

// XBits returns the width of the x that each level hashes.
func (s *Search) XBits() int { return perfect.Bits(s.Prime) }

// findHashing draws fingerprints and hash functions until they make a table.
func (s *Search) findHashing(rng *rand.Rand) (h Hashing, err error) {
	n, leaves := s.Keys.Len(), s.Keys.Leaves()
	if s.Layout == fks.Direct {
		least, span := s.Keys.Extent()
		if h.Levels = perfect.Direct(n, span, func(i int) uint64 { return s.Keys.Words[i] - least }); h.Levels == nil {
			return h, s.findDuplicate()
		}
		return h, nil
	}
	cheap, xs := s.cheapHashing(rng), make([]perfect.X, n)
	levels, err := perfect.Search(func(attempt int) *perfect.Table {
		if h = cheap; h.Fingerprint == Mixed || attempt > perfect.IdentityAttempts {
			h = s.drawHashing(Mixed, rng)
		}
		perfect.InParallel(n, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				_, xs[i] = s.fingerprint(&h, leaves, i)
			}
		})
		if s.Layout == fks.OneLevel {
			return perfect.OneLevel(rng, s.Prime, xs)
		}
		if h.Rotation = perfect.Rotate(rng, s.Prime, xs, s.Form != Blocks); h.Rotation == nil {
			return nil
		}
		return h.Rotation.Table
	}, s.findDuplicate)
	h.Levels = levels
	return h, err
}

func (s *Search) drawHashing(f Fingerprint, rng *rand.Rand) Hashing {
	h := Hashing{Fingerprint: f}
	for range max(len(s.Terms), 1) {
		h.Seeds = append(h.Seeds, drawSeeds(rng))
	}
	return h
}

// cheapHashing returns a fingerprint that gives every key its own x, or the zero Hashing if it finds none.
func (s *Search) cheapHashing(rng *rand.Rand) Hashing {
	n, leaves := s.Keys.Len(), s.Keys.Leaves()
	if s.Keys.Kind == column.Integer && slices.Max(s.Keys.Words)>>s.XBits() == 0 {
		return Hashing{Fingerprint: Identity}
	} else if n > generated.ReadableKeys {
		return Hashing{}
	}
	// A draw succeeds about e^(−n²/2¹⁹) of the time, which for the most keys is once in 2,000.
	// Some sets always collide, so the draws are limited, and more so if each takes long.
	draws := min(32+n*n/200, int(1<<30/(1+s.Keys.TextSize())))
	lastDraw := make([]uint16, 1<<s.XBits()) // that gave each x, which saves clearing them
	words := make([][]uint64, n)             // of the short strings, which would take most of the time to read again
	for i, key := range s.Keys.Text {
		if !s.Text.isLong(key) {
			words[i] = new(s.Text.words(key))[:s.Text.Reader.Words()]
		}
	}
	for draw := range uint16(draws) {
		h, i := s.drawHashing(Linear, rng), 0
		for ; i < n; i++ {
			var sum uint64
			if words[i] != nil {
				sum = h.Seeds[0].sumWords(Linear, words[i], len(s.Keys.Text[i]))
			} else {
				sum, _ = s.fingerprint(&h, leaves, i)
			}
			x := perfect.Split(sum, s.XBits()).First
			if lastDraw[x] == draw+1 {
				break
			}
			lastDraw[x] = draw + 1
		}
		if i == n {
			return h
		}
	}
	return Hashing{}
}

// fingerprint returns the sum of row i of some leaves, and what each level hashes for it.
func (s *Search) fingerprint(h *Hashing, leaves []*column.Column, i int) (sum uint64, x perfect.X) {
	switch key := leaves[0]; {
	case h.Fingerprint == Identity:
		return key.Words[i], perfect.X{First: uint32(key.Words[i]), Second: uint32(key.Words[i])}
	case s.Terms != nil:
		for n, t := range s.Terms {
			sum += t.sum(h.Fingerprint, h.Seeds[n], leaves, i)
		}
	case s.Text == nil:
		sum = h.Seeds[0].sumInteger(h.Fingerprint, key.Words[i])
	case s.Text.isLong(key.Text[i]):
		sum = h.Seeds[0].sumLong(key.Text[i], s.Text.Depth, s.Fold)
	default:
		words := s.Text.words(key.Text[i])
		sum = h.Seeds[0].sumWords(h.Fingerprint, words[:s.Text.Reader.Words()], len(key.Text[i]))
	}
	if x = perfect.Split(sum, s.XBits()); h.Fingerprint == Linear {
		x.Second = x.First
	}
	return sum, x
}

// Seeds are the random numbers of a fingerprint, which reduces a key to a 64-bit sum.
type Seeds [MaxWords]uint64

func drawSeeds(rng *rand.Rand) (s Seeds) {
	for i := range s {
		s[i] = rng.Uint64() | 1
	}
	return s
}

func (s Seeds) sumInteger(f Fingerprint, key uint64) uint64 {
	if f == Linear {
		return key * s[0]
	}
	return word.Mix(key^s[0], s[1])
}

// sumWords returns the sum of a text of n bytes. A mixed one multiplies the words in pairs.
func (s Seeds) sumWords(f Fingerprint, words []uint64, n int) (sum uint64) {
	if f == Linear {
		for i, w := range words {
			sum += w * s[i]
		}
		return sum + uint64(n)*s[0]
	}
	s[1] *= uint64(n)
	for i, w := range words {
		s[i] ^= w
	}
	for i := 0; i < len(words); i += 2 {
		sum ^= word.Mix(s[i], s[i+1])
	}
	return sum
}

// sumLong works inwards from both ends of a text of over 8 bytes, until it is depth bytes deep or the ends meet.
func (s Seeds) sumLong(key string, depth int, fold bool) uint64 {
	n := uint(len(key))
	sum := uint64(n) * s[1]
	for at := uint(0); depth == WholeKey && 2*at < n || depth != WholeKey && at < uint(depth); at += 8 {
		x, y := word.Load8(key, at), word.Load8(key, n-8-at)
		if fold {
			x, y = word.Lower(x), word.Lower(y)
		}
		sum = word.Mix(x^s[0], y^sum)
	}
	return sum
}
