package fks

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

// BenchmarkBuild is for profiling. examples/benchmark races lookups and rivals.
func BenchmarkBuild(b *testing.B) {
	rng, keys := rand.New(rand.NewPCG(1, 2)), make([]string, 1_000_000)
	for i := range keys {
		keys[i] = strconv.FormatInt(int64(i), 36) + "-abcdefghijklmnop"[:1+rng.IntN(16)]
	}
	b.Run("fks", func(b *testing.B) {
		for b.Loop() {
			if _, err := Build(keys); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("map", func(b *testing.B) {
		for b.Loop() {
			index := make(map[string]int, len(keys))
			for i, key := range keys {
				index[key] = i
			}
		}
	})
}
