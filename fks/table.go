package fks

import (
	"iter"
	"slices"
)

// A Table maps each key of a fixed set to its position. The zero Table is empty.
type Table[K Key] struct{ index }

// Lookup returns the position of key in the slice that t was built from,
// or 0 and false if it is not there.
func (t *Table[K]) Lookup(key K) (int, bool) {
	return inlineLookup(func() (int, bool) {
		if mayBeString(key) && (mustBeString || t.KeyType == stringKeys) {
			return t.findString(stringOf(key))
		}
		return t.findInteger(integerOf(key, t.sign))
	})
}

// LookupBytes is like Lookup for a key held in bytes.
// It always misses in a table of integers.
func (t *Table[K]) LookupBytes(key []byte) (int, bool) { return t.findString(asString(key)) }

// Contains reports whether key is in t.
func (t *Table[K]) Contains(key K) bool {
	_, ok := t.Lookup(key)
	return ok
}

// Len returns the number of keys.
func (t *Table[K]) Len() int { return int(t.Keys) }

// Key returns the key at position i, as it was spelled.
// Like a slice, it panics unless 0 ≤ i < Len().
func (t *Table[K]) Key(i int) K {
	if isString[K]() {
		return fromString[K](t.stringAt(i))
	}
	return fromInteger[K](t.integerAt(i))
}

// All yields each key with its position, in order.
func (t *Table[K]) All() iter.Seq2[K, int] {
	return func(yield func(K, int) bool) {
		for i := range t.Len() {
			if !yield(t.Key(i), i) {
				return
			}
		}
	}
}

// Stats returns statistics about t.
func (t *Table[K]) Stats() Stats {
	if t.Keys == 0 {
		return Stats{}
	}
	stats := Stats{Keys: t.Len(), Buckets: int(t.Buckets), Slots: int(t.Slots), SumSquares: int(t.SumSquares), Attempts: int(t.Attempts), Bytes: len(t.data)}
	for count := range slices.Chunk(t.split(t.data).histogram, countSize) {
		stats.Histogram = append(stats.Histogram, int(littleEndian.Uint32(count)))
	}
	return stats
}
