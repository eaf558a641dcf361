package fks

import (
	"iter"
	"slices"
)

// A Table maps each key of a fixed set to its position. The zero Table is empty.
type Table[K Key] struct {
	index index
}

// newTable returns the table whose data starts with h.
func newTable[K Key](h *header, data []byte) (*Table[K], error) {
	x, err := newIndex(h, data, signBit[K]())
	if err != nil {
		return nil, err
	}
	return &Table[K]{index: x}, nil
}

// Lookup returns the position of key in the slice that t was built from,
// or 0 and false if it is not there.
func (t *Table[K]) Lookup(key K) (int, bool) {
	return inlineResult(func() (int, bool) { return t.index.result(t.find(key)) })
}

// find searches for a key of any type, as the methods of index do.
func (t *Table[K]) find(key K) uint64 {
	return inlineAnyKey(func() uint64 {
		if mayBeString(key) {
			// Where the size does not decide, the header does. An empty table may have no key type,
			// so it takes the path for integers, which reads only the key's own bytes.
			h := &t.index.header
			if onlyStringsHaveStringSize || (h.KeyType == stringKeys && h.Keys > 0) {
				return t.index.findString(stringOf(key))
			}
		}
		return t.index.findInteger(integerOf(key, t.index.sign))
	})
}

// result turns the result of a search into the results of Lookup. It compiles without a branch.
func (x *index) result(position uint64) (int, bool) {
	ok := x.has(position)
	if !ok {
		position = 0
	}
	return int(position), ok
}

// LookupBytes is like Lookup for a key held in bytes.
// It always misses in a table of integers.
func (t *Table[K]) LookupBytes(key []byte) (int, bool) {
	return inlineResult(func() (int, bool) { return t.index.result(t.index.findString(asString(key))) })
}

// Contains reports whether key is in t.
func (t *Table[K]) Contains(key K) bool { return t.index.has(t.find(key)) }

// Len returns the number of keys.
func (t *Table[K]) Len() int { return int(t.index.header.Keys) }

// Key returns the key at position i, as it was spelled.
// Like a slice, it panics unless 0 ≤ i < Len().
func (t *Table[K]) Key(i int) K {
	if isString[K]() {
		return fromString[K](t.index.stringAt(i))
	}
	return fromInteger[K](t.index.integerAt(i))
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
	h := &t.index.header
	if h.Keys == 0 {
		return Stats{}
	}

	stats := Stats{
		Keys:       int(h.Keys),
		Buckets:    int(h.Buckets),
		Slots:      int(h.Slots),
		SumSquares: int(h.SumSquares),
		Attempts:   int(h.Attempts),
		Bytes:      len(t.index.data),
	}
	histogram := h.split(t.index.data).histogram
	for count := range slices.Chunk(histogram, countSize) {
		stats.Histogram = append(stats.Histogram, int(littleEndian.Uint32(count)))
	}
	return stats
}
