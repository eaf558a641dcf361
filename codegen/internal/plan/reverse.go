package plan

import (
	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
)

// A Reverse is the search behind KeyOf, over the different values.
type Reverse struct {
	Search *Search
	// Firsts leads from the answer of Search to the position of the value's first key.
	// It is empty if the answer is that position already.
	Firsts Records
}

func planReverse(r Request) (*Reverse, error) {
	firsts := firstPositions(r.Values.Words)
	if r.Values.Kind == column.String {
		firsts = firstPositions(r.Values.Text)
	}
	values := r.Values.Select(firsts)
	o := Options{Layout: fks.TwoLevel, ExpectHits: true, Compact: r.Compact, Seed: r.Seed}
	if values.Kind == column.Integer {
		// The values of an enum need no hash.
		if _, span := values.Extent(); span < 4*uint64(len(firsts)) {
			o.Layout = fks.Direct
		}
	}
	s, err := newSearch(values, o, answers{})
	if len(firsts) == r.Values.Len() {
		return &Reverse{Search: s}, err
	}
	return &Reverse{s, packSlice(firsts)}, err
}

// firstPositions returns the position at which each different value first appears.
func firstPositions[T comparable](values []T) (firsts []int) {
	seen := map[T]bool{}
	for i, v := range values {
		if !seen[v] {
			seen[v], firsts = true, append(firsts, i)
		}
	}
	return firsts
}
