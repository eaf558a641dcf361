package main

import (
	"cmp"
	"iter"
	"maps"
	"slices"
)

// A static is a table that is built once.
type static interface {
	Search(key uint32) (value uint32, ok bool, probes int)
	all() iter.Seq2[uint32, uint32]
}

// rebuilt makes a dictionary out of a static table. A change thaws the table into a map, and the
// next search freezes the map into a new table.
type rebuilt struct {
	build func([]entry) static

	// Exactly one of these fields is not nil.
	table  static
	thawed map[uint32]uint32
}

func newRebuilt(build func([]entry) static) *rebuilt {
	return &rebuilt{build: build, thawed: map[uint32]uint32{}}
}

// thaw moves the entries into the map, unless they are already there.
func (r *rebuilt) thaw() {
	if r.table != nil {
		r.thawed = maps.Collect(r.table.all())
		r.table = nil
	}
}

// freeze moves the entries from the map into a new table.
func (r *rebuilt) freeze() {
	entries := make([]entry, 0, len(r.thawed))
	for key, value := range r.thawed {
		entries = append(entries, entry{key, value})
	}

	// With the entries in a fixed order, the same seed gives the same table.
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.key, b.key) })

	r.table = r.build(entries)
	r.thawed = nil
}

func (r *rebuilt) Insert(key, value uint32) {
	r.thaw()
	r.thawed[key] = value
}

func (r *rebuilt) Search(key uint32) (value uint32, ok bool, probes int) {
	if r.table == nil {
		r.freeze()
	}
	return r.table.Search(key)
}

func (r *rebuilt) Delete(key uint32) {
	r.thaw()
	delete(r.thawed, key)
}

func (r *rebuilt) claims(measured probeCounts) []claim {
	if table, ok := r.table.(predictor); ok {
		return table.claims(measured)
	}
	return nil
}
