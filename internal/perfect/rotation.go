package perfect

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/fksgen/fksgen/universal"
)

// A Rotation is a table whose buckets all share one product at the second level.
//
// Its p is 2ʷ − 1, so multiplying a remainder by 2ᵏ rotates the remainder's w bits. The bits of
// (a·x + b) mod p from any place upwards are therefore the low bits of (a·2ᵏ·x + b·2ᵏ) mod p,
// which is another member of the family. A bucket chooses its function by choosing that place,
// which is called its shift, and needs no multiplication of its own:
//
//	+-------------+---------------+--------------+
//	|             | the slot      |              |   the shared remainder
//	+-------------+---------------+--------------+
//	               ← log₂ m bits → ← shift bits →
type Rotation struct {
	*Table

	// Shared is the function whose product the buckets share. Only its a and b matter.
	Shared Func

	// Shifts is how many places a bucket can choose from.
	Shifts int

	// Turn is the k of shift 0. At shift s, k is (Turn − s) mod w.
	Turn int
}

const (
	// Mersenne31 is the p of a Rotation of more than SmallPrimeKeys keys.
	Mersenne31 = 1<<31 - 1

	// MaskBits limits a bucket of a Rotation to 1<<MaskBits slots.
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
// If overlap is set, the spare slots of one bucket hold the keys of other buckets.
//
// If both levels hash the same x, they also share the product. The first level then takes
// the low bits of the remainder, and the other bits tell the keys of a bucket apart.
func Rotate(rng *rand.Rand, p uint64, xs []X, overlap bool) *Rotation {
	t, g := firstLevel(rng, p, xs)
	if t == nil {
		return nil
	}

	// The function is drawn even if it goes unused, because later draws depend on that.
	r := &Rotation{Table: t, Shared: draw(rng, p, 1)}
	if levelsHashSameX(xs) {
		r.Shared = t.First
	}
	r.Shifts, r.Turn = shiftsFor(p)
	t.Second = r.secondLevel()

	if !t.chooseFuncs(g, r.Shifts) {
		return nil
	}
	if !t.reserve(g) {
		return nil
	}
	if overlap {
		t.fillOverlapping(g)
	} else {
		t.fillSlots(g)
	}
	return r
}

func levelsHashSameX(xs []X) bool {
	differs := func(x X) bool { return x.First != x.Second }
	return !slices.ContainsFunc(xs, differs)
}

// shiftsFor returns the Shifts and the Turn of a Rotation with the prime p.
func shiftsFor(p uint64) (shifts, turn int) {
	if p == Mersenne31 {
		// A lookup computes the remainder, so the widest mask must lie within its 31 bits.
		return 31 - MaskBits + 1, 0
	}
	// A lookup reads the top ExactBits of the product. They are the 19 bits of the remainder
	// and then its top MaskBits again, so every rotation is there.
	return 19, MaskBits
}

// secondLevel returns the functions that the buckets choose from: one onto a single slot,
// and then one for every shift onto each of 2, 4, 8, … slots. The sizes end as in drawSecondLevel.
func (r *Rotation) secondLevel() []Func {
	largestBucket := len(r.Stats.Histogram) - 1
	sizes := min(ceilLog2(largestBucket*largestBucket), MaskBits)

	funcs := make([]Func, 0, 1+sizes*r.Shifts)
	funcs = append(funcs, r.member(0, 1))
	for i := range sizes {
		for shift := range r.Shifts {
			funcs = append(funcs, r.member(shift, 2<<i))
		}
	}
	return funcs
}

// member returns the member of the family that a shift and m stand for.
func (r *Rotation) member(shift int, m uint64) Func {
	a, b, p, _ := r.Shared.Affine.Params()
	w := bits.Len64(p)
	k := (r.Turn - shift + w) % w

	// Neither call can fail, because 2ᵏ is not a multiple of p.
	affine, _ := universal.NewAffine((a<<k)%p, (b<<k)%p, p, m)
	fast, _ := affine.Fast()
	return Func{Affine: affine, Fast: fast}
}

// Shift returns the shift that a bucket has chosen.
func (r *Rotation) Shift(b Bucket) int {
	if b.Func == 0 {
		return 0
	}
	return (int(b.Func) - 1) % r.Shifts
}

// overlapReach is how far back from the last slot a bucket looks for room.
const overlapReach = 48

// fillOverlapping puts each key in its slot. It moves each bucket to the first offset at which
// the slots of its keys are free, so hardly any slot stays spare. That is safe, because a query
// that lands on a key of another bucket cannot equal that key. The filters stay zero.
func (t *Table) fillOverlapping(g groups) {
	room := t.Stats.Slots + 1<<MaskBits
	taken := newBitset(room)
	slots := make([]uint32, room)
	end := 0 // no bucket reaches this slot yet

	var hashes []int
	for i := range t.Buckets {
		members := g.at(i)
		if len(members) == 0 {
			continue
		}
		bucket := &t.Buckets[i]
		h := &t.Second[bucket.Func]

		hashes = hashes[:0]
		for _, m := range members {
			hashes = append(hashes, int(h.Fast.Hash(uint64(m.x))))
		}

		offset := taken.firstFit(max(end-h.Size()-overlapReach, 0), hashes)
		for j, m := range members {
			slot := offset + hashes[j]
			taken.add(slot)
			slots[slot] = m.position
		}
		bucket.Offset = uint32(offset)
		end = max(end, offset+h.Size())
	}

	t.Slots = slots[:end]
	t.Stats.Slots = end
}

// A bitset is a set of slots.
type bitset []uint64

// newBitset returns an empty set of n slots. It has room to read a window from any of them.
func newBitset(n int) bitset { return make(bitset, n/64+2) }

func (s bitset) add(slot int) { s[slot>>6] |= 1 << (slot & 63) }

// window returns a bit for each of the 64 slots from first.
func (s bitset) window(first int) uint64 {
	shift := uint(first) & 63
	return s[first>>6]>>shift | s[first>>6+1]<<1<<(63-shift)
}

// firstFit returns the least offset from start at which s has none of the slots offset + hash.
// It tries 64 offsets at once.
func (s bitset) firstFit(start int, hashes []int) int {
	for ; ; start += 64 {
		var blocked uint64
		for _, hash := range hashes {
			blocked |= s.window(start + hash)
		}
		if blocked != math.MaxUint64 {
			return start + bits.TrailingZeros64(^blocked)
		}
	}
}
