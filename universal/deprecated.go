package universal

// This file holds the exported API that the tables no longer use. It keeps working.

import (
	"math/bits"
	"math/rand/v2"

	"github.com/fksgen/fksgen/internal/word"
)

// MaxWords is the most 64-bit words that a [Shape] can read from a key.
//
// Deprecated: The packages fks and codegen no longer use this.
const MaxWords = 8

// StepBits is the number of fraction bits in [Span.Step].
//
// Deprecated: The packages fks and codegen no longer use this.
const StepBits = 10

// A Span reads Count loads of Width bytes (1, 4 or 8), spread evenly from a
// key's first byte to its last, and packs them into words from the low end.
// The loads overlap, so one span takes in every byte of any key of Width to
// Width·Count bytes without a branch or a loop over the length.
//
// Deprecated: The packages fks and codegen no longer use this.
type Span struct{ Width, Count int }

// Cover returns the length of the longest key that s reads in full.
func (s Span) Cover() int { return s.Width * s.Count }

// Words returns the number of words that s fills.
func (s Span) Words() int { return (s.Cover() + 7) / 8 }

// Step places load i: in a key of n bytes it starts at (n−Width)·Step >> StepBits.
func (s Span) Step(i int) int {
	if s.Count < 2 {
		return 0
	}
	return (i<<StepBits + s.Count - 2) / (s.Count - 1)
}

// A Shape says which bytes of a string key are read into words, and which of
// the words go into its fingerprint. It is plain data, so that one value can be
// both evaluated and printed as code.
//
// Two keys of the same length, at most [Shape.Cover], are equal if their words are.
//
// Deprecated: The packages fks and codegen no longer use this.
type Shape struct {
	// Spans are tried in order, and the first that fits the key reads it.
	// If none fits, its words are zero.
	Spans []Span
	// Probe adds a last word: the first, middle and last byte of a key, and above
	// them its length. That word alone is then hashed, and Hashed is not used.
	Probe bool
	// Hashed lists the words that go into the fingerprint, beside the length.
	Hashed []int
	// Whole adds every byte of a key longer than Cover, which must then be 16 or more.
	Whole bool
	// Fold reads ASCII letters as lower case.
	Fold bool
}

// ProbeSpan returns the span that reads the bytes of [Shape.Probe].
//
// Deprecated: The packages fks and codegen no longer use this.
func ProbeSpan() Span { return Span{Width: 1, Count: 3} }

// Cover returns the length of the longest key that the words hold in full.
func (s *Shape) Cover() int {
	switch {
	case len(s.Spans) > 0:
		return s.Spans[0].Cover()
	case s.Probe:
		return ProbeSpan().Cover()
	}
	return 0
}

// Words returns the number of words that s fills.
func (s *Shape) Words() (n int) {
	if len(s.Spans) > 0 {
		n = s.Spans[0].Words()
	}
	if s.Probe {
		n++
	}
	return n
}

// Read returns the words of key. Those past [Shape.Words] are zero.
func (s *Shape) Read(key string) (words [MaxWords]uint64) {
	for _, span := range s.Spans {
		if len(key) >= span.Width {
			span.read(&words, 0, key)
			break
		}
	}
	if s.Probe && key != "" {
		last := (s.Words() - 1) % MaxWords
		words[last] = uint64(len(key)) << (8 * ProbeSpan().Cover())
		ProbeSpan().read(&words, last, key)
	}
	if s.Fold {
		for i, w := range words {
			words[i] = word.Lower(w)
		}
	}
	return words
}

func (s Span) read(words *[MaxWords]uint64, first int, key string) {
	for i := range s.Count {
		at := uint(len(key)-s.Width) * uint(s.Step(i)) >> StepBits
		var w uint64
		switch s.Width {
		case 1:
			w = uint64(key[at])
		case 4:
			w = word.Load4(key, at)
		case 8:
			w = word.Load8(key, at)
		}
		place := uint(8*first + i*s.Width)
		words[place/8%MaxWords] |= w << (place % 8 * 8)
	}
}

// A Fingerprint reduces a key to a 64-bit sum, and the sum to one x below p for
// each level of a table. Keys with the same x collide under every (a, b), so a
// builder checks the sums and draws again when they clash.
//
// Deprecated: The packages fks and codegen no longer use this.
type Fingerprint struct {
	Shape // how string keys are read; zero for integer keys

	// Seeds holds one seed for each hashed word, and the last for [Shape.Whole].
	Seeds [MaxWords + 1]uint64
	// Bits is the width of x.
	Bits uint
	// Identity marks integer keys that are all below p, and so are their own x.
	Identity bool
}

// DrawFingerprint returns a fingerprint with fresh seeds whose x are below p.
//
// Deprecated: The packages fks and codegen no longer use this.
func DrawFingerprint(rng *rand.Rand, shape Shape, p uint64) Fingerprint {
	f := Fingerprint{Shape: shape, Bits: uint(bits.Len64(p|1) - 1)}
	for i := range f.Seeds {
		f.Seeds[i] = rng.Uint64()
	}
	return f
}

// Sum returns the sum of a string key. The hashed words are seeded and
// multiplied in pairs, and the length joins the first pair. A probe is just
// multiplied by an odd seed, which mixes it well into the top of the sum.
func (f *Fingerprint) Sum(key string) (sum uint64) {
	words := f.Read(key)
	if f.Probe {
		return words[(f.Words()-1)%MaxWords] * (f.Seeds[0] | 1)
	}
	terms := f.Seeds
	terms[1] *= uint64(len(key))
	count := min(len(f.Hashed), MaxWords)
	for i, w := range f.Hashed[:count] {
		terms[i] ^= words[uint(w)%MaxWords]
	}
	for i := 0; i < count; i += 2 {
		sum ^= word.Mix(terms[i], terms[i+1])
	}
	if f.Whole && len(key) > max(f.Cover(), 16) {
		sum = sumWhole(f, sum, key)
	}
	return sum
}

// sumWhole adds all of key to sum, in blocks of 16 bytes of which the last overlaps.
func sumWhole[S string | []byte](f *Fingerprint, sum uint64, key S) uint64 {
	add := func(x, y uint64) {
		if f.Fold {
			x, y = word.Lower(x), word.Lower(y)
		}
		sum = word.Mix(x^f.Seeds[MaxWords], y^sum)
	}
	last := uint(len(key)) - 16
	for i := uint(0); i < last; i += 16 {
		add(word.Load8(key, i), word.Load8(key, i+8))
	}
	add(word.Load8(key, last), word.Load8(key, last+8))
	return sum
}

// SumInteger returns the sum of an integer key. A signed key is sign-extended.
func (f *Fingerprint) SumInteger(key uint64) uint64 {
	if f.Identity {
		return key
	}
	return word.Mix(key^f.Seeds[0], f.Seeds[1])
}

// Split returns the x of the first level and of the second: the top and the
// bottom of the sum. One x for both would clash in any large set, so a probe,
// which has only the top, is for small ones.
func (f *Fingerprint) Split(sum uint64) (x1, x2 uint64) {
	if f.Identity {
		return sum, sum
	}
	x1 = sum >> (-f.Bits & 63)
	if f.Probe {
		return x1, x1
	}
	return x1, sum & (1<<(f.Bits&63) - 1)
}

// GeneralShape returns the shape for tables built at run time, which cannot be
// compiled to fit their keys. It suits any set, and holds 16 bytes in two words.
//
// Deprecated: The packages fks and codegen no longer use this.
func GeneralShape(fold bool) Shape {
	return Shape{Spans: []Span{{4, 4}, {1, 3}}, Hashed: []int{0, 1}, Whole: true, Fold: fold}
}

// SumGeneral returns what [Fingerprint.Sum] and [Shape.Read] do for a
// fingerprint of [GeneralShape], with or without Whole, several times as fast.
//
// Deprecated: The packages fks and codegen no longer use this.
func SumGeneral[S string | []byte](f *Fingerprint, key S) (sum, w0, w1 uint64) {
	const third, twoThirds = (1<<StepBits + 2) / 3, (2<<StepBits + 2) / 3
	n := uint(len(key))
	if n >= 4 {
		w0 = word.Load4(key, 0) | word.Load4(key, (n-4)*third>>StepBits)<<32
		w1 = word.Load4(key, (n-4)*twoThirds>>StepBits) | word.Load4(key, n-4)<<32
	} else if n > 0 {
		w0 = uint64(key[0]) | uint64(key[(n-1)/2])<<8 | uint64(key[n-1])<<16
	}
	if f.Fold {
		w0, w1 = word.Lower(w0), word.Lower(w1)
	}
	sum = word.Mix(w0^f.Seeds[0], w1^uint64(n)*f.Seeds[1])
	if f.Whole && n > 16 {
		sum = sumWhole(f, sum, key)
	}
	return sum, w0, w1
}
