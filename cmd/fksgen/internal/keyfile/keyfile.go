// Package keyfile reads keys and values from the formats that users keep them in.
//
// Every format gets its text from readText, which handles the encoding, the line
// endings and the size limit. It passes its rows to reader.add, which enforces the
// limits on keys.
package keyfile

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
)

// Options say how to read a file.
type Options struct {
	Format   string // lines, csv, tsv, json or gperf
	Encoding string // empty for UTF-8, or what a byte-order mark says

	Header       bool     // the first row names the columns
	KeyColumn    string   // by name or number; empty for the first
	ValueColumns []string // likewise; none for the default
	Comments     marks
	JSONPath     string // member names, with dots between
	SkipInvalid  bool   // a row with an empty key is handed on, to be counted

	KeyParts    int    // how many columns make a key that is a struct or an array; else 0
	IntegerKeys bool   // so a key may be a character in single quotes
	TypedValues bool   // the user named a value type
	Struct      Struct // the value type, if it is one
	// IsConstant reports whether a name is that of a constant in the table's package. It may be nil.
	IsConstant func(name string) bool
}

// unquoted returns the cell for text that may be empty.
func unquoted(text string) row.Cell {
	if text == "" {
		return row.Cell{}
	}
	return row.Unquoted.Cell(text)
}

// A parser returns an error if it cannot go on, and logs one if it can.
var parsers = map[string]func(*reader) error{
	"lines": (*reader).lines,
	"csv":   (*reader).delimited,
	"tsv":   (*reader).delimited,
	"json":  (*reader).json,
	"gperf": (*reader).gperf,
}

// Check returns an error if the options, which come from flags, do not fit together.
func (o *Options) Check() error {
	switch columns := o.KeyColumn != "" || o.ValueColumns != nil; {
	case parsers[o.Format] == nil:
		return fmt.Errorf("unknown -format %q; choose from %s", o.Format, strings.Join(slices.Sorted(maps.Keys(parsers)), ", "))
	case o.Format == "lines" && (columns || o.Header):
		return errors.New("the lines format has no header or columns; add -format csv, tsv or json")
	case o.Header && o.Format != "csv" && o.Format != "tsv":
		return fmt.Errorf("the %s format has no header; remove -header", o.Format)
	case o.Format == "gperf" && o.KeyColumn != "" && o.KeyColumn != "1":
		return errors.New("the key of a gperf file is its first field; remove -key-column")
	case slices.Contains(o.ValueColumns, "") || o.ValueColumns != nil && len(o.ValueColumns) == 0:
		return errors.New("-value-column has an empty item; put one comma between columns")
	case o.Comments != nil && (o.Format == "json" || o.Format == "gperf"):
		return fmt.Errorf("-comment is for lines, csv and tsv, and this is %s; remove it", o.Format)
	case slices.ContainsFunc(o.Comments, func(mark string) bool { return mark == "" || isBlank(mark[0]) || strings.ContainsAny(mark, "\r\n") }):
		return errors.New("-comment is empty or starts with a space; give the text that starts a comment, as in -comment '//'")
	case o.JSONPath != "" && o.Format != "json":
		return fmt.Errorf("-json-path is for JSON, and this is read as %s; add -format json", o.Format)
	case o.Encoding != "":
		_, err := findEncoding(o.Encoding)
		return err
	}
	return nil
}

// FormatOf returns the format that a file's extension stands for.
func FormatOf(path string) string {
	if ext := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")); parsers[ext] != nil {
		return ext
	}
	return "lines"
}

// Read reads the key file that messages call name. It logs an error in a single
// row and skips that row. It returns an error if it cannot continue.
func Read(name string, in io.Reader, opts Options, log *diag.Log) (row.Set, error) {
	r := &reader{Options: opts, name: name, log: log}
	if err := r.readText(in); err != nil {
		return row.Set{}, err
	}
	if err := r.splitKeyColumn(); err != nil {
		return row.Set{}, err
	}
	r.Rows = make([]row.Row, 0, min(strings.Count(r.text, "\n")+1, codegen.MaxKeys))
	if err := parsers[opts.Format](r); err != nil && err != errLogged {
		return row.Set{}, err
	}
	if len(r.Rows) == 0 && log.Err() == nil {
		return row.Set{}, r.at(0).Errorf("no keys were found in this file, which was read as %s; a table needs at least one", opts.Format)
	}
	return row.Set{Rows: r.Rows, Columns: r.Columns, Fields: r.Fields, IgnoreCase: r.IgnoreCase, Data: r.Data,
		Sparse: r.Fields != nil && r.Format == "json", SkipInvalid: r.SkipInvalid}, nil
}

// errLogged stops a parser when the log already says why.
var errLogged = errors.New("see the log")

type reader struct {
	Options
	// These become those of the row.Set.
	Rows             []row.Row
	Columns          []string
	Fields           []byname.Field
	IgnoreCase, Data bool

	name string
	text string // valid UTF-8, with LF for every line end
	log  *diag.Log

	keyColumns []string // as chosen, one for each part
	size       int      // of the rows' text
	plainCells bool     // see notePlainCells
	marked     possibleComment
	outline    outline
	validJSON  *bool // once it is known
}

func (r *reader) at(line int) diag.Pos { return diag.Pos{File: r.name, Line: line} }

// add appends a row. It returns an error if reading should stop.
func (r *reader) add(line int, key row.Cell, cells ...row.Cell) error {
	return r.addParts(line, []row.Cell{key}, cells)
}

// addParts is like add, for a key from one column or several.
func (r *reader) addParts(line int, parts, cells []row.Cell) error {
	next := row.Row{Pos: r.at(line), Key: parts[0], Cells: cells}
	if r.KeyParts > 0 {
		next.SetParts(slices.Clone(parts)) // a copy, so that a key of one cell can stay on the stack
	}
	r.size += len(next.Key.Text)
	for _, cell := range cells {
		r.size += len(cell.Text)
	}
	switch {
	case r.log.Full():
		return errLogged
	case r.size > maxInput:
		return next.Pos.Errorf("with each key's value written out, the rows exceed the limit of 512 MiB; split the keys among several tables")
	case len(r.Rows) == codegen.MaxKeys:
		return r.tooManyKeys(line)
	case len(next.Key.Text) > codegen.MaxKeyLen:
		r.log.Errorf(next.Pos, "a key of %d bytes exceeds the limit of 65,535 bytes; shorten it, or check -format", len(next.Key.Text))
	default:
		r.Rows = append(r.Rows, next)
	}
	return nil
}

func (r *reader) tooManyKeys(line int) error {
	return r.at(line).Errorf("the file has more than the limit of 5,000,000 keys; split them among several tables")
}

// numbered yields the lines of text without their ends, counting from first.
func numbered(text string, first int) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		n := first
		for line := range strings.Lines(text) {
			if !yield(n, strings.TrimSuffix(line, "\n")) {
				return
			}
			n++
		}
	}
}

const blanks = " \t"

func trim(s string) string { return strings.Trim(s, blanks) }

func isBlank(c byte) bool { return c == ' ' || c == '\t' }
