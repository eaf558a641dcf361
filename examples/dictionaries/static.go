package main

import (
	"iter"
	"math/rand/v2"
)

// staticFKS is the textbook's table, with m = n and nᵢ² slots. It cannot change,
// so it goes behind a rebuilt.
type staticFKS struct {
	twoLevel
	draws int
}

func newStaticFKS(rng *rand.Rand, entries []entry) *staticFKS {
	s := &staticFKS{twoLevel: twoLevel{rng: rng}}
	s.draws = s.build(entries, max(len(entries), 1))
	return s
}

func (s *staticFKS) all() iter.Seq2[uint32, uint32] {
	return func(yield func(key, value uint32) bool) {
		for _, e := range s.entries() {
			if !yield(e.key, e.value) {
				return
			}
		}
	}
}

func (s *staticFKS) claims(measured probeCounts) []claim {
	const trials = 40
	entries := s.entries()
	n, sum, over, filled := float64(len(entries)), 0.0, 0.0, 0.0
	for range trials {
		_, _, squares := split(s.rng, entries, len(entries))
		if sum += float64(squares); float64(squares) > 4*n {
			over++
		}
	}
	for _, b := range s.buckets {
		filled += float64(min(len(b.slots), 1))
	}
	return []claim{
		{"worst probes", float64(measured.worst), atMost, 2},
		{"mean Σ nᵢ²/n: (2n−1)/n", sum / trials / n, atMost, (2*n - 1) / n},
		{"share of draws with Σ nᵢ² > 4n", over / trials, atMost, 0.5},
		{"draws a bucket", float64(s.draws) / filled, atMost, 2},
	}
}
