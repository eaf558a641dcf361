package perfect

import (
	"math/bits"
	"testing"

	"github.com/fksgen/fksgen/universal"
)

// Every shift and mask must give exactly its member of the family, for every x.
func TestEveryWindowIsAMemberOfTheFamily(t *testing.T) {
	for _, p := range []uint64{universal.Prime19, Mersenne31} {
		r := Rotate(NewRand(1), p, []X{{1, 2}}, true)
		members := make([]Func, r.Shifts)
		for shift := range members {
			members[shift] = r.member(shift, 1<<MaskBits)
		}
		for i := range uint64(1 << 18) {
			x := i << (Bits(p) - 18)
			product := r.Shared.Fast.A*x + r.Shared.Fast.B
			remainder, _ := bits.Mul64(product, p)
			if p == universal.Prime19 {
				remainder = product >> (64 - ExactBits)
			}
			for shift, h := range members {
				if got, want := remainder>>shift&(1<<MaskBits-1), h.Affine.Hash(x); got != want {
					t.Fatalf("p = %d, x = %d, shift %d: got %d, want %d", p, x, shift, got, want)
				}
			}
		}
	}
}

// Σ nᵢ² ≤ 4n lets one bucket hold up to √(3n) keys, but a mask of 8 bits separates only about 40.
func TestLargestBucket(t *testing.T) {
	const n = 4000
	found := 0
	for _, crowd := range []int{8, 16, 32, 100} {
		rng, xs := NewRand(2), make([]X, n)
		for i, second := range rng.Perm(1 << 18)[:n] {
			xs[i] = X{uint32(max(i, crowd-1)), uint32(second)}
		}
		var r *Rotation
		for attempt := 0; r == nil && attempt < 100; attempt++ {
			r = Rotate(rng, universal.Prime19, xs, true)
		}
		if r == nil {
			continue
		}
		found = crowd
		for i, x := range xs {
			b := r.Buckets[r.First.Affine.Hash(uint64(x.First))]
			if got := r.Slots[uint64(b.Offset)+r.Second[b.Func].Affine.Hash(uint64(x.Second))]; int(got) != i {
				t.Fatalf("with a bucket of %d keys, key %d leads to %d", crowd, i, got)
			}
		}
	}
	if found != 32 {
		t.Errorf("the largest bucket with a table had %d keys, want 32", found)
	}
}
