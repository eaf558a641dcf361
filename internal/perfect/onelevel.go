package perfect

import (
	"fmt"
	"math/rand/v2"

	"github.com/fksgen/fksgen/universal"
)

// OneLevelKeys is the most keys that one level takes.
const OneLevelKeys = 1024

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
	n := len(xs)
	_, _, repeats := FirstRepeat(n, func(i int) uint32 { return xs[i].First })
	if repeats {
		return nil
	}

	draws := 0
	maxSlots := ceilPowerOfTwo(n * n)
	for m := ceilPowerOfTwo(n); m <= maxSlots; m *= 2 {
		marks := make([]int, m)
		for range oneLevelDraws(n, m) {
			h := draw(rng, p, m)
			draws++
			if markSlots(&h.Fast, xs, marks, draws) {
				return oneLevelTable(h, xs, draws)
			}
		}
	}
	return nil
}

// oneLevelDraws returns how many functions to try for n keys in m slots.
//
// A draw is free of collisions about e^(−n²/2m) of the time, so 2¹⁶ draws reach
// an m near n²/20. At m = n², a draw passes more than half the time.
func oneLevelDraws(n, m int) int {
	if n*n > 32*m {
		return 1 << 8 // only regularly spaced integers have a chance
	}
	return 1 << 16
}

// markSlots writes mark in the slot of each key, and reports whether no slot got it twice.
// Each function has a new mark, which saves clearing the slots between functions.
func markSlots(h *universal.Fast, xs []X, marks []int, mark int) bool {
	for _, x := range xs {
		slot := h.Hash(uint64(x.First))
		if marks[slot] == mark {
			return false
		}
		marks[slot] = mark
	}
	return true
}

// oneLevelTable returns the table for a function that has no collisions.
func oneLevelTable(h Func, xs []X, draws int) *Table {
	slots := make([]uint32, h.Size())
	for position, x := range xs {
		slots[h.Fast.Hash(uint64(x.First))] = uint32(position)
	}

	stats := flatStats(len(xs), len(slots))
	stats.Attempts = draws
	return &Table{First: h, Slots: slots, Stats: stats}
}
