package main

import (
	"math/rand/v2"

	"github.com/fksgen/fksgen/universal"
)

// p is the prime of every hash function here. Keys must be below it.
const p = universal.Prime32

// A dictionary maps keys to values.
type dictionary interface {
	// Insert sets the value of key.
	Insert(key, value uint32)
	// Search also returns how many cells or nodes it looked at, or 0 if it cannot tell.
	Search(key uint32) (value uint32, ok bool, probes int)
	Delete(key uint32)
}

// A predictor is a dictionary of which theory has something to say.
type predictor interface {
	claims(measured probeCounts) []claim
}

// A claim is a measurement beside its prediction.
type claim struct {
	what      string
	measured  float64
	relation  string // about or atMost
	predicted float64
}

const about, atMost = "≈", "≤"

type entry struct{ key, value uint32 }

// A cell is an entry that may be absent.
type cell struct {
	entry
	full bool
}

func (c cell) holds(key uint32) bool { return c.full && c.key == key }

// answer returns the result of a search that ends at c.
func (c cell) answer(key uint32, probes int) (uint32, bool, int) {
	if !c.holds(key) {
		return 0, false, probes
	}
	return c.value, true, probes
}

func entriesOf(cells []cell) (entries []entry) {
	for _, c := range cells {
		if c.full {
			entries = append(entries, c.entry)
		}
	}
	return entries
}

// A hash takes a key to one of m places.
type hash func(key uint32) int

// A family picks a hash for m places.
type family func(rng *rand.Rand, m int) hash

// hashOf adapts a function from package universal. An error there is a mistake
// in this program, not in its input.
func hashOf[H interface{ Hash(uint64) uint64 }](h H, err error) hash {
	if err != nil {
		panic(err)
	}
	return func(key uint32) int { return int(h.Hash(uint64(key))) }
}

func affine(rng *rand.Rand, m int) hash { return hashOf(universal.DrawAffine(rng, p, uint64(m))) }
func linear(rng *rand.Rand, m int) hash { return hashOf(universal.DrawLinear(rng, p, uint64(m))) }

func dotProduct(rng *rand.Rand, m int) hash { return hashOf(universal.DrawDotProduct(rng, uint64(m))) }

// The two fixed methods ignore rng, and so some keys are always bad for them.

func division(_ *rand.Rand, m int) hash {
	return func(key uint32) int { return int(key % uint32(m)) }
}

// multiplication is ⌊m·frac(key·A)⌋, with Knuth's A = (√5 − 1)/2.
func multiplication(_ *rand.Rand, m int) hash {
	return func(key uint32) int { return int(uint64(key*0x9e3779b9) * uint64(m) >> 32) }
}

func nextPrime(n int) int {
	prime, _ := universal.NextPrime(uint64(n))
	return int(prime)
}
