// Package value converts cells to the keys and values of a table, and
// type-checks them so that the generated code will compile.
package value

import (
	"errors"
	"fmt"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
)

// Options describe the table that the values are for.
type Options struct {
	Type         Type     // from [Type.FilledBy], if a value has several cells
	Base         int      // of plain digits, if one is given
	Data, Sparse bool     // see row.Set
	Columns      []string // likewise
	Constant     bool     // each value must be a known string or integer
	Sample       Sample
}

// A Sample is the table with one key and no values.
type Sample struct {
	codegen.Spec
	IsDefault bool // the value is the table's default, which only Get uses
}

// Values returns the values of rows. It logs an error in a single row.
func (s *Scope) Values(rows []row.Row, opts Options, log *diag.Log) (codegen.Column, error) {
	width := Width(rows)
	if !opts.Sparse {
		warnOfMissing(rows, width, opts.Type, log)
	}
	if err := checkWidth(rows, width, opts.Type); err != nil {
		return codegen.Column{}, err
	}
	if err := s.prepare(rows, width, opts, log); err != nil {
		return codegen.Column{}, err
	}
	switch typ := opts.Type; {
	case width == 0 && typ.Source == "int":
		return codegen.Column{}, nil
	case opts.Constant:
		return s.constantValues(rows, width, typ, log)
	case width == 1 && typ.Source == "string" && !slices.ContainsFunc(rows, isGo):
		return texts(rows, opts, log), nil
	case IsInteger(typ.Source) && !slices.ContainsFunc(rows, isGo):
		if column, ok := integers(rows, width, opts, log); ok {
			return column, nil
		}
	}
	return s.expressions(rows, width, opts, log)
}

func isGo(r row.Row) bool { return r.Cell(0).Kind == row.PackageSource }

func (s *Scope) constantValues(rows []row.Row, width int, typ Type, log *diag.Log) (codegen.Column, error) {
	if !is(typ.Type, types.IsString|types.IsInteger) || width == 0 && !typ.IsInteger() {
		return codegen.Column{}, diag.Pos{File: rows[0].Pos.File}.Errorf("-reverse needs values that are strings or integers, but these are of type %s; remove the flag", typ.Source)
	}
	c, err := s.constants(typ, len(rows), func(i int) row.Cell {
		value := cell(rows, width, i, 0)
		if src := strings.TrimSpace(value.Text); typ.IsInteger() && value.Kind == row.Unquoted && !looksLikeDate.MatchString(src) && !hasDecimalPoint.MatchString(src) {
			// A value may be any expression.
			if _, err := parseInteger(src, "int64"); errors.Is(err, errNotInteger) && s.parse(src) == nil {
				return row.PackageSource.Cell(src)
			}
		}
		return value
	})
	for i, r := range rows {
		if fault := c.errs[i]; fault != nil {
			log.Errorf(r.Pos, "the value %v, or remove -reverse", fault)
		}
	}
	return c.column(len(rows)), err
}

// Width returns the number of cells that make a value.
func Width(rows []row.Row) (width int) {
	for _, r := range rows {
		width = max(width, len(r.Cells))
	}
	return width
}

// checkWidth checks that the cells can fill the type.
func checkWidth(rows []row.Row, width int, typ Type) error {
	fields := fieldsOf(typ.Type)
	widest := slices.MaxFunc(rows, func(a, b row.Row) int { return len(a.Cells) - len(b.Cells) })
	switch {
	case typ.byName:
	case width > 1 && fields == nil:
		return widest.Pos.Errorf("each value has %d cells; name a struct type for them with -value-type, or choose one with -value-column", width)
	case width > 1 && width > len(fields):
		return widest.Pos.Errorf("this row has %d cells, but %s has %d fields; add fields, or choose cells with -value-column", width, typ.Source, len(fields))
	case width == 0 && !typ.IsInteger() && !types.Identical(typ.Underlying(), types.NewStruct(nil, nil)):
		return diag.Pos{File: widest.Pos.File}.Errorf("there are no values to convert to %s; give each key a value, choose their columns with -value-column A,B, or remove -value-type to get positions", typ.Source)
	}
	return nil
}

// cell returns cell i of a row. If no row has any, the value is the position.
func cell(rows []row.Row, width, position, i int) row.Cell {
	if width == 0 {
		return row.Unquoted.Cell(strconv.Itoa(position))
	}
	return rows[position].Cell(i)
}

// warnOfMissing warns of empty cells. In a record, only a number or a boolean cannot be empty.
func warnOfMissing(rows []row.Row, width int, typ Type, log *diag.Log) {
	var first diag.Pos
	missing := 0
	for _, r := range rows {
		for j := range width {
			if r.Cell(j) == (row.Cell{}) && (!typ.byName || is(typ.cellType(j), types.IsNumeric|types.IsBoolean)) {
				if missing++; missing == 1 {
					first = r.Pos
				}
				break
			}
		}
	}
	if missing > 0 {
		log.Warnf(first, "a value is missing in %d of the %d rows, starting with this one; those keys get the zero value", missing, len(rows))
	}
}

func texts(rows []row.Row, o Options, log *diag.Log) codegen.Column {
	values := make([]string, len(rows))
	for i, r := range rows {
		var err error
		if values[i], err = text(cell(rows, 1, i, 0)); err != nil {
			o.cellError(log, r, 0, fmt.Errorf("the value %w", err))
		}
	}
	return codegen.Strings(values)
}

// text returns an error whose text continues the words "the value".
func text(c row.Cell) (string, error) {
	switch {
	case c.Kind != row.Expression:
		return c.Text, nil
	case c.Text[0] == '{':
		return "", errors.New("is an array or an object, not text; name a type that fits it, as in -value-type []string, or choose another -value-column")
	}
	return "", errors.New("starts with a quote, so it must be one string literal; to use this text as a value, write " + diag.Quote(c.Text))
}

// integers returns false if a cell is not a plain number, and so must be an expression.
func integers(rows []row.Row, width int, o Options, log *diag.Log) (codegen.Column, bool) {
	typ, words := o.Type.Source, make([]uint64, len(rows))
	errs := diag.Log{}
	for i, r := range rows {
		c := cell(rows, width, i, 0)
		if c.Text == "" {
			continue
		}
		var err error
		if words[i], err = parseInteger(c.Text, typ); errors.Is(err, errNotInteger) {
			return codegen.Column{}, false
		} else if err != nil {
			o.cellError(&errs, r, 0, fmt.Errorf("the value %w", err))
		}
	}
	log.Merge(&errs)
	return integerColumn(typ, words), true
}
