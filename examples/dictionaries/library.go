package main

import (
	"iter"

	"github.com/fksgen/fksgen/fks"
)

// This file has the two dictionaries that a real program would use. Neither counts its probes.

// goMap is Go's built-in map.
type goMap map[uint32]uint32

func (m goMap) Insert(key, value uint32) { m[key] = value }
func (m goMap) Delete(key uint32)        { delete(m, key) }

func (m goMap) Search(key uint32) (value uint32, ok bool, probes int) {
	value, ok = m[key]
	return value, ok, 0
}

// libraryFKS is a static table from package fks.
type libraryFKS struct {
	table *fks.Map[uint32, uint32]
}

func newLibraryFKS(entries []entry) static {
	keys := make([]uint32, len(entries))
	values := make([]uint32, len(entries))
	for i, e := range entries {
		keys[i] = e.key
		values[i] = e.value
	}

	table, err := fks.NewMap(keys, values)
	if err != nil {
		panic(err) // the entries come from a map, so no two keys are equal
	}
	return libraryFKS{table: table}
}

func (l libraryFKS) all() iter.Seq2[uint32, uint32] { return l.table.All() }

func (l libraryFKS) Search(key uint32) (value uint32, ok bool, probes int) {
	value, ok = l.table.Lookup(key)
	return value, ok, 0
}

func (l libraryFKS) claims(probeCounts) []claim {
	s := l.table.Stats()
	return []claim{
		{"Σ nᵢ²/n", float64(s.SumSquares) / float64(s.Keys), atMost, 4},
		{"(buckets + slots)/n", float64(s.Buckets+s.Slots) / float64(s.Keys), atMost, 4},
	}
}
