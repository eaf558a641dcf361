package universal

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// DotProduct is one function Σ aᵢ·kᵢ mod m, over the base-m digits kᵢ of a key,
// for a prime m. Two different keys collide under exactly 1/m of these functions.
// The zero DotProduct maps everything to 0.
type DotProduct struct {
	a []uint64
	m uint64
}

// NewDotProduct returns the function with the coefficients a, each of which must be below the
// prime m. The first coefficient is for the lowest digit. Digits that have no coefficient are ignored.
func NewDotProduct(a []uint64, m uint64) (DotProduct, error) {
	if err := checkPrime(m); err != nil {
		return DotProduct{}, err
	}
	if len(a) == 0 || slices.Max(a) >= m {
		return DotProduct{}, fmt.Errorf("universal: a dot product needs one or more coefficients in [0, %d)", m)
	}
	return DotProduct{a: slices.Clone(a), m: m}, nil
}

// DrawDotProduct picks a function uniformly from the family for the prime m,
// with enough coefficients for any 64-bit key.
func DrawDotProduct(rng *rand.Rand, m uint64) (DotProduct, error) {
	if err := checkPrime(m); err != nil {
		return DotProduct{}, err
	}

	// Draw one coefficient for each digit of the greatest key.
	var a []uint64
	for rest := uint64(math.MaxUint64); rest > 0; rest /= m {
		a = append(a, rng.Uint64N(m))
	}
	return DotProduct{a: a, m: m}, nil
}

// Hash returns Σ aᵢ·kᵢ mod m.
func (d DotProduct) Hash(key uint64) (sum uint64) {
	for _, coefficient := range d.a {
		if key == 0 {
			break
		}
		digit := key % d.m
		sum = mulAddMod(coefficient, digit, sum, d.m)
		key /= d.m
	}
	return sum
}
