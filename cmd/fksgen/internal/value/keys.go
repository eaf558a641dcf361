package value

import (
	"cmp"
	"errors"
	"fmt"
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/parts"
)

// Keys are the keys that some rows stand for.
type Keys struct {
	scope *Scope
	typ   Type
	parts []constants // one, unless the type is a tuple
}

// Keys evaluates the keys of rows, with plain digits in base unless that is 0.
func (s *Scope) Keys(typ Type, rows []row.Row, base int, log *diag.Log) (Keys, error) {
	k := Keys{scope: s, typ: typ}
	for n, part := range typ.Parts() {
		digits := newDigits("-key-base", base, log)
		column, err := s.constants(part, len(rows), func(i int) row.Cell {
			r, cell := &rows[i], rows[i].Key
			if r.Parts != nil {
				cell = r.Parts[n]
			}
			if r.Parts != nil && cell.Kind == row.Missing && !is(part.Type, types.IsString) {
				log.Warnf(r.Pos, "part %d of this key is empty, and is read as zero; write its value", n+1)
			}
			if exact := asNanoseconds(cell, part.Type); exact != cell {
				return exact
			} else if part.IsInteger() {
				return digits.key(r.Pos, cell)
			}
			return cell
		})
		if err != nil {
			return k, err
		}
		digits.check()
		k.parts = append(k.parts, column)
	}
	return k, nil
}

// Err returns why the key of row i, as counted before any Move, is not valid.
// The text continues the words "the key".
func (k Keys) Err(i int) error {
	for _, part := range k.parts {
		if err := part.errs[i]; err != nil {
			return err
		}
		if part.texts != nil && len(part.texts[i]) > codegen.MaxKeyLen {
			return errors.New("exceeds the limit of 65,535 bytes; shorten it")
		}
	}
	return nil
}

// String returns key i as codegen's Explain takes it. No two keys give the same.
func (k Keys) String(i int) string {
	if k.typ.parts == nil {
		return k.parts[0].text(i)
	}
	texts := make([]string, len(k.parts))
	for n, part := range k.parts {
		texts[n] = part.text(i)
	}
	return parts.Join(texts)
}

// Varying returns the constants in key i that have other values on other systems, as one text, or "".
func (k Keys) Varying(i int) (names string) {
	for n, part := range k.parts {
		if part.sources != nil && part.varies[part.sources[i]] {
			names += fmt.Sprintf("%d=%s;", n, part.sources[i])
		}
	}
	return names
}

// Source returns key i as Go source that has the right value on every system.
func (k Keys) Source(i int) string {
	return assemble(k, func(part *constants) string { return part.source(i) }, func(typ string, fields []*types.Var, parts []string) string {
		for n, field := range fields {
			parts[n] = field.Name() + ": " + parts[n]
		}
		return typ + "{" + strings.Join(parts, ", ") + "}"
	})
}

// Move puts a key in an earlier place, to drop those between.
func (k Keys) Move(to, from int) {
	for _, part := range k.parts {
		part.move(to, from)
	}
}

// Column returns the first n keys.
func (k Keys) Column(n int) codegen.Column {
	mark(k.scope.needs.Embedded, k.typ.names)
	return assemble(k, func(part *constants) codegen.Column { return part.column(n) }, func(typ string, fields []*types.Var, parts []codegen.Column) codegen.Column {
		if fields == nil {
			return codegen.Arrays(typ, parts, k.scope.importList()...)
		}
		named := make([]codegen.Field, len(fields))
		for i, field := range fields {
			named[i] = codegen.Field{Name: field.Name(), Column: parts[i]}
		}
		return codegen.Structs(typ, named, k.scope.importList()...)
	})
}

// assemble makes something of each part, and joins those as the key's type does. An array has no fields.
func assemble[T any](k Keys, of func(*constants) T, join func(typ string, fields []*types.Var, parts []T) T) T {
	next := 0
	var walk func(typ types.Type, name string) T
	walk = func(typ types.Type, name string) T {
		if !IsTuple(typ) {
			next++
			return of(&k.parts[next-1])
		}
		var parts []T
		if array, ok := typ.Underlying().(*types.Array); ok {
			for range array.Len() {
				parts = append(parts, walk(array.Elem(), ""))
			}
		}
		for _, field := range members(typ) {
			parts = append(parts, walk(field.Type(), ""))
		}
		return join(cmp.Or(name, k.scope.TypeString(typ)), members(typ), parts)
	}
	return walk(k.typ.Type, k.typ.Source)
}
