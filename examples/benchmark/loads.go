package main

import (
	"math/rand/v2"
	"strings"

	"github.com/fksgen/fksgen/examples/benchmark/internal/race"
)

// randomLoads names the loads of makeLoads.
var randomLoads = []string{"hit", "miss", "mix"}

// textLoad names the words of real text, in order.
const textLoad = "text"

// makeLoads returns queries in random order: all hits, all misses, and half of
// each. Misses are those of the candidates that are not keys.
func makeLoads[K comparable](keys []K, size int, candidate func(*rand.Rand) K) map[string][]K {
	rng, index := rand.New(rand.NewPCG(2, 2)), race.Index(keys)
	loads := map[string][]K{}
	for name, hitShare := range []float64{1, 0, 0.5} {
		queries := make([]K, max(size, len(keys)))
		for i := range queries {
			queries[i] = keys[rng.IntN(len(keys))]
			for isKey := rng.Float64() >= hitShare; isKey; _, isKey = index[queries[i]] {
				queries[i] = candidate(rng)
			}
		}
		loads[randomLoads[name]] = queries
	}
	return loads
}

// uniformLoads makes misses that look like keys: the start of one with the end
// of another, and now and then a letter more, which makes a miss of any set.
func (w *workshop) uniformLoads(keys []string) map[string][]string {
	return makeLoads(keys, w.queries, func(rng *rand.Rand) string {
		start, end, cut := keys[rng.IntN(len(keys))], keys[rng.IntN(len(keys))], rng.Float64()
		query := start[:int(cut*float64(len(start)))] + end[int(cut*float64(len(end))):]
		if rng.IntN(16) == 0 {
			query += "s"
		}
		return query
	})
}

// mixedCaseLoads spells a third of the queries in lower case, a third in upper
// case, and a third with a capital first.
func (w *workshop) mixedCaseLoads(keys []string) map[string][]string {
	var lower []string
	for _, key := range keys {
		lower = append(lower, strings.ToLower(key))
	}
	rng, loads := rand.New(rand.NewPCG(3, 3)), w.uniformLoads(lower)
	for _, name := range randomLoads {
		for i, q := range loads[name] {
			capitals := min(len(q), []int{0, 1, len(q)}[rng.IntN(3)])
			loads[name][i] = strings.ToUpper(q[:capitals]) + q[capitals:]
		}
	}
	return loads
}
