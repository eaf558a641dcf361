package fks

import (
	"iter"
	"reflect"
	"slices"

	"github.com/fksgen/fksgen/universal"
)

// A Table maps each key of a fixed set to its position. The zero Table is empty.
type Table[K Key] struct {
	keys []K
	levels
	strings  []stringSlot  // if K is a string type
	integers []integerSlot // otherwise
	stats    Stats
}

// Slots hold a key's words, so that a lookup seldom follows a pointer to its text.
type stringSlot struct {
	w0, w1 uint64
	length uint32 // its low bits: a long key is compared in full anyway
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
	s := search[K]{
		keys: keys, shape: universal.GeneralShape(o.fold), p: primeFor(len(keys)), rng: o.rng(),
		sum: func(f *universal.Fingerprint, key string) uint64 {
			sum, _, _ := universal.SumGeneral(f, key)
			return sum
		},
	}
	if isString[K]() && len(keys) < farFrom {
		// Two words are often enough to tell even long keys apart.
		s.shape.Whole = false
		s.shape.Whole = !s.tellsApart(s.shape)
	}
	plan, err := s.twoLevel()
	if err != nil {
		return nil, err
	}
	t := &Table[K]{keys: slices.Clone(keys), levels: newLevels(plan), stats: plan.Stats}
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
			t.strings[i] = stringSlot{w0, w1, uint32(len(key)), slots[i]}
		}
	})
}

// Lookup returns the position of key in the slice that t was built from,
// or 0 and false if it is not there.
func (t *Table[K]) Lookup(key K) (int, bool) {
	if s, ok := any(key).(string); ok {
		return lookupString(t, s)
	}
	if t.integers == nil {
		return lookupString(t, stringOf(key))
	}
	word := integerOf(key)
	x1, x2 := t.fingerprint.Split(t.fingerprint.SumInteger(word))
	var slot uint64
	if t.near != nil {
		slot = t.nearSlot(x1, x2)
	} else {
		slot = t.farSlot(t.far[t.first.Hash(x1)], x2)
	}
	s := &t.integers[slot]
	return answer(s.key, s.word^word)
}

// LookupBytes is like Lookup for a key held in bytes.
// It always misses in a table of integers.
func (t *Table[K]) LookupBytes(key []byte) (int, bool) { return lookupString(t, key) }

func lookupString[K Key, S string | []byte](t *Table[K], key S) (int, bool) {
	if t.strings == nil {
		return 0, false
	}
	sum, w0, w1 := universal.SumGeneral(&t.fingerprint, key)
	var slot uint64
	if t.near != nil {
		slot = t.nearSlot(sum>>(64-nearBits), sum&(1<<nearBits-1))
	} else {
		x1, x2 := t.fingerprint.Split(sum)
		b := t.far[t.first.Hash(x1)]
		if filterBits(x2)&^b.Filter != 0 {
			return 0, false
		}
		slot = t.farSlot(b, x2)
	}
	s := &t.strings[slot]
	diff := (s.w0 ^ w0) | (s.w1 ^ w1) | uint64(s.length^uint32(len(key)))
	if len(key) > 16 && diff == 0 {
		stored, ok := any(t.keys[s.key]).(string)
		if !ok {
			stored = stringOf(t.keys[s.key])
		}
		if string(key) != stored && !(t.fingerprint.Fold && equalFold(key, stored)) {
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
	stats.Bytes = sizeOf(t.keys) + sizeOf(t.near) + sizeOf(t.far) + sizeOf(t.second) + sizeOf(t.strings) + sizeOf(t.integers)
	if t.strings != nil {
		for _, key := range t.keys {
			stats.Bytes += len(stringOf(key))
		}
	}
	return stats
}

func sizeOf[T any](s []T) int { return len(s) * int(reflect.TypeFor[T]().Size()) }
