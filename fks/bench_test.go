package fks

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// These benchmarks are for profiling. examples/benchmark compares the package with its rivals.

func randomKeys(n int) []string {
	rng, keys := rand.New(rand.NewPCG(1, 2)), make([]string, n)
	for i := range keys {
		keys[i] = strconv.FormatInt(int64(i), 36) + "-abcdefghijklmnop"[:1+rng.IntN(16)]
	}
	return keys
}

func fillMap[K Key](keys []K) map[K]int {
	index := make(map[K]int, len(keys))
	for i, key := range keys {
		index[key] = i
	}
	return index
}

func BenchmarkBuild(b *testing.B) {
	keys := randomKeys(1_000_000)
	b.Run("Build", func(b *testing.B) {
		for b.Loop() {
			mustBuild(b, keys)
		}
	})
	b.Run("Open", func(b *testing.B) {
		b.ReportAllocs()
		data := save(b, mustBuild(b, keys))
		for b.Loop() {
			if _, err := Open[string](data); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("map", func(b *testing.B) {
		for b.Loop() {
			fillMap(keys)
		}
	})
}

func BenchmarkLookup(b *testing.B) {
	for _, n := range []int{1000, 20_000, 100_000, 300_000, 1_000_000} {
		rng, keys := rand.New(rand.NewPCG(3, 4)), randomKeys(n)
		var text strings.Builder
		queries, integers, integerQueries := make([]string, 1<<18), make([]uint64, n), make([]uint64, 1<<18)
		for i := range integers {
			integers[i] = rng.Uint64()
		}
		for i := range queries {
			start := text.Len()
			text.WriteString(keys[rng.IntN(n)])
			queries[i], integerQueries[i] = text.String()[start:], integers[rng.IntN(n)]
		}
		b.Run(strconv.Itoa(n)+" strings", func(b *testing.B) { benchmarkLookups(b, keys, queries) })
		b.Run(strconv.Itoa(n)+" integers", func(b *testing.B) { benchmarkLookups(b, integers, integerQueries) })
	}
}

func benchmarkLookups[K Key](b *testing.B, keys, queries []K) {
	table, index, positions := mustBuild(b, keys), fillMap(keys), make([]int, len(queries))
	run := func(name string, lookupAll func()) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				lookupAll()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(queries)), "ns/op")
		})
	}
	run("Lookup", func() {
		for i, query := range queries {
			positions[i], _ = table.Lookup(query)
		}
	})
	run("LookupAll", func() { table.LookupAll(queries, positions) })
	run("map", func() {
		for i, query := range queries {
			positions[i] = index[query]
		}
	})
}
