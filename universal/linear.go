package universal

import "math/rand/v2"

// Linear is one function (a·x mod p) mod m, with 0 < a < p. It omits the b of
// [Affine], and so has a weaker bound: two different x below p collide under at most
// 2/m of these functions. The zero Linear maps everything to 0.
type Linear struct {
	h Affine // its b is 0
}

// NewLinear returns the function with the given parameters.
// It requires a prime p, 0 < a < p and m ≥ 1.
func NewLinear(a, p, m uint64) (Linear, error) {
	h, err := NewAffine(a, 0, p, m)
	return Linear{h: h}, err
}

// DrawLinear picks a function uniformly from the family for p and m.
func DrawLinear(rng *rand.Rand, p, m uint64) (Linear, error) {
	h, err := DrawAffine(rng, p, m)
	h.b = 0
	return Linear{h: h}, err
}

// Hash returns (a·x mod p) mod m.
func (l Linear) Hash(x uint64) uint64 { return l.h.Hash(x) }
