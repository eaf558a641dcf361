package fks

import (
	"errors"

	"github.com/fksgen/fksgen/universal"
)

// A Plan is a table as plain data, with a fingerprint cut to fit its keys.
// It is what a code generator prints. The only key that a query can equal is
// the one in this slot, where x1, x2 = Fingerprint.Split(sum):
//
//	TwoLevel   b.Offset + Second[b.Func](x2), where b = Buckets[First(x1)]
//	OneLevel   First(x1)
//	Direct     key − Least
type Plan struct {
	Layout      Layout
	Fingerprint universal.Fingerprint
	First       Func
	Buckets     []Bucket
	Second      []Func
	Least       uint64 // sign-extended

	// Slots holds positions in the keys. A spare slot repeats one, which no query
	// that lands there can equal, or with Direct holds NoKey.
	Slots []uint32
	Stats Stats // without Bytes, which depends on how the plan is stored
}

// NoKey marks a spare slot of a [Direct] plan.
const NoKey = 1<<32 - 1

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

// NewPlan builds the plan for one or more keys. Equal keys give a
// [*DuplicateError], and keys that do not suit the layout a [*LayoutError].
func NewPlan[K Key](keys []K, layout Layout, opts ...Option) (*Plan, error) {
	if len(keys) == 0 {
		return nil, errors.New("fks: a plan needs at least one key")
	}
	if err := checkLayout(keys, layout); err != nil {
		return nil, err
	}
	o := apply(opts)
	if o.unicode {
		return nil, errors.New("fks: a plan has no step that folds Unicode; use Build, or the package codegen")
	}
	if layout == Direct {
		return direct(keys)
	}
	s := search[K]{keys: keys, p: primeFor(len(keys)), rng: o.rng(), sum: (*universal.Fingerprint).Sum}
	if isString[K]() {
		s.shape = s.chooseShape(o.fold)
	}
	if layout == OneLevel {
		return s.oneLevel()
	}
	return s.twoLevel()
}
