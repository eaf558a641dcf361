package fks

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/fksgen/fksgen/internal/levels"
	"github.com/fksgen/fksgen/universal"
)

const (
	// maxKeys keeps 4n within the 32-bit indexes.
	maxKeys = 1 << 28
	// smallSet is the most keys for which the 18-bit x of Prime19 clash seldom enough.
	smallSet = 1 << 17
	// maxAttempts bounds the search. An attempt passes a third of the time or more.
	maxAttempts = 1000
	// identityAttempts is how long integers stay their own x. The family's
	// bounds are for pairs, and regular keys can be unlucky many at a time.
	identityAttempts = 8
	// pairAttempts is the bound for sums that are given, which no new draw can change.
	pairAttempts = 16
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

func primeFor(n int) uint64 {
	if n <= smallSet {
		return universal.Prime19
	}
	return universal.Prime32
}

// run calls attempt with fresh fingerprints, and the keys' sums under each,
// until it returns a plan.
func (s search[K]) run(attempt func(f *universal.Fingerprint, sums []uint64) (*Plan, error)) (*Plan, error) {
	if len(s.keys) > maxKeys {
		return nil, fmt.Errorf("fks: %d keys are more than the limit of %d", len(s.keys), maxKeys)
	}
	identity := s.allBelowP()
	sums, limit := make([]uint64, len(s.keys)), maxAttempts
	if s.summed() {
		identity, limit = false, pairAttempts
	}
	for attempts := 1; attempts <= limit; attempts++ {
		f := universal.DrawFingerprint(s.rng, s.shape, s.p)
		f.Identity = identity && attempts <= identityAttempts
		s.fill(sums, &f)
		plan, err := attempt(&f, sums)
		if err != nil {
			return nil, err
		}
		if plan != nil {
			plan.Fingerprint = f
			plan.Stats.Keys = len(s.keys)
			plan.Stats.Attempts += attempts - 1
			return plan, nil
		}
		// Equal keys fail every attempt, so sets without any need not pay for the check.
		if attempts == 1 {
			if err := findDuplicate(s.keys, s.shape.Fold); err != nil {
				return nil, err
			}
		}
	}
	return nil, errors.New("fks: no table found; try another seed")
}

func (s search[K]) twoLevel() (*Plan, error) {
	return s.run(func(f *universal.Fingerprint, sums []uint64) (*Plan, error) {
		return tryTwoLevel(s.rng, s.p, f, sums)
	})
}

// summed reports whether the keys are their own sums.
func (s search[K]) summed() bool {
	_, ok := any(s.keys).([]levels.Pair)
	return ok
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
	text, summed := isString[K](), s.summed()
	inParallel(len(s.keys), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			switch {
			case text:
				sums[i] = s.sum(f, stringOf(s.keys[i]))
			case summed:
				sums[i] = integerOf(s.keys[i])
			default:
				sums[i] = f.SumInteger(integerOf(s.keys[i]))
			}
		}
	})
}

// draw picks a function onto m values, in both of its forms.
func draw(rng *rand.Rand, p uint64, m int) (Func, error) {
	h, err := universal.DrawAffine(rng, p, uint64(m))
	if err != nil {
		return Func{}, err
	}
	fast, err := h.Fast()
	return Func{Affine: h, Fast: fast}, err
}
