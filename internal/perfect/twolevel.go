package perfect

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/fksgen/fksgen/universal"
)

// drawsPerSize is how many second-level functions a bucket tries before it
// doubles its slots. All buckets try the same ones, so each stores only a number.
const drawsPerSize = 32

// A member is a key on its way into a slot.
type member struct {
	x   uint32 // at the second level
	key uint32 // position in the input
}

// groups holds the keys of bucket i in members[starts[i]:starts[i+1]].
type groups struct {
	starts  []uint32
	members []member
}

func (g groups) len() int          { return len(g.starts) - 1 }
func (g groups) at(i int) []member { return g.members[g.starts[i]:g.starts[i+1]] }

// TwoLevel draws one first-level function and builds the FKS table on it. It returns
// nil if the draw breaks a 4n bound, or if two keys of one bucket have the same second x.
func TwoLevel(rng *rand.Rand, p uint64, xs []X) *Table {
	t, g := firstLevel(rng, p, xs)
	if t == nil {
		return nil
	}
	t.Second = drawSecond(rng, p, len(t.Stats.Histogram)-1)
	if !t.separate(g, drawsPerSize) || !t.reserve(g) {
		return nil
	}
	t.place(g)
	return t
}

// firstLevel draws a function and sorts the keys into its buckets. The table is nil if Σ nᵢ² > 4n.
func firstLevel(rng *rand.Rand, p uint64, xs []X) (*Table, groups) {
	// At up to 2.5 keys a bucket, Σ nᵢ² is expected at 3.5n or less,
	// and the first level stays small enough for the cache.
	first := draw(rng, p, 1<<log2((2*len(xs)+4)/5))
	g := group(&first.Fast, xs)
	stats, ok := measure(g)
	if !ok {
		return nil, g
	}
	return &Table{First: first, Buckets: make([]Bucket, g.len()), Stats: stats}, g
}

// group sorts the keys into buckets by counting.
func group(first *universal.Fast, xs []X) groups {
	// Two places of offset let the counts turn into the starts without a copy.
	next := make([]uint32, first.Mask+3)
	for _, x := range xs {
		next[first.Hash(uint64(x.First))+2]++
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	members := make([]member, len(xs))
	for i, x := range xs {
		at := &next[first.Hash(uint64(x.First))+1]
		members[*at] = member{x: x.Second, key: uint32(i)}
		*at++
	}
	return groups{starts: next[:len(next)-1], members: members}
}

// measure counts the bucket sizes, and reports whether Σ nᵢ² ≤ 4n.
func measure(g groups) (Stats, bool) {
	stats := Stats{Keys: len(g.members), Buckets: g.len(), Attempts: 1}
	var squares int64
	for i := range g.len() {
		size := len(g.at(i))
		squares += int64(size) * int64(size)
		if squares > 4*int64(len(g.members)) {
			return Stats{}, false
		}
		for size >= len(stats.Histogram) {
			stats.Histogram = append(stats.Histogram, 0)
		}
		stats.Histogram[size]++
	}
	stats.SumSquares = int(squares)
	return stats, true
}

// drawSecond draws the functions that buckets choose from: one onto a single
// slot, then drawsPerSize onto each power of two up to the square of the
// largest bucket, where every draw passes more than half the time.
func drawSecond(rng *rand.Rand, p uint64, largest int) []Func {
	funcs := make([]Func, 1+drawsPerSize*log2(largest*largest))
	for i := range funcs {
		funcs[i] = draw(rng, p, 1<<((i+drawsPerSize-1)/drawsPerSize))
	}
	return funcs
}

// separate gives each bucket the first function under which none of its keys
// collide, and reports whether all found one. After its first function,
// t.Second must have perSize functions onto each power of two.
func (t *Table) separate(g groups, perSize int) bool {
	var failed atomic.Bool
	InParallel(g.len(), func(lo, hi int) {
		var taken []uint64
		for i := lo; i < hi && !failed.Load(); i++ {
			members := g.at(i)
			if len(members) < 2 {
				continue
			}
			fn := 1 + perSize*(log2(len(members))-1)
			for fn < len(t.Second) && collides(&t.Second[fn].Fast, members, &taken) {
				fn++
			}
			if fn >= len(t.Second) {
				failed.Store(true)
			}
			t.Buckets[i].Func = uint16(fn)
		}
	})
	return !failed.Load()
}

// collides reports whether h sends two members to one slot. It reuses scratch.
func collides(h *universal.Fast, members []member, scratch *[]uint64) bool {
	if h.Mask < 64 {
		// Counting bits at the end saves a mispredicted branch for each key.
		var taken uint64
		for _, m := range members {
			taken |= 1 << (h.Hash(uint64(m.x)) & 63)
		}
		return bits.OnesCount64(taken) < len(members)
	}
	slots := (*scratch)[:0]
	for _, m := range members {
		slots = append(slots, h.Hash(uint64(m.x)))
	}
	*scratch = slots
	slices.Sort(slots)
	return len(slices.Compact(slots)) < len(members)
}

// reserve lays the buckets' slots end to end, and reports whether
// buckets + slots ≤ 4n. An empty bucket takes none, and points at slot 0.
func (t *Table) reserve(g groups) bool {
	room := 4*len(g.members) - g.len()
	var last uint16
	for i := range t.Buckets {
		if len(g.at(i)) == 0 {
			continue
		}
		b := &t.Buckets[i]
		b.Offset = uint32(t.Stats.Slots)
		last = max(last, b.Func)
		if t.Stats.Slots += t.Second[b.Func].Size(); t.Stats.Slots > room {
			return false
		}
	}
	t.Second = t.Second[:last+1]
	return true
}

// place fills the slots and the filters. A spare slot repeats a key of its bucket.
func (t *Table) place(g groups) {
	t.Slots = make([]uint32, t.Stats.Slots)
	InParallel(g.len(), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			members, b := g.at(i), &t.Buckets[i]
			if len(members) == 0 {
				continue
			}
			h := &t.Second[b.Func]
			slots := t.Slots[b.Offset:][:h.Size()]
			for j := range slots {
				slots[j] = members[0].key
			}
			for _, m := range members {
				slots[h.Fast.Hash(uint64(m.x))] = m.key
				b.Filter |= FilterBits(uint64(m.x))
			}
		}
	})
}
