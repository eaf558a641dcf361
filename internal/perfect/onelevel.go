package perfect

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

const (
	// OneLevelKeys is the most keys that one level takes.
	OneLevelKeys = 1024
	// A draw onto m slots is free of collisions about e^(−n²/2m) of the time, so this
	// many reach m near n²/20. At m = n², every draw passes more than half the time.
	oneLevelDraws = 1 << 16
)

// CheckOneLevel returns an error that says why n keys do not suit one level, or nil.
func CheckOneLevel(n int) error {
	if n > OneLevelKeys {
		return fmt.Errorf("its space grows with n², so it takes at most %d keys, and there are %d", OneLevelKeys, n)
	}
	return nil
}

// OneLevel returns the smallest table that it finds in which the first level alone
// has no collisions. It returns nil if two keys have the same x.
func OneLevel(rng *rand.Rand, p uint64, xs []X) *Table {
	n, draws := len(xs), 0
	if _, _, found := FirstRepeat(n, func(i int) uint32 { return xs[i].First }); found {
		return nil
	}
	for m := 1 << log2(n); m <= 1<<log2(n*n); m *= 2 {
		// A slot holds the last draw that used it, which saves clearing them.
		used := make([]int, m)
		budget := oneLevelDraws
		if n*n > 32*m {
			budget /= 256 // only regularly spaced integers have a chance
		}
		for range budget {
			h := draw(rng, p, m)
			draws++
			if !slices.ContainsFunc(xs, func(x X) bool {
				slot := &used[h.Fast.Hash(uint64(x.First))]
				taken := *slot == draws
				*slot = draws
				return taken
			}) {
				return oneLevelTable(h, xs, draws)
			}
		}
	}
	return nil
}

func oneLevelTable(h Func, xs []X, draws int) *Table {
	t := &Table{First: h, Slots: make([]uint32, h.Size()), Stats: flatStats(len(xs), h.Size())}
	for i, x := range xs {
		t.Slots[h.Fast.Hash(uint64(x.First))] = uint32(i)
	}
	t.Stats.Attempts = draws
	return t
}
