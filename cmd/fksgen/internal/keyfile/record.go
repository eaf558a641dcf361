package keyfile

import (
	"errors"
	"iter"
	"strings"
)

// A delimitedText is the text of a CSV or TSV file, with what is needed to split it.
// encoding/csv is not suitable, because it has no comments at the end of a line, does not
// tell which cells were quoted, and either refuses 5" disk or accepts "a"b.
type delimitedText struct {
	text      string
	line      int // where text starts
	separator string
	marks     marks
}

// A record is one row of a sheet.
type record struct {
	line   int
	source string   // its lines
	cells  []string // valid until the next record
	quoted []bool
	err    error // if its quotes are wrong; it then has no cells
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

// isComment reports whether rec is a comment that no -comment has asked for.
func (rec record) isComment() bool { return rec.err == nil && len(rec.cells) == 0 }

// all yields the rows that are not empty, and also the lines that are comments by default.
func (s delimitedText) all() iter.Seq[record] {
	return func(yield func(record) bool) {
		var rec record
		for rest, next := s.text, s.line; rest != ""; {
			first, after, _ := strings.Cut(rest, "\n")
			rec = record{line: next, cells: rec.cells[:0], quoted: rec.quoted[:0]}
			marked := s.marks.start(strings.TrimLeft(first, blanks))
			comment := !marked && isComment(strings.TrimLeft(first, " "))
			if !marked && !comment {
				after = s.scan(&rec, rest)
			}
			taken := rest[:len(rest)-len(after)]
			rec.source, rest, next = strings.TrimSuffix(taken, "\n"), after, next+strings.Count(taken, "\n")
			if (comment || rec.err != nil || rec.width() > 0) && !yield(rec) {
				return
			}
		}
	}
}

// below yields the rows that come after a line.
func (s delimitedText) below(line int) iter.Seq[record] {
	return func(yield func(record) bool) {
		for rec := range s.all() {
			if rec.line > line && !rec.isComment() && !yield(rec) {
				return
			}
		}
	}
}

// scan fills rec from the start of text, and returns what follows the record.
func (s delimitedText) scan(rec *record, text string) (rest string) {
	padding := strings.ReplaceAll(blanks, s.separator, "")
	line, rest, _ := strings.Cut(text, "\n")
	for {
		cell, tail, more := "", "", false
		opening := strings.TrimLeft(line, padding)
		quoted := strings.HasPrefix(opening, `"`)
		if quoted {
			// The cell may run on past its line.
			from := text[len(text)-len(rest)-len(opening)-lineEnd(text, rest):]
			var after string
			if cell, after, rec.err = unquoteCell(from); rec.err != nil {
				rec.cells = rec.cells[:0]
				return rest
			}
			if taken := len(from) - len(after); taken <= len(opening) {
				line = opening[taken:]
			} else if next, beyond, _ := strings.Cut(after, "\n"); s.endsCell(next) || !s.startsCell(from[:taken]) {
				line, rest = next, beyond
			} else {
				// That quote opens a cell of a later row, which is sound.
				rec.cells, rec.err = rec.cells[:0], errUnclosed
				return rest
			}
		}
		if tail, line, more = s.cutCell(line); !quoted {
			cell = trim(tail)
		} else if trim(tail) != "" {
			rec.cells, rec.err = rec.cells[:0], errors.New("text follows the quote that closes a cell")
			return rest
		}
		if rec.cells, rec.quoted = append(rec.cells, cell), append(rec.quoted, quoted); !more {
			return rest
		}
	}
}

// lineEnd returns the length of the line end that stands before rest, which ends text.
func lineEnd(text, rest string) int {
	if strings.HasSuffix(text[:len(text)-len(rest)], "\n") {
		return 1
	}
	return 0
}

// cutCell cuts a line at the first separator, or at a comment that comes before it.
func (s delimitedText) cutCell(line string) (cell, rest string, more bool) {
	cell, rest, more = strings.Cut(line, s.separator)
	for i := 0; s.marks != nil && i <= len(cell) && i < len(line); i++ {
		if isBlank(line[i]) && s.marks.start(line[i+1:]) {
			return line[:i], "", false
		}
	}
	return cell, rest, more
}

// endsCell reports whether a line has nothing before its first separator.
func (s delimitedText) endsCell(line string) bool {
	cell, _, _ := s.cutCell(line)
	return trim(cell) == ""
}

// startsCell reports whether the quote at the end of text stands where a cell starts.
func (s delimitedText) startsCell(text string) bool {
	text = strings.TrimRight(text, `" `)
	return strings.HasSuffix(text, "\n") || strings.HasSuffix(text, s.separator)
}

var errUnclosed = errors.New("the quote that opens a cell is not closed")

// unquoteCell reads the quoted cell at the start of text.
func unquoteCell(text string) (cell, rest string, err error) {
	for end := 1; ; end++ {
		i := strings.IndexByte(text[end:], '"')
		if i < 0 {
			return "", "", errUnclosed
		}
		if end += i + 1; !strings.HasPrefix(text[end:], `"`) {
			return strings.ReplaceAll(text[1:end-1], `""`, `"`), text[end:], nil
		}
	}
}
