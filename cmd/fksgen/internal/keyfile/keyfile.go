// Package keyfile reads keys and values from the formats that users keep them in.
//
// Start at [Read]. It decodes a file to text (text.go and encoding.go), and passes the text to
// the parser of one of the formats that are listed in formats.go:
//
//	lines     lines.go
//	csv, tsv  delimited.go, with separator.go, record.go and the files whose names start with header
//	json      json.go, with the other files whose names start with json
//	gperf     gperf.go, with gperfsections.go
//
// A format that has columns uses a chooser (column.go) to find the columns of the key and the
// value. The chooser also matches columns to the fields of a struct (fields.go).
//
// Much input is valid, but probably not what its writer meant, such as a comment that is read as
// a key. The functions whose names start with check look for such input. They only log messages,
// and never change how a file is read.
package keyfile

import (
	"errors"
	"io"
	"sync"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// Read reads the key file that messages call name. It logs an error in a single
// row and skips that row. It returns an error if it cannot continue.
func Read(name string, in io.Reader, opts Options, log *diag.Log) (row.Set, error) {
	format, err := findFormat(opts.Format)
	if err != nil {
		return row.Set{}, err
	}

	f := &file{name: name, format: format, opts: opts, log: log}
	f.text, err = f.readText(in)
	if err != nil {
		return row.Set{}, err
	}
	f.isJSON = sync.OnceValue(func() bool { return isJSON(f.text) })

	if opts.KeyParts > 0 && !format.accepts(keyColumnFlag) {
		return row.Set{}, f.errorf(0, "a key of several parts needs a column for each, "+
			"but the %s format has no columns; add -format %s", format.name, listFormats(keyColumnFlag, "or"))
	}

	set, err := format.parse(f)
	if err != nil && !errors.Is(err, errLogged) {
		return row.Set{}, err
	}
	if len(set.Rows) == 0 && log.Err() == nil {
		return row.Set{}, f.errorf(0, "no keys were found in this file, which was read as %s; "+
			"a table needs at least one", format.name)
	}
	set.SkipInvalid = opts.SkipInvalid
	return set, nil
}

// errLogged stops a parser when the log already says why.
// The parser returns it together with the rows that it has read so far.
var errLogged = errors.New("see the log")

// A file is the input of a parser. Parsers do not change it, except to add messages to its log.
type file struct {
	name   string
	text   string // valid UTF-8, with LF for every line end
	format format
	opts   Options
	log    *diag.Log

	// isJSON reports whether the text is JSON, whichever format it is read as.
	// It scans the text only once, because an error on every line may ask.
	isJSON func() bool
}

// at returns the position of a line. Line 0 stands for the whole file.
func (f *file) at(line int) diag.Pos {
	return diag.Pos{File: f.name, Line: line}
}

// errorf returns an error at a line.
func (f *file) errorf(line int, format string, args ...any) error {
	return f.at(line).Errorf(format, args...)
}

// logErrorf logs an error at a line, after which reading can go on.
func (f *file) logErrorf(line int, format string, args ...any) {
	f.log.Errorf(f.at(line), format, args...)
}

// warnf logs a warning at a line. The log keeps only the first warning with each format.
func (f *file) warnf(line int, format string, args ...any) {
	f.log.Warnf(f.at(line), format, args...)
}
