// Package gate turns most words that are no key away before any hash is computed.
//
// A lexer branches on every answer, and mispredicts often. What it then loses is
// the time until the answer is known. A gate knows it after three loads from the
// word and one from a small array, and is right so often that the comparison at
// the end of the lookup is nearly always predicted.
package gate

import "math/bits"

// MaxKeys is the most keys that get a gate. With more, too many words pass.
const MaxKeys = 1999

// CaseBit is the bit in which an ASCII letter's two cases differ.
const CaseBit = 0x20

// A Gate holds, for each cell, a bit for each length (mod 32) that a key of that cell has.
type Gate struct {
	Lengths []uint32 // as many as a power of two; none if there is no gate
	Fold    byte     // is set in each byte before it is used: CaseBit or 0
}

// Fit returns the gate for keys, or the zero Gate if one would not pay.
func Fit(keys []string, fold bool) Gate {
	if len(keys) == 0 || len(keys) > MaxKeys {
		return Gate{}
	}
	// Keys of different lengths share a cell at no cost, so a larger set needs fewer for each.
	cells := min(32*len(keys), 1024)
	cells = min(max(cells, 8*len(keys), 256), 4096)
	g := Gate{Lengths: make([]uint32, 1<<bits.Len(uint(cells-1)))}
	if fold {
		g.Fold = CaseBit
	}
	if !markAll(keys, func(key string) bool { return Passes(&g, key) }, g.Mark) {
		return Gate{}
	}
	return g
}

// Mark lets a word that is not empty pass.
func (g *Gate) Mark(word string) { g.Lengths[Cell(g, word)] |= 1 << (len(word) & 31) }

// markAll lets every key pass, and reports whether the result is of use. What cannot
// tell the keys apart will not tell them from words like them either.
func markAll(keys []string, passes func(string) bool, mark func(string)) bool {
	marks := 0
	for _, key := range keys {
		if key == "" {
			return false
		}
		if !passes(key) {
			marks++
			mark(key)
		}
	}
	return 2*marks >= len(keys)
}

// Sum adds up the first, middle and last byte of a word that is not empty, in one
// instruction a step. It is below 2¹⁵.
func Sum[S string | []byte](g *Gate, word S) uint {
	n := uint(len(word))
	return uint(word[n-1]|g.Fold) + 8*(uint(word[0]|g.Fold)+8*uint(word[(n-1)/2]|g.Fold))
}

// Cell returns where in Lengths a word that is not empty belongs.
func Cell[S string | []byte](g *Gate, word S) uint { return Sum(g, word) & uint(len(g.Lengths)-1) }

// Passes reports whether word may be a key. g must not be the zero Gate.
func Passes[S string | []byte](g *Gate, word S) bool {
	return len(word) > 0 && g.Lengths[Cell(g, word)]&(1<<(len(word)&31)) != 0
}
