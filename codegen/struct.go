package codegen

import (
	"errors"
	"fmt"
	"go/token"

	"github.com/fksgen/fksgen/codegen/internal/column"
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
	c, seen := Column{data: column.Column{Kind: column.Struct}}, map[string]bool{}
	rows := fields[0].Column.data.Len()
	for _, f := range fields {
		switch {
		case f.Column.err != nil:
			return Column{err: fmt.Errorf("the field %s: %w", f.Name, f.Column.err)}
		case !token.IsIdentifier(f.Name) || f.Name == "_" || seen[f.Name]:
			return Column{err: fmt.Errorf("%q is not a valid field name, or is repeated", f.Name)}
		case f.Column.set() == nil || f.Column.data.Len() != rows:
			return Column{err: fmt.Errorf("the field %s has %d rows, and the first has %d", f.Name, f.Column.data.Len(), rows)}
		}
		seen[f.Name], c.data.Imports = true, append(c.data.Imports, f.Column.data.Imports...)
		c.data.Fields = append(c.data.Fields, column.Field{Name: f.Name, Column: f.Column.data})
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
	c.data.Array = true
	return c
}
