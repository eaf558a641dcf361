package main

import (
	"iter"

	"github.com/fksgen/fksgen/fks"
)

// The two that a program would really use. Neither counts its probes.

type goMap map[uint32]uint32

func (m goMap) Insert(key, value uint32) { m[key] = value }
func (m goMap) Delete(key uint32)        { delete(m, key) }

func (m goMap) Search(key uint32) (uint32, bool, int) {
	value, ok := m[key]
	return value, ok, 0
}

type libraryFKS struct{ *fks.Map[uint32, uint32] }

func newLibraryFKS(entries []entry) static {
	keys, values := make([]uint32, len(entries)), make([]uint32, len(entries))
	for i, e := range entries {
		keys[i], values[i] = e.key, e.value
	}
	m, err := fks.NewMap(keys, values)
	if err != nil {
		panic(err) // the entries come from a map, so no two are equal
	}
	return libraryFKS{m}
}

func (l libraryFKS) all() iter.Seq2[uint32, uint32] { return l.All() }

func (l libraryFKS) Search(key uint32) (uint32, bool, int) {
	value, ok := l.Lookup(key)
	return value, ok, 0
}

func (l libraryFKS) claims(probeCounts) []claim {
	s := l.Stats()
	return []claim{
		{"Σ nᵢ²/n", float64(s.SumSquares) / float64(s.Keys), atMost, 4},
		{"(buckets + slots)/n", float64(s.Buckets+s.Slots) / float64(s.Keys), atMost, 4},
	}
}
