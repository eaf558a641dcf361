package fks

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/fksgen/fksgen/internal/perfect"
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
const NoKey = perfect.NoKey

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
	s := search[K]{keys: keys, p: perfect.PrimeFor(len(keys)), rng: perfect.NewRand(o.seed), sum: (*universal.Fingerprint).Sum}
	if isString[K]() {
		s.shape = s.chooseShape(o.fold)
	}
	if layout == OneLevel {
		return s.run(layout, perfect.OneLevel)
	}
	return s.run(layout, perfect.TwoLevel)
}

// Blocks is the second level of a large table of strings, with the keys in it.
// Such a table waits for memory, so all that a lookup needs after the bucket
// lies in one short block: the bucket's slots, then a record for each of its keys.
//
// A slot holds the distance from the block's start to a record. A record is a
// head, with the key's position above its length, and then the key's text.
// Numbers are little-endian.
type Blocks struct {
	// Data holds the blocks, then padding so that Reach bytes follow the start of
	// every record. That lets a lookup read before it knows the record's length.
	Data  []byte
	Reach int

	Starts  []uint32 // of each bucket's block; 0 for an empty bucket
	Records []uint32 // where each key's record is

	SlotWidth, HeadWidth int // in bytes
	LengthBits           int // of a head
}

// Pack lays out the blocks for the keys that p was built from.
func (p *Plan) Pack(keys []string) (*Blocks, error) {
	if p.Layout != TwoLevel || len(keys) != p.Stats.Keys {
		return nil, errors.New("fks: blocks need a two-level plan, and its keys")
	}
	t := perfect.Table{Slots: p.Slots}
	for _, h := range p.Second {
		t.Second = append(t.Second, perfect.Func(h))
	}
	for _, b := range p.Buckets {
		// Packing asks only whether a bucket is empty.
		t.Buckets = append(t.Buckets, perfect.Bucket{Offset: b.Offset, Func: b.Func, Keys: min(b.Filter, 1)})
	}
	b, err := t.Pack(keys)
	if err != nil {
		return nil, err
	}
	longest := len(slices.MaxFunc(keys, func(a, b string) int { return len(a) - len(b) }))
	return &Blocks{append(b.Data, make([]byte, longest)...), 8 + longest, b.Starts, b.Records, b.SlotWidth, b.HeadWidth, b.LengthBits}, nil
}

// field returns the number of the given width at an offset in Data.
func (b *Blocks) field(at uint64, width int) uint64 {
	return binary.LittleEndian.Uint64(b.Data[at:at+8]) & (math.MaxUint64 >> (-8 * width & 63))
}
