package fks

import (
	"slices"

	"github.com/fksgen/fksgen/universal"
)

// A draw onto m slots is free of collisions about e^(−n²/2m) of the time, so this
// many reach m near n²/20. At m = n², every draw passes more than half the time.
const oneLevelDraws = 1 << 16

// oneLevel returns the plan with the fewest slots that it finds.
func (s search[K]) oneLevel() (*Plan, error) {
	return s.run(func(f *universal.Fingerprint, sums []uint64) (*Plan, error) {
		n, xs := len(sums), make([]uint64, len(sums))
		for i, sum := range sums {
			xs[i], _ = f.Split(sum)
		}
		if firstRepeat(n, func(i int) uint64 { return xs[i] }) != nil {
			return nil, nil
		}
		draws := 0
		for m := 1 << log2(n); m <= 1<<log2(n*n); m *= 2 {
			// A slot holds the last draw that used it, which saves clearing them.
			used := make([]int, m)
			budget := oneLevelDraws
			if n*n > 32*m {
				budget /= 256 // only regular integers have a chance
			}
			for range budget {
				h, err := draw(s.rng, s.p, m)
				if err != nil {
					return nil, err
				}
				draws++
				if !slices.ContainsFunc(xs, func(x uint64) bool {
					slot := &used[h.Fast.Hash(x)]
					taken := *slot == draws
					*slot = draws
					return taken
				}) {
					return oneLevelPlan(h, xs, draws), nil
				}
			}
		}
		return nil, nil
	})
}

func oneLevelPlan(h Func, xs []uint64, draws int) *Plan {
	plan := &Plan{Layout: OneLevel, First: h, Slots: make([]uint32, h.Size()), Stats: flatStats(len(xs), h.Size())}
	for i, x := range xs {
		plan.Slots[h.Fast.Hash(x)] = uint32(i)
	}
	plan.Stats.Attempts = draws
	return plan
}
