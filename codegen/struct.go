package codegen

import (
	"errors"
	"fmt"
	"go/token"
	"strings"
)

// A Field is one field of a struct, in all rows.
type Field struct {
	Name   string
	Column Column
}

// Structs returns a column of the struct type typ, made of a column for each field
// that is set. Unlike with [Expressions], a large table can pack it.
func Structs(typ string, fields []Field, imports ...Import) Column {
	if len(fields) == 0 {
		return Column{err: errors.New("a column of structs needs a field")}
	}
	c, seen := Column{kind: structKind, fields: fields}, map[string]bool{}
	for _, f := range fields {
		switch {
		case f.Column.err != nil:
			return Column{err: fmt.Errorf("the field %s: %w", f.Name, f.Column.err)}
		case !token.IsIdentifier(f.Name) || f.Name == "_" || seen[f.Name]:
			return Column{err: fmt.Errorf("%q is not the name of one more field", f.Name)}
		case f.Column.kind == positionKind || f.Column.len() != c.len():
			return Column{err: fmt.Errorf("the field %s has %d rows, and the first has %d", f.Name, f.Column.len(), c.len())}
		}
		seen[f.Name], c.imports = true, append(c.imports, f.Column.imports...)
	}
	return c.typed(typ, imports)
}

// leaves returns the columns that c is made of, or c itself.
func (c *Column) leaves() (leaves []*Column) {
	if c.kind != structKind {
		return []*Column{c}
	}
	for i := range c.fields {
		leaves = append(leaves, c.fields[i].Column.leaves()...)
	}
	return leaves
}

// compose shows one struct, given how to show each of its parts.
func (c *Column) compose(show func(part *Column) string) string {
	var parts []string
	for i := range c.fields {
		parts = append(parts, show(&c.fields[i].Column))
	}
	return "{" + strings.Join(parts, ", ") + "}"
}
