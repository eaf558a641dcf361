package main

import (
	"math/rand/v2"
	"strings"

	"github.com/fksgen/fksgen/examples/benchmark/internal/race"
)

// loads holds lists of queries by name.
type loads[K key] map[string][]K

// randomLoads lists the loads whose queries are in random order.
var randomLoads = []struct {
	name     string
	hitShare float64
}{
	{"hit", 1},
	{"miss", 0},
	{"mix", 0.5},
}

// textLoad is the name of the load that has the words of a real text, in order.
const textLoad = "text"

// loadNames returns the name of every load.
func loadNames() []string {
	var names []string
	for _, load := range randomLoads {
		names = append(names, load.name)
	}
	return append(names, textLoad)
}

// makeLoads returns the random loads, each with at least size queries. For a miss, it calls
// candidate until the result is not a key.
func makeLoads[K key](keys []K, size int, candidate func(*rand.Rand) K) loads[K] {
	rng := rand.New(rand.NewPCG(2, 2))
	index := race.Index(keys)

	drawMiss := func() K {
		for {
			query := candidate(rng)
			if _, isKey := index[query]; !isKey {
				return query
			}
		}
	}

	all := loads[K]{}
	for _, load := range randomLoads {
		queries := make([]K, max(size, len(keys)))
		for i := range queries {
			queries[i] = pick(rng, keys)
			if rng.Float64() >= load.hitShare {
				queries[i] = drawMiss()
			}
		}
		all[load.name] = queries
	}
	return all
}

// pick returns a random element of list.
func pick[T any](rng *rand.Rand, list []T) T {
	return list[rng.IntN(len(list))]
}

// uniformLoads returns the random loads for string keys, with misses that look like keys.
func (w *workshop) uniformLoads(keys []string) loads[string] {
	return makeLoads(keys, w.settings.queries, func(rng *rand.Rand) string {
		return lookalike(rng, keys)
	})
}

// lookalike joins the start of one key to the end of another. It sometimes adds a letter, so that
// even a set of one key has misses.
func lookalike(rng *rand.Rand, keys []string) string {
	first := pick(rng, keys)
	second := pick(rng, keys)

	share := rng.Float64()
	cut := func(key string) int { return int(share * float64(len(key))) }
	query := first[:cut(first)] + second[cut(second):]

	if rng.IntN(16) == 0 {
		query += "s"
	}
	return query
}

// mixedCaseLoads is like uniformLoads, but spells a third of the queries in lower case, a third
// with a capital first, and a third in upper case.
func (w *workshop) mixedCaseLoads(keys []string) loads[string] {
	rng := rand.New(rand.NewPCG(3, 3))

	all := w.uniformLoads(toLower(keys))
	for _, load := range randomLoads {
		queries := all[load.name]
		for i, query := range queries {
			capitals := pick(rng, []int{0, min(1, len(query)), len(query)})
			queries[i] = strings.ToUpper(query[:capitals]) + query[capitals:]
		}
	}
	return all
}
