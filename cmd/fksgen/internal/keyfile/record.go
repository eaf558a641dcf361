package keyfile

import (
	"bufio"
	"encoding/csv"
	"errors"
	"iter"
	"strings"
	"unicode"
)

// A record is one row of a CSV or TSV file.
type record struct {
	line   int
	cells  []string // valid until the next record
	quoted []bool
	err    error // if its quotes are wrong
}

// width returns the number of cells, not counting empty ones at the end.
func (rec record) width() int {
	n := len(rec.cells)
	for n > 0 && rec.cells[n-1] == "" {
		n--
	}
	return n
}

func (rec record) cell(i int) string {
	if i >= len(rec.cells) {
		return ""
	}
	return rec.cells[i]
}

// records yields the rows of text, which starts at the given line. It passes
// over comments and empty rows, and trims the cells that are not quoted.
func records(text string, line int, separator string) iter.Seq[record] {
	return func(yield func(record) bool) {
		var rec record
		buffer := bufio.NewReader(nil)
		for rest, next := text, line; rest != ""; {
			first, _, _ := strings.Cut(rest, "\n")
			size := min(len(first)+1, len(rest))
			rec = record{line: next, cells: rec.cells[:0], quoted: rec.quoted[:0]}
			if !isComment(strings.TrimLeft(first, " ")) && !rec.split(first, separator) {
				buffer.Reset(strings.NewReader(rest))
				size = max(size, rec.parse(buffer, rest, separator))
			}
			next += strings.Count(rest[:size], "\n")
			rest = rest[size:]
			if (rec.err != nil || rec.width() > 0) && !yield(rec) {
				return
			}
		}
	}
}

// split fills rec from a line in which no cell is quoted, and reports whether
// line is one. encoding/csv would refuse the quote in a cell such as 5" disk.
func (rec *record) split(line, separator string) bool {
	for cell := range strings.SplitSeq(line, separator) {
		if cell = trim(cell); strings.HasPrefix(cell, `"`) {
			return false
		}
		rec.cells, rec.quoted = append(rec.cells, cell), append(rec.quoted, false)
	}
	return true
}

// parse fills rec from the start of text, which in reads, and returns the bytes taken.
func (rec *record) parse(in *bufio.Reader, text, separator string) int {
	parser := csv.NewReader(in)
	parser.Comma = []rune(separator)[0]
	// If the separator is a blank, this option would swallow empty cells.
	parser.TrimLeadingSpace = !unicode.IsSpace(parser.Comma)
	rec.cells, rec.err = parser.Read()
	if bad, ok := errors.AsType[*csv.ParseError](rec.err); ok {
		rec.cells, rec.err = nil, bad.Err
	}
	size := int(parser.InputOffset())
	lines := strings.Split(text[:size], "\n")
	rec.quoted = rec.quoted[:0]
	for i, cell := range rec.cells {
		line, column := parser.FieldPos(i)
		source := lines[line-1]
		quoted := column <= len(source) && source[column-1] == '"'
		if rec.quoted = append(rec.quoted, quoted); !quoted {
			// The option also takes no-break and other spaces, which belong to the cell.
			before := source[:min(column-1, len(source))]
			if parser.TrimLeadingSpace {
				cell = before[len(strings.TrimRightFunc(before, unicode.IsSpace)):] + cell
			}
			rec.cells[i] = trim(cell)
		}
	}
	return size
}
