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
	keys, texts := t.file.Keys, []string{key}
	if keys.Kind == column.Struct {
		texts = parts.Split(key)
	}
	if len(texts) != len(keys.Leaves()) {
		return "", fmt.Errorf("codegen: %q does not have the %d parts of %s", key, len(keys.Leaves()), keys.Type)
	}
	query := keys.Select([]int{0})
	for n, leaf := range query.Leaves() {
		parsed, err := parseLeaf(leaf, texts[n])
		if err != nil {
			return "", err
		}
		*leaf = parsed.data
	}
	return t.file.Explain(query), nil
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
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && Integers(leaf.Base, []int64{n}).err == nil {
		return Integers(leaf.Base, []int64{n}), nil
	} else if n, err := strconv.ParseUint(text, 10, 64); err == nil && Integers(leaf.Base, []uint64{n}).err == nil {
		return Integers(leaf.Base, []uint64{n}), nil
	}
	return Column{}, fmt.Errorf("codegen: %q is not a decimal %s", text, leaf.Type)
}
