package plan

import (
	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
)

// A Reverse is the search behind KeyOf. Its keys are the table's different values.
type Reverse struct {
	Search *Search
	// Firsts leads from the answer of Search to the position of the value's first key. It is empty if
	// the answer is that position already.
	Firsts Records
}

// planReverse plans the search for the values at the hashed positions, or for all values if hashed
// is nil.
func planReverse(r Request, hashed []int) (*Reverse, error) {
	firsts := firstPositions(r.Values, hashed)
	values := r.Values.Select(firsts)

	o := Options{Layout: fks.TwoLevel, Expect: ExpectHits, Compact: r.Options.Compact, Seed: r.Options.Seed}
	if values.Kind == column.Integer {
		_, span := values.Range()
		if span < 4*uint64(values.Len()) {
			o.Layout = fks.Direct // the values of an enum need no hash
		}
	}
	search, err := newSearch(values, nil, o, answers{})
	if err != nil {
		return nil, err
	}

	if len(firsts) == r.Values.Len() {
		return &Reverse{Search: search}, nil
	}
	return &Reverse{Search: search, Firsts: packSlice(firsts)}, nil
}

// firstPositions returns the position at which each different value first appears. It looks only at
// the hashed positions, unless hashed is nil.
func firstPositions(values *column.Column, hashed []int) []int {
	if hashed != nil {
		var firsts []int
		for _, i := range firstPositions(values.Select(hashed), nil) {
			firsts = append(firsts, hashed[i])
		}
		return firsts
	}
	if values.Kind == column.String {
		return firstIndexes(values.Text)
	}
	return firstIndexes(values.Words)
}

func firstIndexes[T comparable](values []T) []int {
	var firsts []int
	seen := map[T]bool{}
	for i, v := range values {
		if !seen[v] {
			seen[v] = true
			firsts = append(firsts, i)
		}
	}
	return firsts
}
