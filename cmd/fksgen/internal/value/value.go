// Package value turns cells into the keys and values of a table, and
// proves that they will compile.
package value

import (
	"errors"
	"slices"
	"strconv"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
)

// Options describe the table that the values are for.
type Options struct {
	Type   string       // empty for the default
	Sample codegen.Spec // the table, with one key and no values
}

// Values returns the values of rows. A fault in one row goes to log.
func (s *Scope) Values(rows []row.Row, opts Options, log *diag.Log) (codegen.Column, error) {
	width := 0
	for _, r := range rows {
		width = max(width, len(r.Cells))
	}
	warnOfMissing(rows, width, log)
	switch {
	case width == 0 && (opts.Type == "" || opts.Type == "int"):
		return codegen.Column{}, nil
	case width > 1 && (opts.Type == "" || opts.Type == "string" || IsInteger(opts.Type)):
		return codegen.Column{}, errSeveral(rows, width)
	case width == 1 && (opts.Type == "" || opts.Type == "string"):
		return texts(rows, log), nil
	case IsInteger(opts.Type):
		if column, ok := integers(rows, width, opts.Type, log); ok {
			return column, nil
		}
	}
	return s.expressions(rows, width, opts, log)
}

func errSeveral(rows []row.Row, width int) error {
	i := slices.IndexFunc(rows, func(r row.Row) bool { return len(r.Cells) == width })
	return rows[i].Pos.Errorf("%d cells make each value; name a struct type for them with -value-type, or choose one with -value-column", width)
}

// cell returns cell i of a row. If no row has any, the value is the position.
func cell(rows []row.Row, width, position, i int) row.Cell {
	if width == 0 {
		return row.Bare.Cell(strconv.Itoa(position))
	}
	return rows[position].Cell(i)
}

func warnOfMissing(rows []row.Row, width int, log *diag.Log) {
	var first diag.Pos
	lacking := 0
	for _, r := range rows {
		if len(r.Cells) < width || slices.Contains(r.Cells, row.Cell{}) {
			if lacking++; lacking == 1 {
				first = r.Pos
			}
		}
	}
	if lacking > 0 {
		log.Warnf(first, "a value is missing here, and in %d of the %d rows in all; they get the zero value", lacking, len(rows))
	}
}

func texts(rows []row.Row, log *diag.Log) codegen.Column {
	values := make([]string, len(rows))
	for i, r := range rows {
		var err error
		if values[i], err = text(cell(rows, 1, i, 0)); err != nil {
			log.Errorf(r.Pos, "%v", err)
		}
	}
	return codegen.Strings(values)
}

func text(c row.Cell) (string, error) {
	switch {
	case c.Kind != row.Code:
		return c.Text, nil
	case c.Text[0] == '{':
		return "", errors.New("the value is an array or an object, not text; name a type that fits it, as in -value-type []string, or choose another -value-column")
	}
	return "", errors.New("a value that starts with a quote must be one string literal; for this text as a value, write " + diag.Quote(c.Text))
}

// integers returns false if a cell is no plain number, and so must be an expression.
func integers(rows []row.Row, width int, typ string, log *diag.Log) (codegen.Column, bool) {
	words := make([]uint64, len(rows))
	faults := diag.Log{}
	for i, r := range rows {
		c := cell(rows, width, i, 0)
		if c.Text == "" {
			continue
		}
		var err error
		if words[i], err = ParseInteger(c.Text, typ); errors.Is(err, errNotInteger) {
			return codegen.Column{}, false
		} else if err != nil {
			faults.Errorf(r.Pos, "the value %v", err)
		}
	}
	log.Merge(&faults)
	return Integers(typ, words), true
}
