package main

import (
	"math/rand/v2"

	"github.com/fksgen/fksgen/universal"
)

// p is the prime of every hash function here. Keys must be below it.
const p = universal.Prime32

// A hash maps a key to one of m places.
type hash func(key uint32) int

// A family draws a hash for m places.
type family func(rng *rand.Rand, m int) hash

// affine draws ((ax + b) mod p) mod m.
func affine(rng *rand.Rand, m int) hash {
	return hashOf(universal.DrawAffine(rng, p, uint64(m)))
}

// linear draws (ax mod p) mod m.
func linear(rng *rand.Rand, m int) hash {
	return hashOf(universal.DrawLinear(rng, p, uint64(m)))
}

// dotProduct draws a dot product with the key's digits in base m, which must be prime.
func dotProduct(rng *rand.Rand, m int) hash {
	return hashOf(universal.DrawDotProduct(rng, uint64(m)))
}

// hashOf adapts a function from package universal. It panics on an error, which would be a mistake
// in this program and not in its input.
func hashOf[H interface{ Hash(uint64) uint64 }](h H, err error) hash {
	if err != nil {
		panic(err)
	}
	return func(key uint32) int {
		return int(h.Hash(uint64(key)))
	}
}

// division returns x mod m. It is not random, so some sets of keys are always bad for it.
func division(_ *rand.Rand, m int) hash {
	return func(key uint32) int {
		return int(key % uint32(m))
	}
}

// multiplication returns ⌊m·frac(xA)⌋, with Knuth's A = (√5 − 1)/2. It is not random either.
func multiplication(_ *rand.Rand, m int) hash {
	const a = 0x9e3779b9 // A·2³²
	return func(key uint32) int {
		fraction := key * a // the whole part overflows
		return int(uint64(fraction) * uint64(m) >> 32)
	}
}

func nextPrime(n int) int {
	prime, _ := universal.NextPrime(uint64(n))
	return int(prime)
}
