package universal

import (
	"math/bits"
	"math/rand/v2"
)

// A Fingerprint reduces a key to a 64-bit sum, and the sum to one x below p for
// each level of a table. Keys with the same x collide under every (a, b), so a
// builder checks the sums and draws again when they clash.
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
		sum ^= mix(terms[i], terms[i+1])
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
			x, y = lower(x), lower(y)
		}
		sum = mix(x^f.Seeds[MaxWords], y^sum)
	}
	last := uint(len(key)) - 16
	for i := uint(0); i < last; i += 16 {
		add(load8(key, i), load8(key, i+8))
	}
	add(load8(key, last), load8(key, last+8))
	return sum
}

// SumInteger returns the sum of an integer key. A signed key is sign-extended.
func (f *Fingerprint) SumInteger(key uint64) uint64 {
	if f.Identity {
		return key
	}
	return mix(key^f.Seeds[0], f.Seeds[1])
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
