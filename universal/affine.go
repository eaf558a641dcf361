package universal

import (
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
)

// Affine is one function ((a·x + b) mod p) mod m.
// The zero Affine maps everything to 0.
type Affine struct {
	a, b, p, m uint64
}

// NewAffine returns the function with the given parameters.
// It requires a prime p, 1 ≤ a < p, 0 ≤ b < p and m ≥ 1.
func NewAffine(a, b, p, m uint64) (Affine, error) {
	if err := checkPrime(p); err != nil {
		return Affine{}, err
	}
	switch {
	case a == 0 || a >= p:
		return Affine{}, fmt.Errorf("universal: a = %d is not in [1, %d)", a, p)
	case b >= p:
		return Affine{}, fmt.Errorf("universal: b = %d is not in [0, %d)", b, p)
	case m == 0:
		return Affine{}, errors.New("universal: m = 0 leaves no value to hash to")
	}
	return Affine{a: a, b: b, p: p, m: m}, nil
}

// DrawAffine picks a function uniformly from the family for p and m.
func DrawAffine(rng *rand.Rand, p, m uint64) (Affine, error) {
	if err := checkPrime(p); err != nil {
		return Affine{}, err
	}
	a := 1 + rng.Uint64N(p-1)
	b := rng.Uint64N(p)
	return NewAffine(a, b, p, m)
}

func checkPrime(p uint64) error {
	if !IsPrime(p) {
		return fmt.Errorf("universal: %d is not prime", p)
	}
	return nil
}

// Params returns the function's parameters.
func (h Affine) Params() (a, b, p, m uint64) { return h.a, h.b, h.p, h.m }

// Hash returns ((a·x + b) mod p) mod m. The family's bound holds for x < p.
func (h Affine) Hash(x uint64) uint64 {
	if h.m == 0 {
		return 0
	}
	return mulAddMod(h.a, x, h.b, h.p) % h.m
}

// mulAddMod returns (a·x + b) mod p without overflow.
func mulAddMod(a, x, b, p uint64) uint64 {
	hi, lo := bits.Mul64(a, x)
	lo, carry := bits.Add64(lo, b, 0)
	return bits.Rem64(hi+carry, lo, p)
}
