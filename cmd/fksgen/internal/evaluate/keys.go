package evaluate

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/convert"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/keyset"
	"github.com/fksgen/fksgen/internal/parts"
)

// keys are the rows that go into a table, with what their key cells stand for.
type keys struct {
	typ   scope.Type
	rows  []row.Row
	parts []*constants // one list for each of typ.Parts()

	folding keyset.Folding
	// lastWins says that the rows are the entries of a map literal, in which Go lets a struct or
	// an array be repeated. The map then has that key once, with the last value.
	lastWins bool
	// aliases says that keys of the same value are names for one thing, and so are not duplicates.
	aliases bool
	// omitted holds the keys of a variable that are not in the table, as Go source for the generated test.
	omitted []string
}

// keysOf evaluates the keys of a set, and drops the rows that have an error or are not wanted.
func (e evaluator) keysOf(set row.Set) (*keys, error) {
	typ, err := e.scope.KeyType("-key-type", set.KeyType)
	if err != nil {
		return nil, err
	}
	if set.SkipInvalid {
		set.Rows, err = e.skipInvalid(set, typ)
		if err != nil {
			return nil, err
		}
	}
	if err := e.checkKeyFlags(set, typ); err != nil {
		return nil, err
	}

	k, err := e.readKeys(set.Rows, typ, set.KeyBase)
	if err != nil {
		return nil, err
	}
	k.folding = e.options.IgnoreCase
	k.aliases = set.Aliases
	k.lastWins = set.Variable.Name != "" && !set.Variable.List && typ.IsTuple()

	e.dropUnwanted(k, set.Variable.Name != "")
	if k.folding == keyset.ASCII {
		k.warnOfUnfoldedLetters(e.log)
	}
	return k, nil
}

// checkKeyFlags returns an error if a flag does not suit the type of the keys.
func (e evaluator) checkKeyFlags(set row.Set, typ scope.Type) error {
	if e.options.IgnoreCase != keyset.Exact && !typ.IsString() {
		first := set.Rows[0].Pos
		return first.Errorf("-ignore-case is for string keys, but these are of type %s; remove it", set.KeyType)
	}
	if set.KeyBase != 0 && !slices.ContainsFunc(typ.Parts(), scope.Type.IsInteger) {
		return set.File().Errorf("-key-base is for integer keys, but these are of type %s; remove it", set.KeyType)
	}
	return nil
}

// readKeys evaluates the key of each row, with plain digits in base unless that is 0.
func (e evaluator) readKeys(rows []row.Row, typ scope.Type, base int) (*keys, error) {
	k := &keys{typ: typ, rows: rows}
	for n, partType := range typ.Parts() {
		digits := convert.NewDigitReader("-key-base", base, e.log)
		part, err := e.constants(partType, len(rows), func(i int) row.Cell {
			return e.keyCell(&rows[i], n, partType, digits)
		})
		if err != nil {
			return nil, err
		}
		digits.WarnIfPadded()
		k.parts = append(k.parts, part)
	}
	return k, nil
}

// keyCell returns part n of a row's key, with a number spelled as in Go.
func (e evaluator) keyCell(r *row.Row, n int, typ scope.Type, digits *convert.DigitReader) row.Cell {
	cell := r.Key
	if r.Parts != nil {
		cell = r.Parts[n]
		if cell.Kind == row.Missing && !typ.IsString() {
			e.log.Warnf(r.Pos, "part %d of this key is empty, and is read as zero; write its value", n+1)
		}
	}

	if !typ.IsInteger() {
		return cell
	}
	if nanoseconds, ok := convert.Nanoseconds(cell, typ.Go); ok {
		return nanoseconds
	}
	return digits.Key(r.Pos, cell)
}

// err returns why key i is not valid, or nil. It must be asked before any key is dropped.
// The text of the error continues the words "the key".
func (k *keys) err(i int) error {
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

// text returns key i as [codegen.Table.Explain] takes it. Different keys have different texts.
func (k *keys) text(i int) string {
	if k.typ.Members == nil {
		return k.parts[0].text(i)
	}
	texts := make([]string, len(k.parts))
	for n, part := range k.parts {
		texts[n] = part.text(i)
	}
	return parts.Join(texts)
}

// varying returns the constants in key i that have other values on other systems, as one text, or "".
func (k *keys) varying(i int) string {
	text := ""
	for n, part := range k.parts {
		if expr := part.varyingExpr(i); expr != "" {
			text += fmt.Sprintf("%d=%s;", n, expr)
		}
	}
	return text
}

// set describes the keys to package keyset.
func (k *keys) set(folding keyset.Folding) keyset.Set {
	return keyset.Set{Len: len(k.rows), Folding: folding, Text: k.text, Varying: k.varying}
}

// source returns key i as Go source that has the right value on every system.
func (k *keys) source(i int) string {
	return sourceOf(k.typ, k.parts, i)
}

func sourceOf(typ scope.Type, parts []*constants, i int) string {
	if typ.Members == nil {
		return parts[0].source(i)
	}

	var elements []string
	for _, member := range typ.Members {
		element := sourceOf(member.Type, parts, i)
		if member.Name != "" {
			element = member.Name + ": " + element
		}
		elements = append(elements, element)
		parts = parts[len(member.Type.Parts()):]
	}
	return typ.Source + "{" + strings.Join(elements, ", ") + "}"
}

// column returns the first n keys.
func (k *keys) column(n int, imports []codegen.Import) column {
	result := column{inlined: slices.Clone(k.typ.Names)}
	var data []codegen.Column
	for _, part := range k.parts {
		c := part.column(n, imports)
		data = append(data, c.data)
		result.inlined = append(result.inlined, c.inlined...)
		result.varying = append(result.varying, c.varying...)
	}
	result.data = joinParts(k.typ, data, imports)
	return result
}

// joinParts returns the column of type typ whose parts are the first of the given columns.
func joinParts(typ scope.Type, parts []codegen.Column, imports []codegen.Import) codegen.Column {
	if typ.Members == nil {
		return parts[0]
	}

	var elements []codegen.Column
	var fields []codegen.Field
	for _, member := range typ.Members {
		joined := joinParts(member.Type, parts, imports)
		elements = append(elements, joined)
		fields = append(fields, codegen.Field{Name: member.Name, Column: joined})
		parts = parts[len(member.Type.Parts()):]
	}
	if typ.Members[0].Name == "" {
		return codegen.Arrays(typ.Source, elements, imports...)
	}
	return codegen.Structs(typ.Source, fields, imports...)
}

// Query evaluates the key of a row that is only looked up, and returns it as [codegen.Table.Explain]
// takes it. It returns false if the row does not have a key of the type typ.
func Query(r row.Row, typ scope.Type, base int, s *scope.Scope) (string, bool) {
	if len(r.KeyCells()) != len(typ.Parts()) {
		return "", false
	}
	e := evaluator{scope: s, log: new(diag.Log)}
	k, err := e.readKeys([]row.Row{r}, typ, base)
	if err != nil {
		return "", false
	}
	// A query may be longer than any key.
	isLong := len(r.Key.Text) > codegen.MaxKeyLen
	if k.err(0) != nil && !isLong {
		return "", false
	}
	return k.text(0), true
}
