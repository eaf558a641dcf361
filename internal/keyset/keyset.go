// Package keyset decides which keys of a table are equal. The command asks it which keys to drop
// or to report as duplicates, and the planner asks it which keys to hash.
//
// Most keys are the same on every system. A key that contains a constant such as
// os.PathSeparator is not, so it may equal another key here, elsewhere, or everywhere.
// "Here" is the system for which the constants were evaluated.
package keyset

import (
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/casefold"
)

// A Folding says which letters match in either case.
type Folding int

// Each folding includes those before it.
const (
	Exact Folding = iota
	ASCII
	Unicode
)

// Apply returns the same string for all the strings that match.
func (f Folding) Apply(key string) string {
	switch f {
	case ASCII:
		return fks.Fold(key)
	case Unicode:
		return fks.Fold(casefold.String(key))
	}
	return key
}

// A Set describes the keys at the positions from 0 to Len-1.
type Set struct {
	Len     int
	Folding Folding
	// Text returns the value that a key has here. Different values have different texts.
	Text func(i int) string
	// Varying returns the constants in a key that have other values on other systems,
	// together with the parts that they stand in. It returns "" if there are none.
	Varying func(i int) string
}

// Varies reports whether some key has another value on another system.
func (s Set) Varies() bool {
	for i := range s.Len {
		if s.Varying(i) != "" {
			return true
		}
	}
	return false
}

// EqualHere returns the groups of keys that are equal on this system.
func (s Set) EqualHere() Groups {
	return group(s.Len, s.folded)
}

// EqualEverywhere returns the groups of keys that are certain to be equal on every system.
func (s Set) EqualEverywhere() Groups {
	type identity struct{ text, varying string }
	return group(s.Len, func(i int) identity {
		return identity{s.folded(i), s.Varying(i)}
	})
}

func (s Set) folded(i int) string {
	return s.Folding.Apply(s.Text(i))
}

// Groups holds, for each key, the position of the first key that equals it.
// For the keys a, b, a, that is 0, 1, 0.
type Groups []int

func group[T comparable](n int, identity func(i int) T) Groups {
	groups := make(Groups, n)
	firsts := make(map[T]int, n)
	for i := range n {
		id := identity(i)
		first, seen := firsts[id]
		if !seen {
			first = i
			firsts[id] = i
		}
		groups[i] = first
	}
	return groups
}

// Firsts returns the position of the first key of each group, in ascending order.
func (g Groups) Firsts() []int {
	var firsts []int
	for i, first := range g {
		if first == i {
			firsts = append(firsts, i)
		}
	}
	return firsts
}

// Lasts returns the position of the last key of each group, in ascending order.
func (g Groups) Lasts() []int {
	lastOf := make([]int, len(g))
	for i, first := range g {
		lastOf[first] = i
	}
	var lasts []int
	for i, first := range g {
		if lastOf[first] == i {
			lasts = append(lasts, i)
		}
	}
	return lasts
}
