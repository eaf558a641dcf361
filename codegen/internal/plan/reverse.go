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

// planReverse plans the search for the values at the hashed positions, or for all values if hashed is nil.
func planReverse(r Request, hashed []int) (*Reverse, error) {
	found := r.Values
	if hashed != nil {
		found = r.Values.Select(hashed)
	}
	firsts := firstPositions(found.Words)
	if found.Kind == column.String {
		firsts = firstPositions(found.Text)
	}
	if hashed != nil {
		for n, i := range firsts {
			firsts[n] = hashed[i]
		}
	}
	values := r.Values.Select(firsts)
	o := Options{Layout: fks.TwoLevel, ExpectHits: true, Compact: r.Compact, Seed: r.Seed}
	if values.Kind == column.Integer {
		// The values of an enum need no hash.
		if _, span := values.Extent(); span < 4*uint64(len(firsts)) {
			o.Layout = fks.Direct
		}
	}
	s, err := newSearch(values, nil, o, answers{})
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
