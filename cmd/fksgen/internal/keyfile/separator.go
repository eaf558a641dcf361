package keyfile

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// sheet returns all of the text of f, to be split at a separator.
func (f *file) sheet(separator string) *sheet {
	return newSheet(f.text, 1, separator, f.opts.Comments)
}

// declaredSheet returns the text below a first line such as sep=; if f starts with such a line.
func (f *file) declaredSheet() (s *sheet, ok bool) {
	first, rest, _ := strings.Cut(f.text, "\n")
	name, value, _ := strings.Cut(strings.Trim(first, `"`), "=")
	if !strings.EqualFold(name, "sep") {
		return nil, false
	}

	separator, size := utf8.DecodeRuneInString(value)
	if separator == utf8.RuneError || separator == '"' {
		return nil, false
	}

	// A spreadsheet pads the line with empty cells when it saves the file again.
	if strings.Trim(value[size:], `",;`+blanks) != "" {
		return nil, false
	}
	return newSheet(rest, 2, string(separator), f.opts.Comments), true
}

// guessSeparator returns the separator that splits the first rows of a CSV file most evenly.
// It also reports whether it has advised the user to pass -comment.
func (c *chooser) guessSeparator() (best string, advisedComment bool, err error) {
	f := c.file
	best = ","
	bestScore := 0
	tie := "" // another separator with the best score
	for _, separator := range []string{",", ";", "\t"} {
		rows, _ := f.sheet(separator).sample()
		score := c.scoreSeparator(rows)
		if score == 0 || score < bestScore {
			continue
		}

		// Semicolons are also common in text, as in &amp; and text/html;charset=utf-8.
		if separator == ";" && !c.splitsHeader(rows) {
			if bestScore == 0 {
				advisedComment = c.warnOfUnsplitRow(rows[0])
			}
			continue
		}

		if score == bestScore {
			tie = separator
		} else {
			best, bestScore, tie = separator, score, ""
		}
	}

	if tie != "" {
		return "", false, f.errorf(1, "both %q and %q could separate the cells; "+
			"choose one with a first line such as sep=%s", best, tie, best)
	}
	if best != "," { // A comma is the default, and not a guess.
		c.checkGuess(f.sheet(best))
	}
	return best, advisedComment, nil
}

// scoreSeparator scores a separator by the rows that it has split. A row counts once if it has
// several cells, and again if it has the most common number of cells. A header with the expected
// names earns a bonus. The rows count only if at least half of them are split.
func (c *chooser) scoreSeparator(rows []record) int {
	rowsWithCells := make(map[int]int)
	split, alike := 0, 0
	for _, rec := range rows {
		cells := len(rec.cells)
		if cells < 2 {
			continue
		}
		split++
		rowsWithCells[cells]++
		alike = max(alike, rowsWithCells[cells])
	}

	bonus := 0
	if header, ok := c.namedHeader(rows, nil); ok && header.width() > 1 {
		bonus = sampleRows
	}
	if 2*split < len(rows) {
		return bonus
	}
	return bonus + split + alike
}

// splitsHeader reports whether the row that heads the other rows is split into cells.
// At least one of the rows must be split.
func (c *chooser) splitsHeader(rows []record) bool {
	isSplit := func(rec record) bool { return len(rec.cells) > 1 }
	if header, ok := c.namedHeader(rows, nil); ok {
		return isSplit(header)
	}
	if isSplit(rows[0]) || c.chosenNames != nil {
		return true
	}

	// The first row is only a title if it stands above a plain header or a column of numbers.
	firstSplit := rows[slices.IndexFunc(rows, isSplit)]
	if firstSplit.width() > 1 && firstSplit.hasHeaderWord() {
		return true
	}
	last := rows[len(rows)-1]
	return isNumber(last.cell(1))
}

// expectsHeader reports whether the flags say that the file has a header.
func (c *chooser) expectsHeader() bool {
	return c.file.opts.Header || c.chosenNames != nil
}

// warnOfUnsplitRow warns that the first row keeps the other rows from being split at semicolons.
// It reports whether it has advised the user to pass -comment.
func (c *chooser) warnOfUnsplitRow(first record) (advisedComment bool) {
	if mark := lineMarks.prefixOf(first.cell(0)); mark != "" {
		c.file.warnf(first.line, "this line has no semicolon, so the rows below it are not split; "+
			"pass -comment '%s' if it is a comment, or name the separator in a first line such as sep=;", mark)
		return true
	}
	if !c.expectsHeader() {
		c.file.warnf(first.line, "this row has no semicolon, so the rows below it are not split; "+
			"pass -header if it is a header or a title, "+
			"or start the file with a line sep=; or sep=, to name the separator")
	}
	return false
}

// checkGuess warns if some row of the whole file disagrees with the separator that was guessed.
func (c *chooser) checkGuess(s *sheet) {
	const remedy = "start the file with a line sep=%s if that is right, or with sep=, to keep the cells whole"

	firstSplit := 0 // the line of the first row with several cells
	width := 0
	for rec := range s.rowsBelow(0) {
		if firstSplit > 0 && len(rec.cells) == 1 {
			c.file.warnf(rec.line, "the rows are split at %q, but this row has none; "+remedy, s.separator, s.separator)
			return
		}
		if firstSplit == 0 && len(rec.cells) > 1 {
			firstSplit = rec.line
		}
		width = max(width, rec.width())
	}

	if width == 1 && s.separator == ";" && !c.expectsHeader() {
		c.file.warnf(firstSplit, "the %q that ends each row is read as a separator and dropped; "+remedy,
			s.separator, s.separator)
	}
}
