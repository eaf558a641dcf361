package fks

import (
	"fmt"
	"math/rand/v2"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/universal"
)

// A search draws fingerprints and hash functions for one set of keys.
type search[K Key] struct {
	keys  []K
	shape universal.Shape
	p     uint64
	rng   *rand.Rand
	// sum is the fingerprint's sum of a string key.
	sum func(*universal.Fingerprint, string) uint64
}

// run draws fingerprints until build makes a table from one.
func (s search[K]) run(layout Layout, build func(*rand.Rand, uint64, []perfect.X) *perfect.Table) (*Plan, error) {
	if len(s.keys) > perfect.MaxKeys {
		return nil, fmt.Errorf("fks: %d keys are more than the limit of %d", len(s.keys), perfect.MaxKeys)
	}
	var f universal.Fingerprint
	identity, sums, xs := s.allBelowP(), make([]uint64, len(s.keys)), make([]perfect.X, len(s.keys))
	t, err := perfect.Search(func(attempt int) *perfect.Table {
		f = universal.DrawFingerprint(s.rng, s.shape, s.p)
		f.Identity = identity && attempt <= perfect.IdentityAttempts
		s.fill(sums, &f)
		for i, sum := range sums {
			x1, x2 := f.Split(sum)
			xs[i] = perfect.X{First: uint32(x1), Second: uint32(x2)}
		}
		return build(s.rng, s.p, xs)
	}, func() error { return findDuplicate(s.keys, s.shape.Fold) })
	if err != nil {
		return nil, err
	}
	plan := &Plan{Layout: layout, Fingerprint: f, First: Func(t.First), Slots: t.Slots, Stats: Stats(t.Stats)}
	for _, h := range t.Second {
		plan.Second = append(plan.Second, Func(h))
	}
	for _, b := range t.Buckets {
		plan.Buckets = append(plan.Buckets, Bucket{Offset: b.Offset, Func: b.Func})
	}
	for i := 0; layout == TwoLevel && i < len(xs); i++ {
		plan.Buckets[t.First.Fast.Hash(uint64(xs[i].First))].Filter |= filterBits(uint64(xs[i].Second))
	}
	return plan, nil
}

func (s search[K]) allBelowP() bool {
	if isString[K]() {
		return false
	}
	for _, key := range s.keys {
		if integerOf(key) >= s.p {
			return false
		}
	}
	return true
}

func (s search[K]) fill(sums []uint64, f *universal.Fingerprint) {
	text := isString[K]()
	perfect.InParallel(len(s.keys), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if text {
				sums[i] = s.sum(f, stringOf(s.keys[i]))
			} else {
				sums[i] = f.SumInteger(integerOf(s.keys[i]))
			}
		}
	})
}
