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

// rebuilt makes a dictionary of a static table, in the only way there is: a
// change thaws it into a map, and the next search builds it again.
type rebuilt struct {
	build  func([]entry) static
	table  static // nil while it is thawed
	thawed map[uint32]uint32
}

func newRebuilt(build func([]entry) static) *rebuilt {
	return &rebuilt{build: build, thawed: map[uint32]uint32{}}
}

func (r *rebuilt) thaw() map[uint32]uint32 {
	if r.table != nil {
		r.thawed, r.table = maps.Collect(r.table.all()), nil
	}
	return r.thawed
}

func (r *rebuilt) Insert(key, value uint32) { r.thaw()[key] = value }
func (r *rebuilt) Delete(key uint32)        { delete(r.thaw(), key) }

func (r *rebuilt) Search(key uint32) (uint32, bool, int) {
	if r.table == nil {
		entries := make([]entry, 0, len(r.thawed))
		for key, value := range r.thawed {
			entries = append(entries, entry{key, value})
		}
		// In a fixed order, the same seed gives the same table.
		slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.key, b.key) })
		r.table, r.thawed = r.build(entries), nil
	}
	return r.table.Search(key)
}

func (r *rebuilt) claims(measured probeCounts) []claim {
	if table, ok := r.table.(predictor); ok {
		return table.claims(measured)
	}
	return nil
}
