package value

import (
	"errors"
	"go/token"
	"go/types"
	"regexp"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/cexpr"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file decides how to read the cells of a key file, once their types are
// known. Afterward, each cell is either text or Go source.

// prepare rewrites the cells of rows. It logs and empties a cell that has an error.
func (s *Scope) prepare(rows []row.Row, width int, o Options, log *diag.Log) error {
	filled, err := s.singleFieldRows(rows, width, o.Type)
	if err != nil {
		return err
	}
	fields := o.Type.Fields()
	for j := range width {
		numbers := newDigits("-value-base", o.Base, log)
		for i, r := range rows {
			if j >= len(r.Cells) || r.Cells[j].Kind == row.PackageSource {
				continue
			}
			typ := o.Type.cellType(j)
			if filled[i] {
				typ = fields[0].Type()
			}
			cell, err := asNanoseconds(r.Cells[j], typ), error(nil)
			if cell == r.Cells[j] && is(typ, types.IsInteger) && (cell.Kind != row.CInitializer || o.Base != 0) {
				cell, err = numbers.read(r.Pos, cell)
			}
			if err == nil {
				cell, err = s.prepareCell(r.Pos, cell, typ, o.Type.filled != nil || filled[i], o.Data, log)
			}
			if err == nil && filled[i] {
				cell, err = s.wrapInStruct(cell, fields[0])
			}
			if err != nil {
				o.cellError(log, r, j, err)
				cell = row.Cell{}
			}
			r.Cells[j] = cell
		}
		numbers.check()
	}
	return nil
}

var cSuffix = regexp.MustCompile(`^(-?(?:0[xX][0-9a-fA-F]+|[0-9]+))[uUlL]+$`)

func (s *Scope) prepareCell(pos diag.Pos, cell row.Cell, typ types.Type, inStruct, data bool, log *diag.Log) (row.Cell, error) {
	switch isText := is(typ, types.IsString); {
	case cell.Kind == row.CInitializer && isText && inStruct && cell.Text == "0":
		return row.Quoted.Cell(""), nil // a null pointer
	case cell.Kind == row.CInitializer && isText && cell.Text[0] == '"':
		return row.Expression.Cell(cell.Text), nil
	case cell.Kind == row.CInitializer && isText:
		if inStruct && token.IsIdentifier(cell.Text) && s.declares(cell.Text) && !s.namesConstant(cell.Text, typ) {
			log.Warnf(pos, "%s is read as text because its field is a string; put it in quotes, or give the field the constant's named type", cell.Text)
		}
		return row.Unquoted.Cell(cSuffix.ReplaceAllString(cell.Text, "$1")), nil
	case cell.Kind == row.CInitializer:
		return s.translateC(pos, cell.Text, typ, log), nil
	case cell.Kind == row.JSONString && types.IsInterface(typ) && types.AssignableTo(types.Typ[types.String], typ):
		return s.textOrName(pos, cell.Text, log), nil
	case cell.Kind == row.JSONString:
		cell.Kind = row.Unquoted
	}
	if cell.Kind == row.Unquoted && !is(typ, types.IsString) {
		checkArithmetic(pos, strings.TrimSpace(cell.Text), typ, data, log)
	}
	return cell, nil
}

// translateC returns a field of a gperf file as Go. A field that has no value in C is read as Go, with a warning.
func (s *Scope) translateC(pos diag.Pos, field string, typ types.Type, log *diag.Log) row.Cell {
	src, err := cexpr.Translate(field, typ, s.Qualify, s.integerValue)
	if strings.EqualFold(field[:min(2, len(field))], "U+") && goSpelling(field) != field && !s.declares(field[:1]) {
		err = errors.New("a code point cannot be written like that in C")
	}
	if err != nil {
		src = cSuffix.ReplaceAllString(field, "$1")
		log.Warnf(pos, "the field %s is read as Go, because %v; write its value as a plain number, or as valid C", diag.Quote(field), err)
	}
	return row.Unquoted.Cell(src)
}

var nameOrCall = regexp.MustCompile(`^&?[\pL\pN_.]+([({].*[)}])?$`)

// textOrName reads a JSON string for a type that could hold it or anything else.
func (s *Scope) textOrName(pos diag.Pos, text string, log *diag.Log) row.Cell {
	namesDeclaration := func(text string) bool { return nameOrCall.MatchString(text) && s.startsWithDeclared(text) }
	if inner, err := strconv.Unquote(text); err == nil && text[0] == '"' {
		if !namesDeclaration(inner) {
			log.Warnf(pos, "the quotes inside the string %s are read as Go's quotes and removed; remove them, or use -value-type string to keep them", diag.Quote(text))
		}
		return row.Quoted.Cell(inner)
	}
	if !namesDeclaration(text) {
		return row.Quoted.Cell(text)
	}
	log.Warnf(pos, "the string %s names a Go declaration, so fksgen uses that; if that is intended, name its type with -value-type, and otherwise write %s",
		diag.Quote(text), diag.Quote(strconv.Quote(text)))
	return row.Unquoted.Cell(text)
}
