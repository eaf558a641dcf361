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

	data := column.Column{Kind: column.Struct}
	rows := fields[0].Column.data.Len()
	seen := map[string]bool{}
	for _, f := range fields {
		field := f.Column.data
		switch {
		case f.Column.err != nil:
			return Column{err: fmt.Errorf("the field %s: %w", f.Name, f.Column.err)}
		case !token.IsIdentifier(f.Name) || f.Name == "_" || seen[f.Name]:
			return Column{err: fmt.Errorf("%q is not a valid field name, or is repeated", f.Name)}
		case field.Kind == column.None || field.Len() != rows:
			return Column{err: fmt.Errorf("the field %s has %d rows, and the first has %d", f.Name, field.Len(), rows)}
		}

		seen[f.Name] = true
		data.Fields = append(data.Fields, column.Field{Name: f.Name, Column: field})
		data.Imports = append(data.Imports, field.Imports...)
	}
	return withType(data, typ, imports)
}

// Arrays returns a column of the array type typ, made of a column for each of its elements.
func Arrays(typ string, elements []Column, imports ...Import) Column {
	fields := make([]Field, len(elements))
	for i, element := range elements {
		fields[i] = Field{Name: fmt.Sprint("e", i), Column: element}
	}
	c := Structs(typ, fields, imports...)
	c.data.Array = true
	return c
}
