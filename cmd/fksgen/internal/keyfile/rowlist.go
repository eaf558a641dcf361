package keyfile

import (
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
)

// A rowList is a list of rows that stays within the limits on keys and on their text.
type rowList struct {
	file *file
	rows []row.Row
	size int // the bytes in all keys and cells
}

// newRowList returns an empty list that has room for the expected number of rows.
func newRowList(f *file, expected int) *rowList {
	return &rowList{file: f, rows: make([]row.Row, 0, min(expected, codegen.MaxKeys))}
}

func (f *file) countLines() int {
	return strings.Count(f.text, "\n") + 1
}

// add appends a row. It returns an error if reading should stop.
func (l *rowList) add(r row.Row) error {
	f := l.file
	if f.log.Full() {
		return errLogged
	}

	// The rows can be larger than the file, because several keys in JSON may share a value.
	l.size += len(r.Key.Text)
	for _, cell := range r.Cells {
		l.size += len(cell.Text)
	}
	if l.size > maxInput {
		return r.Pos.Errorf("with each key's value written out, the rows exceed the limit of 512 MiB; " +
			"split the keys among several tables")
	}
	if len(l.rows) == codegen.MaxKeys {
		return f.tooManyKeys(r.Pos.Line)
	}
	if len(r.Key.Text) > codegen.MaxKeyLen {
		f.logErrorf(r.Pos.Line, "a key of %d bytes exceeds the limit of 65,535 bytes; "+
			"shorten it, or check -format", len(r.Key.Text))
		return nil
	}

	l.rows = append(l.rows, r)
	return nil
}

func (f *file) tooManyKeys(line int) error {
	return f.errorf(line, "the file has more than the limit of 5,000,000 keys; split them among several tables")
}
