package fks

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
)

// A Map is a read-only map that is built on a [Table]. The zero Map is empty.
type Map[K Key, V any] struct {
	table  Table[K]
	values []V
}

// NewMap returns the map from keys[i] to values[i]. It keeps no reference to
// either slice. Equal keys give a [*DuplicateError].
func NewMap[K Key, V any](keys []K, values []V, opts ...Option) (*Map[K, V], error) {
	if len(keys) != len(values) {
		return nil, fmt.Errorf("fks: %d keys but %d values", len(keys), len(values))
	}
	t, err := Build(keys, opts...)
	if err != nil {
		return nil, err
	}
	return &Map[K, V]{table: *t, values: slices.Clone(values)}, nil
}

// Freeze returns a read-only copy of m, with its keys in sorted order.
// Keys that the options make equal give a [*DuplicateError], whose message quotes them.
func Freeze[K Key, V any](m map[K]V, opts ...Option) (*Map[K, V], error) {
	keys := slices.Sorted(maps.Keys(m))
	values := make([]V, len(keys))
	for i, key := range keys {
		values[i] = m[key]
	}
	frozen, err := NewMap(keys, values, opts...)
	if err != nil {
		return nil, quoteDuplicate(err, keys)
	}
	return frozen, nil
}

// WithValues returns the map from the key at position i of t to values[i]. It uses both without
// copying, so leave values unchanged. It returns an error unless there is one value for each key.
func WithValues[K Key, V any](t *Table[K], values []V) (*Map[K, V], error) {
	if t == nil {
		return nil, errors.New("fks: the table is nil")
	}
	if t.Len() != len(values) {
		return nil, fmt.Errorf("fks: %d keys but %d values", t.Len(), len(values))
	}
	return &Map[K, V]{table: *t, values: values}, nil
}

// Table returns the keys of m, in the order of [Map.All]. It can be saved, and later given to
// [WithValues]. It shares the data of m, but decoding into one of them does not change the other.
func (m *Map[K, V]) Table() *Table[K] { return new(m.table) }

// Lookup returns the value of key, or the zero value and false.
func (m *Map[K, V]) Lookup(key K) (V, bool) {
	return inlineResult(func() (V, bool) { return m.valueAt(m.table.find(key)) })
}

// Get returns the value of key, or the zero value, as indexing a map does.
func (m *Map[K, V]) Get(key K) V {
	return inlineGet(func() V {
		value, _ := m.valueAt(m.table.find(key))
		return value
	})
}

// LookupBytes is like Lookup for a key held in bytes.
// It always misses in a map with integer keys.
func (m *Map[K, V]) LookupBytes(key []byte) (V, bool) {
	return inlineResult(func() (V, bool) { return m.valueAt(m.table.index.findString(asString(key))) })
}

// valueAt turns the result of a search into the results of Lookup.
func (m *Map[K, V]) valueAt(position uint64) (V, bool) {
	if values := m.values; position < uint64(len(values)) {
		return values[position], true
	}
	var zero V
	return zero, false
}

// Contains reports whether key is in m.
func (m *Map[K, V]) Contains(key K) bool {
	return inlineGet(func() bool { return m.table.Contains(key) })
}

// Len returns the number of keys.
func (m *Map[K, V]) Len() int { return m.table.Len() }

// All yields each key with its value, in the order that m was built in.
func (m *Map[K, V]) All() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for key, i := range m.table.All() {
			if !yield(key, m.values[i]) {
				return
			}
		}
	}
}

// Stats returns statistics about the table that m uses. Bytes does not include the values.
func (m *Map[K, V]) Stats() Stats { return m.table.Stats() }
