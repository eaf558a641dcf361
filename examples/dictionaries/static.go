package main

import (
	"iter"
	"math/rand/v2"
)

// staticFKS is the textbook's table, with m = n buckets and nᵢ² slots in each. It cannot change,
// so [rebuilt] wraps it to make a dictionary.
type staticFKS struct {
	table twoLevel
	draws int // the number of hashes that were drawn for the second level
}

func newStaticFKS(rng *rand.Rand, entries []entry) *staticFKS {
	s := &staticFKS{table: twoLevel{rng: rng}}
	s.draws = s.table.build(entries, max(len(entries), 1))
	return s
}

func (s *staticFKS) Search(key uint32) (value uint32, ok bool, probes int) {
	return s.table.search(key)
}

func (s *staticFKS) all() iter.Seq2[uint32, uint32] {
	return func(yield func(key, value uint32) bool) {
		for _, e := range s.table.entries() {
			if !yield(e.key, e.value) {
				return
			}
		}
	}
}

func (s *staticFKS) claims(measured probeCounts) []claim {
	entries := s.table.entries()
	n := float64(len(entries))

	// Two of the claims are about a random first level, so draw many.
	const trials = 40
	var squares, rejected float64
	for range trials {
		part := drawPartition(s.table.rng, entries, len(entries))
		squares += float64(part.squares)
		if part.squares > 4*len(entries) {
			rejected++
		}
	}

	var usedBuckets float64
	for _, b := range s.table.buckets {
		if len(b.slots) > 0 {
			usedBuckets++
		}
	}

	return []claim{
		{"worst probes", float64(measured.worst), atMost, 2},
		{"mean Σ nᵢ²/n: (2n−1)/n", squares / trials / n, atMost, (2*n - 1) / n},
		{"share of draws with Σ nᵢ² > 4n", rejected / trials, atMost, 0.5},
		{"draws a bucket", float64(s.draws) / usedBuckets, atMost, 2},
	}
}
