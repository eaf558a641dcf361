package plan

import (
	"fmt"
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/casefold"
)

// varyingTests returns a comparison for each varying constant in c, which holds if it has its expected value.
func varyingTests(c *column.Column, varying []string) (tests []string) {
	for _, leaf := range c.Leaves() {
		for i, constant := range leaf.Constants {
			if !slices.Contains(varying, constant) {
				continue
			}
			if test := fmt.Sprintf("%s(%s) == %s", leaf.Widest(), constant, leaf.Literal(i)); !slices.Contains(tests, test) {
				tests = append(tests, test)
			}
		}
	}
	return tests
}

// hashedKeys returns the positions of the keys to hash, or nil for all. It leaves out a key that equals an earlier one on only some systems.
func hashedKeys(r Request) ([]int, error) {
	var hashed []int
	firsts, leaves := map[string]int{}, r.Keys.Leaves()
	for i := range r.Keys.Len() {
		key := identify(r.Keys, r.Fold)(i)
		if r.FoldUnicode {
			key = casefold.String(key)
		}
		if first, ok := firsts[key]; !ok {
			firsts[key], hashed = i, append(hashed, i)
		} else if !slices.ContainsFunc(leaves, func(c *column.Column) bool {
			return c.Constants != nil && c.Constants[i] != c.Constants[first] && (slices.Contains(r.Varying, c.Constants[i]) || slices.Contains(r.Varying, c.Constants[first]))
		}) {
			return nil, &fks.DuplicateError{First: first, Second: i}
		}
	}
	if len(hashed) == r.Keys.Len() {
		return nil, nil
	}
	return hashed, nil
}
