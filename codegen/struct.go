package codegen

import (
	"errors"
	"fmt"
	"go/token"
	"slices"
	"strings"
)

// A Field is one field of a struct, in all rows.
type Field struct {
	Name   string
	Column Column
}

// Structs returns a column of the struct type typ, made of a column for each field
// that is set. Unlike with [Expressions], a large table can pack it. Keys must have all their fields.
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
			return Column{err: fmt.Errorf("%q is not a valid field name, or is repeated", f.Name)}
		case f.Column.kind == positionKind || f.Column.len() != c.len():
			return Column{err: fmt.Errorf("the field %s has %d rows, and the first has %d", f.Name, f.Column.len(), c.len())}
		}
		seen[f.Name], c.imports = true, append(c.imports, f.Column.imports...)
	}
	return c.typed(typ, imports)
}

// Arrays returns a column of the array type typ, made of a column for each of its elements.
func Arrays(typ string, elements []Column, imports ...Import) Column {
	fields := make([]Field, len(elements))
	for i, element := range elements {
		fields[i] = Field{fmt.Sprint("e", i), element}
	}
	c := Structs(typ, fields, imports...)
	c.array = true
	return c
}

// nodes returns c and all the columns in it.
func (c *Column) nodes() []*Column {
	nodes := []*Column{c}
	for i := range c.fields {
		nodes = append(nodes, c.fields[i].Column.nodes()...)
	}
	return nodes
}

// paths returns what leads from an element to each of its leaves, such as .Name or [0].
func (c *Column) paths() (paths []string) {
	if c.kind != structKind {
		return []string{""}
	}
	for i, f := range c.fields {
		step := "." + f.Name
		if c.array {
			step = fmt.Sprintf("[%d]", i)
		}
		for _, rest := range f.Column.paths() {
			paths = append(paths, step+rest)
		}
	}
	return paths
}

// assemble returns a literal of c's type, and calls next for each of its leaves in turn.
func (c *Column) assemble(next func(leaf *Column) string) string {
	if c.kind != structKind {
		return next(c)
	}
	literal := c.typ + "{\n"
	for i, f := range c.fields {
		if !c.array {
			literal += f.Name + ": "
		}
		literal += c.fields[i].Column.assemble(next) + ",\n"
	}
	return literal + "}"
}

// leaves returns the columns that c is made of, or c itself.
func (c *Column) leaves() []*Column {
	return slices.DeleteFunc(c.nodes(), func(c *Column) bool { return c.kind == structKind })
}

// compose shows one struct, given how to show each of its parts.
func (c *Column) compose(show func(part *Column) string) string {
	var parts []string
	for i := range c.fields {
		parts = append(parts, show(&c.fields[i].Column))
	}
	return "{" + strings.Join(parts, ", ") + "}"
}
