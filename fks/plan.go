package fks

import (
	"errors"

	"github.com/fksgen/fksgen/universal"
)

// A Plan is a table as plain data, with a fingerprint cut to fit its keys.
// It is what a code generator prints. The only key that a query can equal is
//
//	x1, x2 := Fingerprint.Split(sum)
//	b := Buckets[First(x1)]
//	keys[Slots[b.Offset+Second[b.Func](x2)]]
type Plan struct {
	Fingerprint universal.Fingerprint
	First       Func
	Buckets     []Bucket
	Second      []Func
	Slots       []uint32 // positions in the keys; a spare slot repeats one
	Stats       Stats    // without Bytes, which depends on how the plan is stored
}

// A Func is one hash function in its two forms.
type Func struct {
	Affine universal.Affine
	Fast   universal.Fast
}

// Size returns m, the number of values that f hashes onto.
func (f *Func) Size() int { return int(f.Fast.Mask) + 1 }

// A Bucket leads from the first level to the second.
type Bucket struct {
	Offset uint32 // of its first slot
	Func   uint16 // index in Plan.Second
	// Filter has bits x2&15 and x2>>4&15 set for each key of the bucket. A table
	// too large for the cache can turn most misses away on it, before the slot.
	Filter uint16
}

func filterBits(x2 uint64) uint16 { return 1<<(x2&15) | 1<<(x2>>4&15) }

// NewPlan builds the plan for one or more keys.
// Equal keys give a [*DuplicateError].
func NewPlan[K Key](keys []K, opts ...Option) (*Plan, error) {
	if len(keys) == 0 {
		return nil, errors.New("fks: a plan needs at least one key")
	}
	o := apply(opts)
	s := search[K]{keys: keys, p: primeFor(len(keys)), rng: o.rng(), sum: (*universal.Fingerprint).Sum}
	if isString[K]() {
		s.shape = s.chooseShape(o.fold)
	}
	return s.twoLevel()
}
