package codegen

import "github.com/fksgen/fksgen/fks"

// A reverse is the search behind KeyOf, over the different values.
type reverse struct {
	search *search
	firsts packedNumbers // the position of each value's first key; empty if no value repeats
}

func planReverse(spec *Spec) (*reverse, error) {
	values := spec.Values
	var firsts []uint32
	if values.kind == stringKind {
		values.text, firsts = distinct(values.text)
	} else {
		values.words, firsts = distinct(values.words)
	}
	o := searchOptions{layout: fks.TwoLevel, expect: ExpectHits, compact: spec.Compact, seed: spec.Seed}
	if values.kind == integerKind {
		// The values of an enum need no hash.
		if _, span := values.extent(); span < 4*uint64(values.len()) {
			o.layout = fks.Direct
		}
	}
	s, err := planSearch(values, o)
	r := &reverse{search: s}
	if len(firsts) < spec.Keys.len() {
		r.firsts = packNumbers(len(firsts), 1, func(i int) uint64 { return uint64(firsts[i]) })
	}
	return r, err
}

// distinct returns each value once, with the position at which it first appears.
func distinct[T comparable](values []T) (once []T, firsts []uint32) {
	seen := map[T]bool{}
	for i, v := range values {
		if !seen[v] {
			seen[v], once, firsts = true, append(once, v), append(firsts, uint32(i))
		}
	}
	return once, firsts
}

func (r *reverse) size() int {
	if r == nil {
		return 0
	}
	return r.search.size() + len(r.firsts.data)
}

// declare returns the code of the search, and the way from its result to the first key with that value.
func (r *reverse) declare(p printer) (f finder, first accessor) {
	p.prefix = "reverse"
	if f = r.search.declare(p); r.firsts.data == nil {
		return f, func(i expr) expr { return i }
	}
	return f, p.declareNumbers("firsts", "the position of each value's first key", r.firsts)
}
