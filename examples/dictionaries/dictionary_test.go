package main

import (
	"maps"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var everyone = slices.Concat(universalChains, others)

func TestAgainstAMap(t *testing.T) {
	for _, c := range everyone {
		for seed := range uint64(8) {
			rng := rand.New(rand.NewPCG(seed, 0))
			d, model := c.create(rng, rng.IntN(20)), map[uint32]uint32{}
			keys := append(randomKeys(rng, 1+rng.IntN(150)).keys, 0, p-1)
			for step := range 3000 {
				key := keys[rng.IntN(len(keys))]
				// The dictionary fills up and drains, by turns.
				insertShare := []float64{0.9, 0.02}[step/750%2]
				if rng.Float64() < insertShare {
					d.Insert(key, uint32(step))
					model[key] = uint32(step)
				} else {
					d.Delete(key)
					delete(model, key)
				}
				if step%10 != 0 {
					continue
				}
				for _, key := range keys {
					want, present := model[key]
					if got, ok, _ := d.Search(key); got != want || ok != present {
						t.Fatalf("%s, seed %d, step %d: Search(%d) = %d, %v; want %d, %v", c.name, seed, step, key, got, ok, want, present)
					}
				}
			}
		}
	}
}

func TestSkipListNeighbours(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	s, model := newSkipList(rng), map[uint32]bool{}
	for range 2000 {
		if key := rng.Uint32N(100); model[key] {
			s.Delete(key)
			delete(model, key)
		} else {
			s.Insert(key, 0)
			model[key] = true
		}
		query, sorted := rng.Uint32N(100), slices.Sorted(maps.Keys(model))
		below, _ := slices.BinarySearch(sorted, query)
		if got, ok := s.Predecessor(query); ok != (below > 0) || ok && got != sorted[below-1] {
			t.Fatalf("Predecessor(%d) = %d, %v in %v", query, got, ok, sorted)
		}
		above, _ := slices.BinarySearch(sorted, query+1)
		if got, ok := s.Successor(query); ok != (above < len(sorted)) || ok && got != sorted[above] {
			t.Fatalf("Successor(%d) = %d, %v in %v", query, got, ok, sorted)
		}
	}
}

// The mean of each count over 20 seeds must be within 3% of a prediction that
// says "about", and no more than 1% above one that says "at most".
func TestPredictions(t *testing.T) {
	const seeds, aboutTolerance, atMostTolerance = 20, 0.03, 0.01
	for _, c := range everyone {
		for _, n := range []int{700, 3000} {
			var means []claim
			for seed := range uint64(seeds) {
				rng := rand.New(rand.NewPCG(seed, 1))
				w, d := randomKeys(rng, n), c.create(rng, n)
				w.fill(d)
				p, ok := d.(predictor)
				if !ok {
					continue
				}
				for i, claim := range p.claims(w.countProbes(d)) {
					claim.measured /= seeds
					if seed == 0 {
						means = append(means, claim)
					} else {
						means[i].measured += claim.measured
					}
				}
			}
			if means == nil && c.name != "Go's map" {
				t.Errorf("%s predicts nothing", c.name)
			}
			for _, m := range means {
				off := m.measured/m.predicted - 1
				if m.relation == about && math.Abs(off) > aboutTolerance || m.relation == atMost && off > atMostTolerance || math.IsNaN(off) {
					t.Errorf("%s, %d keys, %s: measured %.3f, predicted %s %.3f", c.name, n, m.what, m.measured, m.relation, m.predicted)
				}
			}
		}
	}
}

func TestMultiplesOfMRuinOnlyDivision(t *testing.T) {
	const n, draws = 500, 200
	rng, w := rand.New(rand.NewPCG(1, 2)), multiples(n)
	hits := func(c contestant) (sorted []float64) {
		for range draws {
			d := c.create(rng, n)
			w.fill(d)
			sorted = append(sorted, w.countProbes(d).hit)
		}
		slices.Sort(sorted)
		return sorted
	}
	if best := hits(byDivision)[0]; best != (n+1)/2.0 {
		t.Errorf("division takes %v probes a hit, want one chain of all %d keys", best, n)
	}
	// A rare draw is as bad as division, which makes the mean of a sample useless.
	// But the expected extra probes are under 1, so at most a tenth of draws take 10.
	for _, c := range universalChains {
		if got := hits(c); got[draws/2] > 2 || got[draws*9/10] > 11 {
			t.Errorf("%s: the median draw takes %.2f probes a hit, and one in ten %.2f", c.name, got[draws/2], got[draws*9/10])
		}
	}
}

func TestTable(t *testing.T) {
	var out strings.Builder
	if err := compare(&out, rand.New(rand.NewPCG(1, 0)), 100); err != nil {
		t.Fatal(err)
	}
	for _, row := range []string{`cuckoo hashing .* 2\.00 ≤ 2\.00 +worst probes`, `chaining, division +50\.50 +100\.00 +100 `, `Go's map +- `} {
		if !regexp.MustCompile(row).MatchString(out.String()) {
			t.Errorf("no row %s in:\n%s", row, out.String())
		}
	}
}
