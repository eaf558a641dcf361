package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// declareReverse declares a second search, over the different values. It returns
// the call of it, and the way from its result to the first key with that value.
func declareReverse(p printer, spec *Spec) (find func(jen.Code) *jen.Statement, position accessor, err error) {
	p.prefix = "reverse"
	values := spec.Values
	var firsts []uint32
	if values.kind == stringKind {
		values.text, firsts = distinct(values.text)
	} else {
		values.words, firsts = distinct(values.words)
	}
	t := tuning{layout: fks.TwoLevel, compact: spec.Compact, seed: spec.Seed}
	if values.kind == integerKind {
		// The values of an enum need no hash.
		if _, span := values.extent(); span < 4*uint64(values.len()) {
			t.layout = fks.Direct
		}
	}
	f, err := plainFinder(p, values, t, 0)
	if err != nil || len(firsts) == spec.Keys.len() {
		return f.find, func(i jen.Code) *jen.Statement { return jen.Add(i) }, err
	}
	first := p.declareNumbers("firsts", "the position of each value's first key", len(firsts), func(i int) uint64 { return uint64(firsts[i]) })
	return f.find, converted(first, "uint64", "int"), nil
}

// distinct returns each value once, with where it first is.
func distinct[T comparable](values []T) (once []T, firsts []uint32) {
	seen := map[T]bool{}
	for i, v := range values {
		if !seen[v] {
			seen[v], once, firsts = true, append(once, v), append(firsts, uint32(i))
		}
	}
	return once, firsts
}
