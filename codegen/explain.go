package codegen

import (
	"fmt"
	"strconv"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/parts"
)

// Explain returns the lookup of key, step by step, as lines of text.
// An integer is in decimal. A key of several parts has commas between them,
// and any of them may be a Go string literal.
func (t *Table) Explain(key string) (string, error) {
	keys := t.file.Plan.Keys
	texts := []string{key}
	if keys.Kind == column.Struct {
		texts = parts.Split(key)
	}
	if want := len(keys.Leaves()); len(texts) != want {
		return "", fmt.Errorf("codegen: %q does not have the %d parts of %s", key, want, keys.Type)
	}

	// A copy of the first key has the right shape, and each of its leaves is then replaced.
	query := keys.Select([]int{0})
	for n, leaf := range query.Leaves() {
		parsed, err := parseLeaf(leaf, texts[n])
		if err != nil {
			return "", err
		}
		*leaf = parsed.data
	}
	return t.file.Plan.Explain(query), nil
}

// parseLeaf returns text as a column of one element, with the built-in type of leaf.
func parseLeaf(leaf *column.Column, text string) (Column, error) {
	switch leaf.Kind {
	case column.String:
		return Strings([]string{text}), nil
	case column.Bool:
		b, err := strconv.ParseBool(text)
		return Bools([]bool{b}), err
	}

	c := parseInteger(leaf.Base, text)
	if c.err != nil {
		return Column{}, fmt.Errorf("codegen: %q is not a decimal %s", text, leaf.Type)
	}
	return c, nil
}

// parseInteger returns decimal text as a column of one integer of the built-in type typ.
func parseInteger(typ, text string) Column {
	if signed, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Integers(typ, []int64{signed})
	}
	unsigned, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return Column{err: err}
	}
	return Integers(typ, []uint64{unsigned})
}
