package fks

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

// tryTwoLevel draws one first-level function and builds on it.
// It returns nil if the draw breaks a bound or two x clash.
func tryTwoLevel(rng *rand.Rand, p uint64, f *universal.Fingerprint, sums []uint64) (*Plan, error) {
	n := len(sums)
	// At up to 2.5 keys a bucket, Σ nᵢ² is expected at 3.5n or less,
	// and the first level stays small enough for the cache.
	first, err := draw(rng, p, 1<<log2((2*n+4)/5))
	if err != nil {
		return nil, err
	}
	g := group(&first.Fast, f, sums)
	stats, ok := measure(g)
	if !ok {
		return nil, nil
	}
	second, err := drawSecond(rng, p, len(stats.Histogram)-1)
	if err != nil {
		return nil, err
	}
	plan := &Plan{Layout: TwoLevel, First: first, Second: second, Buckets: make([]Bucket, g.len()), Stats: stats}
	if !plan.separate(g) || !plan.reserve(g) {
		return nil, nil
	}
	plan.place(g)
	return plan, nil
}

// log2 returns the least k with 2ᵏ ≥ n.
func log2(n int) int { return bits.Len(uint(max(n, 1) - 1)) }

// group sorts the keys into buckets by counting.
func group(first *universal.Fast, f *universal.Fingerprint, sums []uint64) groups {
	// Two places of offset let the counts turn into the starts without a copy.
	next := make([]uint32, first.Mask+3)
	for _, sum := range sums {
		x1, _ := f.Split(sum)
		next[first.Hash(x1)+2]++
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	members := make([]member, len(sums))
	for i, sum := range sums {
		x1, x2 := f.Split(sum)
		at := &next[first.Hash(x1)+1]
		members[*at] = member{x: uint32(x2), key: uint32(i)}
		*at++
	}
	return groups{starts: next[:len(next)-1], members: members}
}

// measure counts the bucket sizes, and reports whether Σ nᵢ² ≤ 4n.
func measure(g groups) (Stats, bool) {
	stats := Stats{Buckets: g.len(), Attempts: 1}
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
func drawSecond(rng *rand.Rand, p uint64, largest int) ([]Func, error) {
	funcs := make([]Func, 1+drawsPerSize*log2(largest*largest))
	for i := range funcs {
		var err error
		if funcs[i], err = draw(rng, p, 1<<((i+drawsPerSize-1)/drawsPerSize)); err != nil {
			return nil, err
		}
	}
	return funcs, nil
}

// separate gives each bucket the first function under which none of its keys
// collide, and reports whether all found one.
func (p *Plan) separate(g groups) bool {
	var failed atomic.Bool
	inParallel(g.len(), func(lo, hi int) {
		var taken []uint64
		for i := lo; i < hi && !failed.Load(); i++ {
			members := g.at(i)
			if len(members) < 2 {
				continue
			}
			fn := 1 + drawsPerSize*(log2(len(members))-1)
			for fn < len(p.Second) && collides(&p.Second[fn].Fast, members, &taken) {
				fn++
			}
			if fn == len(p.Second) {
				failed.Store(true)
			}
			p.Buckets[i].Func = uint16(fn)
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
func (p *Plan) reserve(g groups) bool {
	room := 4*len(g.members) - g.len()
	var last uint16
	for i := range p.Buckets {
		if len(g.at(i)) == 0 {
			continue
		}
		b := &p.Buckets[i]
		b.Offset = uint32(p.Stats.Slots)
		last = max(last, b.Func)
		if p.Stats.Slots += p.Second[b.Func].Size(); p.Stats.Slots > room {
			return false
		}
	}
	p.Second = p.Second[:last+1]
	return true
}

// place fills the slots and the filters. A spare slot repeats a key of its
// bucket, which no query that lands there can equal.
func (p *Plan) place(g groups) {
	p.Slots = make([]uint32, p.Stats.Slots)
	inParallel(g.len(), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			members, b := g.at(i), &p.Buckets[i]
			if len(members) == 0 {
				continue
			}
			h := &p.Second[b.Func]
			slots := p.Slots[b.Offset:][:h.Size()]
			for j := range slots {
				slots[j] = members[0].key
			}
			for _, m := range members {
				slots[h.Fast.Hash(uint64(m.x))] = m.key
				b.Filter |= filterBits(uint64(m.x))
			}
		}
	})
}
