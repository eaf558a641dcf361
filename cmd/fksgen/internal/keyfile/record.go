package keyfile

import (
	"errors"
	"iter"
	"slices"
	"strings"
)

// A sheet is the text of a CSV or TSV file, with what is needed to split it into records.
//
// encoding/csv is not suitable, because it has no comments at the end of a line, does not
// tell which cells were quoted, and either refuses 5" disk or accepts "a"b.
type sheet struct {
	text      string
	firstLine int // the number of the line that text starts on
	separator string
	padding   string // the blanks other than the separator, which may stand before a quote
	comments  marks
}

func newSheet(text string, firstLine int, separator string, comments marks) *sheet {
	return &sheet{
		text:      text,
		firstLine: firstLine,
		separator: separator,
		padding:   strings.ReplaceAll(blanks, separator, ""),
		comments:  comments,
	}
}

// A record is one row of a sheet. A default comment is a record without cells.
type record struct {
	line   int
	source string   // the lines that the record was read from
	cells  []string // without their quotes
	quoted []bool   // for each cell, whether it was in quotes
	err    error    // what is wrong with its quotes; a record with an error has no cells
}

// width returns the number of cells, not counting empty cells at the end.
func (rec record) width() int { return filledWidth(rec.cells) }

func filledWidth(cells []string) int {
	n := len(cells)
	for n > 0 && cells[n-1] == "" {
		n--
	}
	return n
}

// cell returns the cell in a column, or "" if rec is too short.
func (rec record) cell(column int) string {
	if column >= len(rec.cells) {
		return ""
	}
	return rec.cells[column]
}

// hasGap reports whether the cell in a column is empty, and a later cell is not.
func (rec record) hasGap(column int) bool {
	return column < rec.width() && rec.cells[column] == ""
}

// isComment reports whether rec is a default comment, which no -comment has asked for.
func (rec record) isComment() bool { return rec.err == nil && len(rec.cells) == 0 }

// records yields the rows that are not empty, and also the default comments.
// It reuses the slices of a record for the next record.
func (s *sheet) records() iter.Seq[record] {
	return func(yield func(record) bool) {
		var rec record
		text, line := s.text, s.firstLine
		for text != "" {
			rec = record{line: line, cells: rec.cells[:0], quoted: rec.quoted[:0]}
			start := newCursor(text)
			end := start
			keep := false
			switch {
			case s.comments.start(strings.TrimLeft(start.line, blanks)):
				// The user has said that this line is a comment.
			case isDefaultComment(strings.TrimLeft(start.line, " ")):
				keep = true
			default:
				end = s.scanRecord(&rec, start)
				keep = rec.err != nil || rec.width() > 0
			}

			rest := end.nextLines()
			source := text[:len(text)-len(rest)]
			rec.source = strings.TrimSuffix(source, "\n")
			if keep && !yield(rec) {
				return
			}
			text = rest
			line += strings.Count(source, "\n")
		}
	}
}

// rowsBelow yields the records that come after a line, without the comments.
func (s *sheet) rowsBelow(line int) iter.Seq[record] {
	return func(yield func(record) bool) {
		for rec := range s.records() {
			if rec.line <= line || rec.isComment() {
				continue
			}
			if !yield(rec) {
				return
			}
		}
	}
}

// commentsAbove returns the default comments above a line, split as if they were rows.
func (s *sheet) commentsAbove(line int) []record {
	var comments []record
	for rec := range s.records() {
		if rec.line >= line {
			break
		}
		if !rec.isComment() {
			continue
		}
		comment := record{line: rec.line, source: rec.source}
		text := strings.TrimLeft(rec.source, "#"+blanks)
		s.scanRecord(&comment, newCursor(text))
		if comment.err == nil {
			comments = append(comments, comment)
		}
	}
	return comments
}

// sampleRows is how many rows are studied to guess the separator and the header.
// The rest of the file is then checked against the guess.
const sampleRows = 200

// sample returns copies of the first rows whose quotes are correct.
// It also returns the first row among them whose quotes are wrong, or else the zero record.
func (s *sheet) sample() (rows []record, misquoted record) {
	for rec := range s.rowsBelow(0) {
		if rec.err == nil {
			rows = append(rows, record{line: rec.line, source: rec.source, cells: slices.Clone(rec.cells)})
		} else if misquoted.err == nil {
			misquoted = record{line: rec.line, err: rec.err}
		}
		if len(rows) == sampleRows {
			break
		}
	}
	return rows, misquoted
}

// A cursor is a place in the text of a sheet.
type cursor struct {
	text string // from the place to the end of the sheet
	line string // from the place to the end of its line
}

func newCursor(text string) cursor {
	line, _, _ := strings.Cut(text, "\n")
	return cursor{text: text, line: line}
}

// advance returns the place that is n bytes after c.
func (c cursor) advance(n int) cursor {
	if n > len(c.line) {
		return newCursor(c.text[n:])
	}
	return cursor{text: c.text[n:], line: c.line[n:]}
}

// advanceTo returns the place at which only rest is left of the line.
func (c cursor) advanceTo(rest string) cursor { return c.advance(len(c.line) - len(rest)) }

// nextLines returns the text below the line that c is on.
func (c cursor) nextLines() string { return strings.TrimPrefix(c.text[len(c.line):], "\n") }

var (
	errUnclosedQuote  = errors.New("the quote that opens a cell is not closed")
	errTextAfterQuote = errors.New("text follows the quote that closes a cell")
)

// scanRecord appends the cells that start at c to rec, or else sets its error.
// It returns a place on the last line of the record.
func (s *sheet) scanRecord(rec *record, c cursor) cursor {
	for {
		opening := c.advanceTo(strings.TrimLeft(c.line, s.padding))
		quoted := strings.HasPrefix(opening.line, `"`)

		var cell string
		if quoted {
			cell, c, rec.err = s.scanQuotedCell(opening)
			if rec.err != nil {
				rec.cells = rec.cells[:0]
				return c
			}
		}
		text, rest, more := s.cutCell(c.line)
		if !quoted {
			cell = trim(text)
		}

		rec.cells = append(rec.cells, cell)
		rec.quoted = append(rec.quoted, quoted)
		if !more {
			return c
		}
		c = c.advanceTo(rest)
	}
}

// scanQuotedCell reads the cell whose opening quote is at start, and returns the place after its
// closing quote. After an error, that place is on the last line that belongs to the faulty row.
func (s *sheet) scanQuotedCell(start cursor) (cell string, end cursor, err error) {
	size := quotedSize(start.text)
	if size < 0 {
		return "", start, errUnclosedQuote
	}
	source := start.text[:size]
	end = start.advance(size)

	if extra, _, _ := s.cutCell(end.line); trim(extra) != "" {
		if size > len(start.line) && s.endsInOpeningQuote(source) {
			// The second quote belongs to a later row, which is sound.
			return "", start, errUnclosedQuote
		}
		return "", end, errTextAfterQuote
	}
	return strings.ReplaceAll(source[1:size-1], `""`, `"`), end, nil
}

// quotedSize returns the length of the quoted cell that text starts with, including its quotes.
// It returns -1 if the cell is not closed.
func quotedSize(text string) int {
	size := 1
	for {
		i := strings.IndexByte(text[size:], '"')
		if i < 0 {
			return -1
		}
		size += i + 1
		if !strings.HasPrefix(text[size:], `"`) {
			return size
		}
		size++ // A doubled quote is part of the cell.
	}
}

// endsInOpeningQuote reports whether the quote at the end of text stands where a cell starts.
func (s *sheet) endsInOpeningQuote(text string) bool {
	before := strings.TrimRight(text, `" `)
	return strings.HasSuffix(before, "\n") || strings.HasSuffix(before, s.separator)
}

// cutCell cuts a line at the first separator, or at a comment that comes before the separator.
// It reports whether more cells follow.
func (s *sheet) cutCell(line string) (cell, rest string, more bool) {
	cell, rest, more = strings.Cut(line, s.separator)
	if s.comments == nil {
		return cell, rest, more
	}

	// A comment follows a blank, and that blank may be the separator itself.
	for i := range min(len(cell)+1, len(line)) {
		if isBlank(line[i]) && s.comments.start(line[i+1:]) {
			return line[:i], "", false
		}
	}
	return cell, rest, more
}
