// Package value turns the cells of a key file into the values of a table, and
// proves that they will compile.
package value

import (
	"errors"
	"slices"
	"strconv"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/codegen"
)

// Options describe the table that the values are for.
type Options struct {
	Type    string           // empty for the default
	Imports []codegen.Import // a name may be empty
	Compact bool

	Target        gopkg.Target
	Name, KeyType string
}

// Column returns the values of rows. A fault in one row goes to log.
// Plain data does not need the go command.
func Column(rows []keyfile.Row, opts Options, log *diag.Log) (codegen.Column, error) {
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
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
	return expressions(rows, width, opts, log)
}

func errSeveral(rows []keyfile.Row, width int) error {
	i := slices.IndexFunc(rows, func(row keyfile.Row) bool { return len(row.Cells) == width })
	return rows[i].Pos.Errorf("%d cells make each value; name a struct type for them with -value-type, or choose one with -value-column", width)
}

// cell returns cell i of a row. If no row has any, the value is the position.
func cell(rows []keyfile.Row, width, position, i int) keyfile.Cell {
	switch cells := rows[position].Cells; {
	case width == 0:
		return keyfile.Cell{Kind: keyfile.Bare, Text: strconv.Itoa(position)}
	case i < len(cells):
		return cells[i]
	}
	return keyfile.Cell{}
}

func warnOfMissing(rows []keyfile.Row, width int, log *diag.Log) {
	var first diag.Pos
	lacking := 0
	for _, row := range rows {
		if len(row.Cells) < width || slices.Contains(row.Cells, keyfile.Cell{}) {
			if lacking++; lacking == 1 {
				first = row.Pos
			}
		}
	}
	if lacking > 0 {
		log.Warnf(first, "a value is missing here, and in %d of the %d rows in all; they get the zero value", lacking, len(rows))
	}
}

func texts(rows []keyfile.Row, log *diag.Log) codegen.Column {
	values := make([]string, len(rows))
	for i, row := range rows {
		var err error
		if values[i], err = text(cell(rows, 1, i, 0)); err != nil {
			log.Errorf(row.Pos, "%v", err)
		}
	}
	return codegen.Strings(values)
}

func text(c keyfile.Cell) (string, error) {
	switch {
	case c.Kind != keyfile.Code:
		return c.Text, nil
	case c.Text[0] == '{':
		return "", errors.New("the value is an array or an object, not text; name a type that fits it, as in -value-type []string, or choose another -value-column")
	}
	return "", errors.New("a value that starts with a quote must be one string literal; for this text as a value, write " + diag.Quote(c.Text))
}

// integers returns false if a cell is no plain number, and so must be an expression.
func integers(rows []keyfile.Row, width int, typ string, log *diag.Log) (codegen.Column, bool) {
	words := make([]uint64, len(rows))
	faults := diag.Log{}
	for i, row := range rows {
		c := cell(rows, width, i, 0)
		if c.Text == "" {
			continue
		}
		var err error
		if words[i], err = ParseInteger(c.Text, typ); errors.Is(err, errNotInteger) {
			return codegen.Column{}, false
		} else if err != nil {
			faults.Errorf(row.Pos, "the value %v", err)
		}
	}
	log.Merge(&faults)
	return Integers(typ, words), true
}
