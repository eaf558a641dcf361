package plan

import (
	"fmt"
	"strings"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/keyset"
)

// varyingConditions returns a comparison for each varying constant in c, such as
// int64(syscall.SIGUSR1) == 10. It holds on a system where the constant has the same value as here.
func varyingConditions(c *column.Column, varying map[string]bool) []string {
	var conditions []string
	seen := map[string]bool{}
	for _, leaf := range c.Leaves() {
		for i, constant := range leaf.Constants {
			if !varying[constant] {
				continue
			}
			condition := fmt.Sprintf("%s(%s) == %s", leaf.PortableType(), constant, leaf.Literal(i))
			if !seen[condition] {
				seen[condition] = true
				conditions = append(conditions, condition)
			}
		}
	}
	return conditions
}

// keySet describes the keys of r to package keyset.
func (r Request) keySet() keyset.Set {
	set := keyset.Set{Len: r.Keys.Len(), Text: canonicalText(r.Keys, false)}
	switch {
	case r.FoldUnicode:
		set.Folding = keyset.Unicode
	case r.Options.Fold:
		set.Folding = keyset.ASCII
	}

	leaves := r.Keys.Leaves()
	set.Varying = func(i int) string {
		var constants strings.Builder
		for n, leaf := range leaves {
			if constant := leaf.Constant(i); r.Varying[constant] {
				fmt.Fprintf(&constants, "%d=%s;", n, constant)
			}
		}
		return constants.String()
	}
	return set
}

// hashedKeys returns the positions of the keys that a lookup finds on this system, or nil if it finds
// all. Of the keys that are equal here but not everywhere, it finds only one.
func hashedKeys(r Request) ([]int, error) {
	set := r.keySet()
	here := set.EqualHere()
	everywhere := set.EqualEverywhere()
	for i, first := range here {
		if first != i && everywhere[i] == first {
			return nil, &fks.DuplicateError{First: first, Second: i}
		}
	}

	hashed := here.Firsts()
	if r.lastWins() {
		hashed = here.Lasts()
	}
	if len(hashed) == set.Len {
		return nil, nil
	}
	return hashed, nil
}

// lastWins reports whether a lookup finds the last of several equal keys, and not the first.
// Go lets a map literal repeat a struct or an array, and the map then has the last value.
func (r Request) lastWins() bool {
	return r.FromMap && r.Keys.Kind == column.Struct
}

// mayHaveEqualKeys reports whether two keys that vary can be equal in a package that compiles.
func (r Request) mayHaveEqualKeys() bool {
	// The compiler rejects a map literal that repeats a string or an integer.
	return !r.FromMap || r.lastWins() || r.Options.Fold
}
