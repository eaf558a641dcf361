package plan

import (
	"math/bits"
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
)

// An AnswerKind is the meaning of the number that a search returns for a key.
type AnswerKind int

// The kinds of answer.
const (
	PositionAnswer AnswerKind = iota // the key's position
	BitsAnswer                       // the bits of its value
	IndexAnswer                      // the index of its value in ValueList.Distinct
)

// answers are the numbers that a search returns. The zero value stands for positions, with 0 for a miss.
type answers struct {
	kind    AnswerKind
	numbers []uint64 // the answer for each key; nil for positions
	miss    uint64   // leads to the zero value, so that Lookup needs no branch
}

// of returns the answer for the key at a position.
func (a answers) of(position int) uint64 {
	if a.kind == PositionAnswer {
		return uint64(position)
	}
	return a.numbers[position]
}

// greatest returns the greatest answer for n keys.
func (a answers) greatest(n int) uint64 {
	if a.kind == PositionAnswer {
		return uint64(n - 1)
	}
	return slices.Max(a.numbers)
}

// planValues returns the list of values, and the answers that lead to them. A slot has room for an
// answer of that many bits. If the value or its index fits, a lookup saves one wait for memory.
func planValues(r Request, valuesVary bool, room int) (*List, answers) {
	values := r.Values
	packed := r.Options.packs(values.Len())
	positions := answers{kind: PositionAnswer, miss: uint64(values.Len())}

	// The number of a named constant would go stale in packed data.
	keepsNames := valuesVary || values.Constants != nil && !r.Options.Compact
	if keepsNames && !values.Needs64Bits() {
		values = asExpressions(values)
	}

	// Only rows can hold a value that is not known yet.
	if r.Deferred != nil || valuesVary {
		return newList(values, listOptions{hasZero: true}), positions
	}

	if room > 0 && values.Words != nil && values.Constants == nil {
		numbers := bitsAnswers(values)
		if bits.Len64(numbers.greatest(values.Len())) <= room {
			return newList(values, listOptions{packed: packed}), numbers
		}
	}

	if room > 0 && packed && values.Kind == column.String {
		if list := indexList(values); list != nil {
			return list, indexAnswers(list)
		}
	}

	list := newList(values, listOptions{packed: packed, hasZero: true})
	if room > 0 && list.Storage == AsIndexes {
		return list, indexAnswers(list)
	}
	return list, positions
}

// bitsAnswers returns the bits of each value, without the extension of its sign.
func bitsAnswers(values *column.Column) answers {
	unused := 64 - values.Bits
	numbers := make([]uint64, values.Len())
	for i, w := range values.Words {
		numbers[i] = w << unused >> unused
	}
	return answers{kind: BitsAnswer, numbers: numbers}
}

// indexAnswers returns the indexes of a list that is stored AsIndexes.
func indexAnswers(list *List) answers {
	numbers := make([]uint64, list.Column.Len())
	for i := range numbers {
		numbers[i] = list.Numbers.number(i)
	}
	zeroIndex := list.Distinct.Column.Len()
	return answers{kind: IndexAnswer, numbers: numbers, miss: uint64(zeroIndex)}
}

// Deferred describes the values that are not static data. They are in a map, and are copied from it
// when the table is first used. If the table is never used, the linker drops that map.
type Deferred struct {
	Variable    string   // the user's map, or "" if the generated file has a map of its own
	Positions   []int    // the positions of the deferred values
	Expressions []string // for the file's own map, the value at each of those positions
	Marks       Records  // a 1 for each value that is deferred; empty if all are
}

// Defer returns the Deferred for some positions among n values.
func Defer(variable string, positions []int, expressions []string, n int) *Deferred {
	marks := make([]int, n+1) // position n is for a miss
	for _, i := range positions {
		marks[i] = 1
	}

	d := &Deferred{Variable: variable, Positions: positions, Expressions: expressions}
	if slices.Contains(marks[:n], 0) {
		d.Marks = packSlice(marks)
	}
	return d
}
