package perfect

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/fksgen/fksgen/universal"
)

// drawsPerSize is how many second-level functions a bucket tries before it doubles its slots.
// All buckets try the same functions, so each bucket stores only an index.
const drawsPerSize = 32

// TwoLevel draws one first-level function and builds the FKS table on it. It returns
// nil if the draw breaks a 4n bound, or if two keys of one bucket have the same second x.
func TwoLevel(rng *rand.Rand, p uint64, xs []X) *Table {
	t, g := firstLevel(rng, p, xs)
	if t == nil {
		return nil
	}

	largestBucket := len(t.Stats.Histogram) - 1
	t.Second = drawSecondLevel(rng, p, largestBucket)
	if !t.chooseFuncs(g, drawsPerSize) {
		return nil
	}
	if !t.reserve(g) {
		return nil
	}
	t.fillSlots(g)
	return t
}

// A member is a key in a bucket.
type member struct {
	x        uint32 // what the second level hashes
	position uint32 // the index of the key in the input
}

// groups holds the keys, sorted by bucket.
type groups struct {
	starts  []uint32 // bucket i is members[starts[i]:starts[i+1]]
	members []member
}

// len returns the number of buckets.
func (g groups) len() int { return len(g.starts) - 1 }

// at returns the keys of bucket i.
func (g groups) at(i int) []member { return g.members[g.starts[i]:g.starts[i+1]] }

// firstLevel draws a function and sorts the keys into its buckets.
// The table has no second level yet. It is nil if Σ nᵢ² > 4n.
func firstLevel(rng *rand.Rand, p uint64, xs []X) (*Table, groups) {
	// At up to 2.5 keys a bucket, Σ nᵢ² is expected at 3.5n or less,
	// and the first level stays small enough for the cache.
	leastBuckets := (2*len(xs) + 4) / 5
	first := draw(rng, p, ceilPowerOfTwo(leastBuckets))

	g := groupByBucket(&first.Fast, xs)
	stats, ok := measureBuckets(g)
	if !ok {
		return nil, groups{}
	}
	return &Table{First: first, Buckets: make([]Bucket, g.len()), Stats: stats}, g
}

// groupByBucket sorts the keys into buckets, with a counting sort.
func groupByBucket(first *universal.Fast, xs []X) groups {
	// One array serves all three steps, which saves a copy. First, count bucket i in next[i+2].
	buckets := first.Mask + 1
	next := make([]uint32, buckets+2)
	for _, x := range xs {
		bucket := first.Hash(uint64(x.First))
		next[bucket+2]++
	}

	// After these sums, next[i+1] is the start of bucket i.
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}

	// Each key advances next[i+1], until that is the end of bucket i and so the start of bucket i+1.
	members := make([]member, len(xs))
	for position, x := range xs {
		bucket := first.Hash(uint64(x.First))
		free := &next[bucket+1]
		members[*free] = member{x: x.Second, position: uint32(position)}
		*free++
	}
	return groups{starts: next[:buckets+1], members: members}
}

// measureBuckets counts the buckets of each size, and reports whether Σ nᵢ² ≤ 4n.
func measureBuckets(g groups) (Stats, bool) {
	stats := Stats{Keys: len(g.members), Buckets: g.len(), Attempts: 1}
	limit := 4 * int64(len(g.members))

	var sumSquares int64
	for i := range g.len() {
		size := len(g.at(i))
		sumSquares += int64(size) * int64(size)
		if sumSquares > limit {
			return Stats{}, false
		}

		for size >= len(stats.Histogram) {
			stats.Histogram = append(stats.Histogram, 0)
		}
		stats.Histogram[size]++
	}
	stats.SumSquares = int(sumSquares)
	return stats, true
}

// drawSecondLevel draws the functions that the buckets choose from: one onto a single slot,
// and then drawsPerSize onto each of 2, 4, 8, … slots. The sizes end at the square of the
// largest bucket, where a draw is free of collisions more than half the time.
func drawSecondLevel(rng *rand.Rand, p uint64, largestBucket int) []Func {
	sizes := ceilLog2(largestBucket * largestBucket)
	funcs := make([]Func, 0, 1+drawsPerSize*sizes)

	funcs = append(funcs, draw(rng, p, 1))
	for i := range sizes {
		for range drawsPerSize {
			funcs = append(funcs, draw(rng, p, 2<<i))
		}
	}
	return funcs
}

// chooseFuncs gives each bucket the first function under which none of its keys collide,
// and reports whether every bucket found a function. t.Second must have one function onto a
// single slot, and then perSize functions onto each of 2, 4, 8, … slots.
func (t *Table) chooseFuncs(g groups, perSize int) bool {
	var failed atomic.Bool
	InParallel(g.len(), func(lo, hi int) {
		var scratch []uint64
		for i := lo; i < hi; i++ {
			if failed.Load() {
				return
			}
			members := g.at(i)
			if len(members) < 2 {
				continue // function 0 suits it
			}

			// Skip the functions that have fewer slots than the bucket has keys.
			choice := 1 + perSize*(ceilLog2(len(members))-1)
			for choice < len(t.Second) && collides(&t.Second[choice].Fast, members, &scratch) {
				choice++
			}
			if choice >= len(t.Second) {
				failed.Store(true)
				return
			}
			t.Buckets[i].Func = uint16(choice)
		}
	})
	return !failed.Load()
}

// collides reports whether h sends two members to one slot.
// It keeps a buffer in scratch for the next call.
func collides(h *universal.Fast, members []member, scratch *[]uint64) bool {
	if h.Mask < 64 {
		// Counting bits at the end saves a mispredicted branch for each key.
		var taken uint64
		for _, m := range members {
			slot := h.Hash(uint64(m.x))
			taken |= 1 << (slot & 63)
		}
		return bits.OnesCount64(taken) < len(members)
	}

	slots := (*scratch)[:0]
	for _, m := range members {
		slots = append(slots, h.Hash(uint64(m.x)))
	}
	*scratch = slots

	slices.Sort(slots)
	distinct := slices.Compact(slots)
	return len(distinct) < len(members)
}

// reserve lays the buckets' slots end to end, and reports whether buckets + slots ≤ 4n.
// An empty bucket takes no slots, and points at slot 0. The functions after the last that
// a bucket has chosen are dropped.
func (t *Table) reserve(g groups) bool {
	maxSlots := 4*len(g.members) - g.len()

	var lastFunc uint16
	for i := range t.Buckets {
		if len(g.at(i)) == 0 {
			continue
		}
		bucket := &t.Buckets[i]
		bucket.Offset = uint32(t.Stats.Slots)
		lastFunc = max(lastFunc, bucket.Func)

		t.Stats.Slots += t.Second[bucket.Func].Size()
		if t.Stats.Slots > maxSlots {
			return false
		}
	}
	t.Second = t.Second[:lastFunc+1]
	return true
}

// fillSlots puts each key in its slot, and in the filter of its bucket.
func (t *Table) fillSlots(g groups) {
	t.Slots = make([]uint32, t.Stats.Slots)
	InParallel(g.len(), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			members := g.at(i)
			if len(members) == 0 {
				continue
			}
			bucket := &t.Buckets[i]
			h := &t.Second[bucket.Func]
			slots := t.Slots[bucket.Offset:][:h.Size()]

			// The slots that stay spare repeat the bucket's first key.
			for j := range slots {
				slots[j] = members[0].position
			}
			for _, m := range members {
				slots[h.Fast.Hash(uint64(m.x))] = m.position
				bucket.Filter |= FilterBits(uint64(m.x))
			}
		}
	})
}
