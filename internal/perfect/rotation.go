package perfect

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/fksgen/fksgen/universal"
)

// A Rotation is a second level in which all buckets share one product.
//
// Its p is 2ʷ − 1, so multiplying a remainder by 2ᵏ rotates its w bits. The bits of
// (a·x + b) mod p from any place upwards are therefore the low bits of
// (a·2ᵏ·x + b·2ᵏ) mod p, which is another member of the family. A bucket chooses its
// function by choosing that place, and needs no multiplication of its own.
type Rotation struct {
	*Table
	Shared Func // only its a and b count

	// Shifts is how many places a bucket can choose from. At shift s, k is (Turn − s) mod w.
	Shifts, Turn int
}

const (
	// Mersenne31 is the p of a Rotation of more than SmallPrimeKeys keys.
	Mersenne31 = 1<<31 - 1
	// MaskBits limits the m of a bucket in a Rotation.
	MaskBits = 8
	// ExactBits is how many of the top bits of A·x + B repeat the remainder exactly,
	// for p = 2¹⁹ − 1 and x < 2¹⁸. Below them, the rounding of A and B could show.
	ExactBits = 19 + MaskBits
)

// MersenneFor returns the p for a Rotation of n keys.
func MersenneFor(n int) uint64 {
	if n <= SmallPrimeKeys {
		return universal.Prime19
	}
	return Mersenne31
}

// Rotate is like [TwoLevel] for a p from [MersenneFor], and returns a Rotation.
// If overlap is set, the spare slots of one bucket hold the keys of others.
//
// If both levels hash the same x, the first level's product is the shared one too.
// The first level takes the low bits of the remainder, and the others tell the keys of a bucket apart.
func Rotate(rng *rand.Rand, p uint64, xs []X, overlap bool) *Rotation {
	t, g := firstLevel(rng, p, xs)
	if t == nil {
		return nil
	}
	r := &Rotation{Table: t, Shared: draw(rng, p, 1), Shifts: 19, Turn: MaskBits}
	if !slices.ContainsFunc(xs, func(x X) bool { return x.First != x.Second }) {
		r.Shared = t.First
	}
	if p == Mersenne31 {
		r.Shifts, r.Turn = 31-MaskBits+1, 0
	}
	t.Second = []Func{r.member(0, 1)}
	for i := range MaskBits * r.Shifts {
		t.Second = append(t.Second, r.member(i%r.Shifts, 2<<(i/r.Shifts)))
	}
	if !t.separate(g, r.Shifts) || !t.reserve(g) {
		return nil
	}
	if overlap {
		t.overlap(g)
	} else {
		t.place(g)
	}
	return r
}

// member returns the function that a shift and m stand for.
func (r *Rotation) member(shift int, m uint64) Func {
	a, b, p, _ := r.Shared.Affine.Params()
	w := bits.Len64(p)
	k := (r.Turn - shift + w) % w
	// Neither call can fail, because 2ᵏ is not a multiple of p.
	h, _ := universal.NewAffine(a<<k%p, b<<k%p, p, m)
	fast, _ := h.Fast()
	return Func{Affine: h, Fast: fast}
}

// Shift returns the shift that a bucket has chosen.
func (r *Rotation) Shift(b Bucket) int { return max(int(b.Func)-1, 0) % r.Shifts }

// overlapReach is how far back from the last slot a bucket looks for room.
const overlapReach = 48

// overlap is like place, but starts each bucket at the first place where its keys find their slots free.
// A query that lands on another bucket's key cannot equal it, so hardly any slot has to stay spare.
func (t *Table) overlap(g groups) {
	taken := make([]bool, t.Stats.Slots+1<<MaskBits)
	t.Slots = make([]uint32, len(taken))
	var offsets []int
	end := 0
	for i := range t.Buckets {
		if len(g.at(i)) == 0 {
			continue
		}
		h := &t.Second[t.Buckets[i].Func]
		offsets = offsets[:0]
		for _, m := range g.at(i) {
			offsets = append(offsets, int(h.Fast.Hash(uint64(m.x))))
		}
		first := max(end-h.Size()-overlapReach, 0)
		for j := 0; j < len(offsets); j++ {
			if taken[first+offsets[j]] {
				first, j = first+1, -1
			}
		}
		for j, m := range g.at(i) {
			taken[first+offsets[j]], t.Slots[first+offsets[j]] = true, m.key
		}
		t.Buckets[i].Offset, end = uint32(first), max(end, first+h.Size())
	}
	t.Slots, t.Stats.Slots = t.Slots[:end], end
}
