package plan

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
)

// An Answer is the meaning of the number that a search returns for a key.
type Answer int

const (
	Position Answer = iota // the key's position in the input
	Number                 // the bits of its value
	Index                  // the index of its value in ValueList.Parts[0]
)

// answers are the numbers that a search returns. A miss leads to the zero value, so that Lookup needs no branch.
type answers struct {
	numbers []uint64 // nil for the positions of the keys
	miss    uint64
}

func (a answers) of(position int) uint64 {
	if a.numbers == nil {
		return uint64(position)
	}
	return a.numbers[position]
}

// greatest returns the greatest answer for n keys.
func (a answers) greatest(n int) uint64 {
	if a.numbers == nil {
		return uint64(n - 1)
	}
	return slices.Max(a.numbers)
}

// planValues stores the values. If a slot has room for it, in so many bits, it
// gets the value itself or its index, which saves a lookup one wait for memory.
func planValues(p *Plan, room int) (*List, Answer, answers) {
	c, positions := p.Values, answers{miss: uint64(p.Len)}
	// The number of a named constant would go stale in the data.
	if !c.Wide() && (p.ValueTests != nil || c.Constants != nil && !p.Compact) {
		c = byName(c)
	}
	if p.Deferred != nil || p.ValueTests != nil {
		return store(c, false, true), Position, positions
	}
	if p.KeyTests != nil {
		room = 0
	}
	if c.Words != nil && c.Constants == nil {
		numbers := answers{numbers: make([]uint64, p.Len)}
		for i, w := range c.Words {
			numbers.numbers[i] = w << (64 - c.Bits) >> (64 - c.Bits)
		}
		if room > 0 && bits.Len64(numbers.greatest(p.Len)) <= room {
			return newList(c, p.Packed), Number, numbers
		}
	}
	var list *List
	if p.Packed && c.Kind == column.String && room > 0 {
		list = repeated(c)
	}
	if list == nil {
		list = store(c, p.Packed, true)
	}
	if list.Storage != AsIndexes || room == 0 {
		return list, Position, positions
	}
	indexes := answers{numbers: make([]uint64, p.Len), miss: uint64(list.Parts[0].Len())}
	for i := range indexes.numbers {
		var number [8]byte
		copy(number[:list.Numbers.Size], list.Numbers.Data[i*list.Numbers.Size:])
		indexes.numbers[i] = binary.LittleEndian.Uint64(number[:])
	}
	return list, Index, indexes
}

// Deferred describes the values that are not static data. They are in a map, and are copied
// from it when the table is first used. If the table is never used, the linker drops that map.
type Deferred struct {
	Variable    string   // the user's map, or "" if the generated file has one of its own
	Positions   []int    // of these values
	Expressions []string // for a map of its own, the value at each of those positions
	Marks       Records  // a 1 for each of these values; empty if all are
}

// Defer returns the Deferred for some positions among n.
func Defer(variable string, positions []int, expressions []string, n int) *Deferred {
	d, marks := &Deferred{Variable: variable, Positions: positions, Expressions: expressions}, make([]int, n+1)
	for _, i := range positions {
		marks[i] = 1
	}
	if slices.Contains(marks[:n], 0) {
		d.Marks = packSlice(marks)
	}
	return d
}
