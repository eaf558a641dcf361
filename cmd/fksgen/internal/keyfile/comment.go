package keyfile

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// marks are the texts that start a comment.
type marks []string

// fksgen warns if these marks are read as data. Prose has ; and -- too.
var (
	valueMarks = marks{"#", "//"}
	keyMarks   = marks{"#", "//", "/*", "--", ";"}
	lineMarks  = marks{"#", "//", "/*", "--", ";", "%", "!", "<!--"}
)

// of returns the mark that text starts with, or "".
func (m marks) of(text string) string {
	for _, mark := range m {
		if strings.HasPrefix(text, mark) {
			return mark
		}
	}
	return ""
}

func (m marks) start(text string) bool { return m.of(text) != "" }

// index returns where the first mark stands that follows a blank, outside Go's literals, or -1.
func (m marks) index(line string) int {
	for i := 0; m != nil && i < len(line); i++ {
		if i > 0 && isBlank(line[i-1]) && m.start(line[i:]) {
			return i
		}
		// The quote in 5" disk opens nothing.
		if c := line[i]; (c == '"' || c == '\'' || c == '`') && (i == 0 || strings.IndexByte(blanks+"([{,:+", line[i-1]) >= 0) {
			literal, _ := strconv.QuotedPrefix(line[i:])
			i += max(len(literal)-1, 0)
		}
	}
	return -1
}

// strip returns a trimmed line without its comment.
func (m marks) strip(line string) string {
	if m.start(line) {
		return ""
	}
	if i := m.index(line); i >= 0 {
		return trim(line[:i])
	}
	return line
}

// isComment reports whether a trimmed line is "#" alone or before a blank.
func isComment(line string) bool {
	return line == "#" || strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "#\t")
}

func isLetterOrDigit(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

// checkTrailingMark warns of what looks like a comment at the end of an unquoted cell.
func (r *reader) checkTrailingMark(line int, cell string, m marks) {
	if !strings.Contains(cell, " ") {
		return
	}
	i := m.index(" " + cell)
	if i < 0 {
		return
	}
	mark := m.of(cell[i-1:])
	// Item #1 and a --flag are not comments.
	after := strings.TrimLeft(cell[i-1:], mark)
	if strings.ContainsFunc(after, isLetterOrDigit) && (isBlank(after[0]) || valueMarks.start(mark) && unicode.IsLetter(rune(after[0]))) {
		r.log.Warnf(r.at(line), "%s includes what looks like a comment; pass -comment '%s' if it is one, and otherwise put the text in quotes", diag.Quote(cell), mark)
	}
}

// checkKeyMarks looks for a comment in an unquoted key.
func (r *reader) checkKeyMarks(line int, key string, startsLine bool) {
	if startsLine && lineMarks.start(key) {
		r.checkLeadingMark(line, key)
	} else {
		r.checkTrailingMark(line, key, keyMarks)
	}
}

// checkLeadingMark notes a line whose unquoted key starts like a comment.
// Whether that is worth a warning depends on the other keys.
func (r *reader) checkLeadingMark(line int, text string) {
	mark := lineMarks.of(text)
	after := strings.TrimLeft(text, mark)
	switch spaced := strings.HasPrefix(after, " "); {
	case mark == "#" && (spaced || strings.ContainsFunc(after, isLetterOrDigit)):
		r.log.Warnf(r.at(line), "this line is read as a key; if it is one, write %s, and if it is a comment, pass -comment '#' or write %s",
			diag.Quote(text), strings.Trim(diag.Quote("# "+trim(after)), `"`))
	case spaced || isRule(text) || strings.ContainsFunc(after, isLetterOrDigit) && (keyMarks.start(mark) && mark != "--" || strings.Contains(after, " ")):
		if r.marked.count++; r.marked.line == 0 || spaced && !r.marked.spaced {
			r.marked.line, r.marked.text, r.marked.spaced = line, text, spaced
		}
	}
}

// isRule reports whether text is a line that is drawn with punctuation, such as #-----.
func isRule(text string) bool {
	return len(text) >= 5 && strings.Trim(text[2:], text[2:3]+"#*/") == "" && !strings.ContainsFunc(text, isLetterOrDigit)
}

// A possibleComment is the likeliest comment among those that were read as keys.
type possibleComment struct {
	line, count int
	text        string
	spaced      bool // a space follows the mark
	reported    bool // another warning has given the same advice
}

// checkPossibleComment warns unless the mark is what the file is about: an operator with its
// value, as in // FLOORDIV, or the start of most keys, as in //host/path.
func (r *reader) checkPossibleComment() {
	m := r.marked
	if m.line == 0 || m.reported || !m.spaced && 2*m.count > len(r.Rows) || r.TypedValues && r.Format == "lines" && m.spaced && r.hasOperators() {
		return
	}
	r.log.Warnf(r.at(m.line), "%s looks like a comment, but is read as a key; pass -comment '%s' if it is one, and otherwise put the key in quotes",
		diag.Quote(m.text), lineMarks.of(m.text))
}

var operators = strings.Fields("+ - * / = == != < > <= >= & && | || += -= ++ << >> ^ ~ ( ) , . : ?")

// hasOperators reports whether the keys are those of a lexer, among which a mark may be one more.
func (r *reader) hasOperators() bool {
	return slices.ContainsFunc(r.Rows, func(r row.Row) bool { return slices.Contains(operators, r.Key.Text) })
}

// A rowShape is what the rows of a table have in common.
type rowShape struct {
	separator string
	rows      []record
	cells     int  // in most rows
	spaced    bool // some row has a space after a separator
}

func shapeOf(rows []record, separator string) rowShape {
	s, counts := rowShape{separator: separator, rows: rows}, map[int]int{}
	for _, rec := range rows {
		if counts[len(rec.cells)]++; counts[len(rec.cells)] > counts[s.cells] {
			s.cells = len(rec.cells)
		}
		s.spaced = s.spaced || !strings.Contains(rec.source, `"`) && strings.Contains(rec.source, separator+" ")
	}
	return s
}

// checkComment warns of a comment that has the shape of the rows around it.
func (r *reader) checkComment(line int, text string, s rowShape) {
	if s.cells < 2 || strings.Count(text, s.separator)+1 != s.cells || !s.spaced && strings.Contains(text, s.separator+" ") {
		return
	}
	comment := record{cells: strings.Split(text, s.separator)}
	for i, cell := range comment.cells {
		numbers := !slices.ContainsFunc(s.rows, func(rec record) bool { return !isNumber(rec.cell(i)) })
		if comment.cells[i] = trim(cell); numbers && !isNumber(trim(cell)) {
			return
		}
	}
	// A spreadsheet pads a comment with empty cells, and a header may stand in one.
	if comment.width() > 1 && (line > s.rows[0].line || !hasHeaderWord(comment)) {
		r.warnOfComment(line)
	}
}

func (r *reader) warnOfComment(line int) {
	r.log.Warnf(r.at(line), "this line is read as a comment, but has the shape of a row; put its key in quotes if it is one, or else pass -comment '#'")
}
