package keyfile

import (
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// This file warns of comments that are read as data, and of data that is read as a comment.

// These are the marks that may be meant to start a comment in each place.
// A value has the fewest, because prose has ; and -- too.
var (
	valueMarks = marks{"#", "//"}
	keyMarks   = marks{"#", "//", "/*", "--", ";"}
	lineMarks  = marks{"#", "//", "/*", "--", ";", "%", "!", "<!--"}
)

// checkTrailingMark warns of what looks like a comment at the end of an unquoted cell.
func (f *file) checkTrailingMark(line int, cell string, m marks) {
	if !strings.Contains(cell, " ") {
		return
	}

	// The space lets index find a mark at the very start of the cell.
	padded := " " + cell
	i := m.index(padded)
	if i < 0 {
		return
	}
	mark := m.prefixOf(padded[i:])
	after := strings.TrimLeft(padded[i:], mark)
	if !hasLetterOrDigit(after) {
		return
	}

	// The text #note is a comment, but "Item #1" and "a --flag" have no comment.
	touchesWord := valueMarks.start(mark) && unicode.IsLetter(rune(after[0]))
	if isBlank(after[0]) || touchesWord {
		f.warnf(line, "%s includes what looks like a comment; "+
			"pass -comment '%s' if it is one, and otherwise put the text in quotes", diag.Quote(cell), mark)
	}
}

// A markChecker warns of comments that are read as keys. A key that starts like a comment is only
// a suspect at first, because the other keys may show that it is a key, as with //host/path.
type markChecker struct {
	file      *file
	suspects  int
	likeliest suspect // the first suspect with a space after its mark, or else the first suspect
	advised   bool    // another warning has already advised -comment
}

// A suspect is a key that may be a comment.
type suspect struct {
	line   int
	text   string
	spaced bool // a space follows the mark
}

// checkKey looks for a comment in an unquoted key.
func (m *markChecker) checkKey(line int, key string, startsLine bool) {
	mark := lineMarks.prefixOf(key)
	if mark == "" || !startsLine {
		m.file.checkTrailingMark(line, key, keyMarks)
		return
	}

	after := strings.TrimLeft(key, mark)
	spaced := strings.HasPrefix(after, " ")
	if mark == "#" && (spaced || hasLetterOrDigit(after)) {
		comment := strings.Trim(diag.Quote("# "+trim(after)), `"`)
		m.file.warnf(line, "this line is read as a key; if it is one, write %s, "+
			"and if it is a comment, pass -comment '#' or write %s", diag.Quote(key), comment)
		return
	}

	if spaced || isRule(key) || isCommentText(mark, after) {
		m.suspects++
		if m.suspects == 1 || spaced && !m.likeliest.spaced {
			m.likeliest = suspect{line: line, text: key, spaced: spaced}
		}
	}
}

// isCommentText reports whether text that directly follows a mark reads like a comment.
func isCommentText(mark, text string) bool {
	if !hasLetterOrDigit(text) {
		return false
	}

	// After some marks, a single word is usually a key, as in --help, %s and !important.
	oneWordIsKey := mark == "--" || !keyMarks.start(mark)
	return !oneWordIsKey || strings.Contains(text, " ")
}

// isRule reports whether text is a line that is drawn with punctuation, such as #-----.
func isRule(text string) bool {
	if len(text) < 5 || hasLetterOrDigit(text) {
		return false
	}
	stroke := text[2:3]
	return strings.Trim(text[2:], stroke+"#*/") == ""
}

// checkSuspects warns of the likeliest comment, once all of the keys are known.
func (m *markChecker) checkSuspects(keys int) {
	if m.suspects == 0 || m.advised {
		return
	}

	// If most keys start with a mark, as in //host/path, the mark is part of the keys.
	s := m.likeliest
	if !s.spaced && 2*m.suspects > keys {
		return
	}
	m.file.warnf(s.line, "%s looks like a comment, but is read as a key; "+
		"pass -comment '%s' if it is one, and otherwise put the key in quotes",
		diag.Quote(s.text), lineMarks.prefixOf(s.text))
}

// A rowShape is what the rows of a table have in common.
type rowShape struct {
	rows      []record // a sample
	separator string
	cells     int  // the number of cells in most rows
	spaced    bool // some row has a space after a separator
}

func shapeOf(rows []record, separator string) rowShape {
	shape := rowShape{rows: rows, separator: separator}
	var cellCounts []int
	for _, rec := range rows {
		cellCounts = append(cellCounts, len(rec.cells))
		if strings.Contains(rec.source, separator+" ") && !strings.Contains(rec.source, `"`) {
			shape.spaced = true
		}
	}
	shape.cells, _ = mostCommon(cellCounts)
	return shape
}

// fits reports whether a comment on the given line could be one of the rows.
func (s rowShape) fits(line int, comment string) bool {
	if s.cells < 2 || strings.Count(comment, s.separator)+1 != s.cells {
		return false
	}
	if !s.spaced && strings.Contains(comment, s.separator+" ") {
		return false // The comment is prose.
	}

	var rec record
	for column, cell := range strings.Split(comment, s.separator) {
		cell = trim(cell)
		if !isNumber(cell) && allNumbers(s.rows, column) {
			return false
		}
		rec.cells = append(rec.cells, cell)
	}

	// A spreadsheet pads a comment with empty cells, and a comment may hold the header.
	isHeader := line <= s.rows[0].line && rec.hasHeaderWord()
	return rec.width() > 1 && !isHeader
}

// checkCommentShape warns of a default comment that has the shape of the rows around it.
func (f *file) checkCommentShape(line int, comment string, shape rowShape) {
	if shape.fits(line, comment) {
		f.warnOfRowAsComment(line)
	}
}

func (f *file) warnOfRowAsComment(line int) {
	f.warnf(line, "this line is read as a comment, but has the shape of a row; "+
		"put its key in quotes if it is one, or else pass -comment '#'")
}
