package fks

import (
	"iter"
	"reflect"
	"slices"

	"github.com/fksgen/fksgen/universal"
)

// filterFrom is the number of keys from which the slots outgrow the cache, so
// that asking a bucket's filter first is worth a mispredicted branch.
const filterFrom = 1 << 14

// A Table maps each key of a fixed set to its position. The zero Table is empty.
type Table[K Key] struct {
	keys        []K
	fingerprint universal.Fingerprint
	first       universal.Fast
	buckets     []Bucket
	second      []universal.Fast
	strings     []stringSlot  // if K is a string type
	integers    []integerSlot // otherwise
	stats       Stats
}

// Slots hold a key's words, so that a lookup seldom follows a pointer to its text.
type stringSlot struct {
	w0, w1 uint64
	length uint32
	key    uint32
}

type integerSlot struct {
	word uint64
	key  uint32
}

// Build returns the table of keys. It keeps no reference to the slice, and
// uses all cores for a large set. Equal keys give a [*DuplicateError].
func Build[K Key](keys []K, opts ...Option) (*Table[K], error) {
	if len(keys) == 0 {
		return &Table[K]{}, nil
	}
	o := apply(opts)
	plan, err := search[K]{
		keys: keys, shape: universal.GeneralShape(o.fold), p: primeFor(len(keys)), rng: o.rng(),
		sum: func(f *universal.Fingerprint, key string) uint64 {
			sum, _, _ := universal.SumGeneral(f, key)
			return sum
		},
	}.twoLevel()
	if err != nil {
		return nil, err
	}
	t := &Table[K]{
		keys: slices.Clone(keys), fingerprint: plan.Fingerprint,
		first: plan.First.Fast, buckets: plan.Buckets, stats: plan.Stats,
	}
	for _, h := range plan.Second {
		t.second = append(t.second, h.Fast)
	}
	t.fill(plan.Slots)
	return t, nil
}

func (t *Table[K]) fill(slots []uint32) {
	if !isString[K]() {
		t.integers = make([]integerSlot, len(slots))
		for i, k := range slots {
			t.integers[i] = integerSlot{integerOf(t.keys[k]), k}
		}
		return
	}
	t.strings = make([]stringSlot, len(slots))
	inParallel(len(slots), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			key := stringOf(t.keys[slots[i]])
			_, w0, w1 := universal.SumGeneral(&t.fingerprint, key)
			t.strings[i] = stringSlot{w0, w1, shortLength(len(key)), slots[i]}
		}
	})
}

// shortLength tells apart the lengths that two words can hold. Longer keys are
// compared in full anyway.
func shortLength(n int) uint32 { return uint32(min(n, 255)) }

// Lookup returns the position of key in the slice that t was built from,
// or 0 and false if it is not there.
func (t *Table[K]) Lookup(key K) (int, bool) {
	if t.strings != nil {
		return lookupString(t, stringOf(key))
	}
	if t.integers == nil {
		return 0, false
	}
	word := integerOf(key)
	x1, x2 := t.fingerprint.Split(t.fingerprint.SumInteger(word))
	b := t.buckets[t.first.Hash(x1)]
	s := &t.integers[uint64(b.Offset)+t.second[b.Func].Hash(x2)]
	return answer(s.key, s.word^word)
}

// LookupBytes is like Lookup for a key held in bytes.
// It always misses in a table of integers.
func (t *Table[K]) LookupBytes(key []byte) (int, bool) {
	if t.strings == nil {
		return 0, false
	}
	return lookupString(t, key)
}

func lookupString[K Key, S string | []byte](t *Table[K], key S) (int, bool) {
	sum, w0, w1 := universal.SumGeneral(&t.fingerprint, key)
	x1, x2 := t.fingerprint.Split(sum)
	b := t.buckets[t.first.Hash(x1)]
	if len(t.keys) >= filterFrom && filterBits(x2)&^b.Filter != 0 {
		return 0, false
	}
	s := &t.strings[uint64(b.Offset)+t.second[b.Func].Hash(x2)]
	diff := (s.w0 ^ w0) | (s.w1 ^ w1) | uint64(s.length^shortLength(len(key)))
	if len(key) > 16 && diff == 0 {
		if !equal(key, stringOf(t.keys[s.key]), t.fingerprint.Fold) {
			return 0, false
		}
		return int(s.key), true
	}
	return answer(s.key, diff)
}

// answer compiles to a conditional move. A branch would be mispredicted
// whenever hits and misses are mixed.
func answer(key uint32, diff uint64) (int, bool) {
	if diff != 0 {
		key = 0
	}
	return int(key), diff == 0
}

// Contains reports whether key is in t.
func (t *Table[K]) Contains(key K) bool {
	_, ok := t.Lookup(key)
	return ok
}

// Len returns the number of keys.
func (t *Table[K]) Len() int { return len(t.keys) }

// Key returns the key at position i, as it was spelled.
// Like a slice, it panics unless 0 ≤ i < Len().
func (t *Table[K]) Key(i int) K { return t.keys[i] }

// All yields each key with its position, in order.
func (t *Table[K]) All() iter.Seq2[K, int] {
	return func(yield func(K, int) bool) {
		for i, key := range t.keys {
			if !yield(key, i) {
				return
			}
		}
	}
}

// Stats returns the shape of t.
func (t *Table[K]) Stats() Stats {
	stats := t.stats
	stats.Histogram = slices.Clone(stats.Histogram)
	stats.Bytes = sizeOf(t.keys) + sizeOf(t.buckets) + sizeOf(t.second) + sizeOf(t.strings) + sizeOf(t.integers)
	if t.strings != nil {
		for _, key := range t.keys {
			stats.Bytes += len(stringOf(key))
		}
	}
	return stats
}

func sizeOf[T any](s []T) int { return len(s) * int(reflect.TypeFor[T]().Size()) }
