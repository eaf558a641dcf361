package fks

import (
	"iter"
	"reflect"
	"slices"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/universal"
)

// A Table maps each key of a fixed set to its position. The zero Table is empty.
type Table[K Key] struct {
	keys []K
	index
	folded *folded // with IgnoreUnicodeCase; the index then holds the folded keys
	stats  Stats
}

// Build returns the table of keys. It keeps no reference to the slice, and
// uses all cores for a large set. Equal keys give a [*DuplicateError].
func Build[K Key](keys []K, opts ...Option) (*Table[K], error) {
	if len(keys) == 0 {
		return &Table[K]{}, nil
	}
	o := apply(opts)
	if o.unicode && isString[K]() {
		return buildFolded(keys, o)
	}
	s := search[K]{
		keys: keys, shape: universal.GeneralShape(o.fold), p: perfect.PrimeFor(len(keys)), rng: perfect.NewRand(o.seed),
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
	plan, err := s.run(TwoLevel, perfect.TwoLevel)
	if err != nil {
		return nil, err
	}
	t := &Table[K]{keys: slices.Clone(keys), stats: plan.Stats}
	t.setLevels(plan)
	if !isString[K]() {
		t.setIntegers(plan, func(k uint32) uint64 { return integerOf(keys[k]) })
	} else if err := t.setStrings(plan, stringsOf(t.keys)); err != nil {
		return nil, err
	}
	return t, nil
}

// Lookup returns the position of key in the slice that t was built from,
// or 0 and false if it is not there.
func (t *Table[K]) Lookup(key K) (int, bool) {
	// The commonest types skip reflection, which would cost as much as the lookup.
	switch k := any(key).(type) {
	case string:
		if t.folded != nil {
			return findFolded(&t.index, t.folded, k)
		}
		return findString(&t.index, k)
	case int:
		return t.findInteger(uint64(k))
	case int32:
		return t.findInteger(uint64(k))
	case int64:
		return t.findInteger(uint64(k))
	case uint32:
		return t.findInteger(uint64(k))
	case uint64:
		return t.findInteger(k)
	}
	if t.integers != nil {
		return t.findInteger(integerOf(key))
	}
	if t.folded != nil {
		return findFolded(&t.index, t.folded, stringOf(key))
	}
	return findString(&t.index, stringOf(key))
}

// LookupBytes is like Lookup for a key held in bytes.
// It always misses in a table of integers.
func (t *Table[K]) LookupBytes(key []byte) (int, bool) {
	if t.folded != nil {
		return findFolded(&t.index, t.folded, key)
	}
	return findString(&t.index, key)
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
	stats.Bytes = sizeOf(t.keys) + sizeOf(t.near) + sizeOf(t.far) + sizeOf(t.second) + sizeOf(t.filters) +
		sizeOf(t.words) + sizeOf(t.blocks.Data) + sizeOf(t.integers) + sizeOf(t.gate.Lengths)
	for _, key := range t.text {
		stats.Bytes += len(key)
	}
	return stats
}

func sizeOf[T any](s []T) int { return len(s) * int(reflect.TypeFor[T]().Size()) }
