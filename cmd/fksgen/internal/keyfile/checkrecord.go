package keyfile

import (
	"slices"
	"strings"
)

// This file warns of records in a CSV or TSV file that may not be read as their writer meant.

// squeezeTabs ends a message about a file for which isAligned is true.
const squeezeTabs = "the columns look aligned with runs of tabs, but each tab starts a column; " +
	`squeeze each run to one tab, as tr -s '\t' does`

// isAligned reports whether the empty cells in some rows only line up the other cells.
// If so, more rows agree on how many cells they fill than on how many cells they have,
// or every row has a gap in the place of its key.
func isAligned(rows []record, keyColumn int) bool {
	if len(rows) == 0 {
		return false
	}

	var filledCounts, cellCounts []int
	allKeyless := true
	for _, rec := range rows {
		filledCounts = append(filledCounts, countFilled(rec.cells))
		cellCounts = append(cellCounts, len(rec.cells))
		if !rec.hasGap(keyColumn) {
			allKeyless = false
		}
	}

	_, agreeOnFilled := mostCommon(filledCounts)
	_, agreeOnCells := mostCommon(cellCounts)
	return agreeOnFilled > agreeOnCells || allKeyless
}

func countFilled(cells []string) int {
	count := 0
	for _, cell := range cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// mostCommon returns the number that occurs most often, and how often it occurs.
// In a tie, it returns the number that reaches that count first.
func mostCommon(numbers []int) (number, count int) {
	counts := make(map[int]int)
	for _, n := range numbers {
		counts[n]++
		if counts[n] > count {
			number, count = n, counts[n]
		}
	}
	return number, count
}

// checkGaps warns if a selected cell seems to be empty only because tabs align the columns.
func (f *file) checkGaps(rec record, l *layout) {
	if !l.aligned {
		return
	}
	if slices.ContainsFunc(l.columns.keys, rec.hasGap) || slices.ContainsFunc(l.columns.values, rec.hasGap) {
		f.warnf(rec.line, "a cell that the table uses is empty: %s", squeezeTabs)
	}
}

// checkRepeatedHeader warns of a second header, as in files that were joined.
func (f *file) checkRepeatedHeader(rec, header record) {
	if slices.Equal(rec.cells, header.cells) {
		f.warnf(rec.line, "this row repeats the header, but is read as data; remove it, or leave it out with -exclude")
	}
}

// checkStrayQuote warns of a quoted cell that has rows in it,
// as happens when a stray quote is closed by another stray quote.
func (f *file) checkStrayQuote(rec record, separator string) {
	firstLine, _, spansLines := strings.Cut(rec.source, "\n")
	if !spansLines {
		return
	}
	lastLine := rec.source[strings.LastIndexByte(rec.source, '\n')+1:]
	linesAlike := strings.Count(firstLine, separator) == strings.Count(lastLine, separator)

	start := rec.line
	for _, cell := range rec.cells {
		end := start + strings.Count(cell, "\n")
		if holdsRows(cell, separator, linesAlike) {
			f.warnf(start, "the quote here opens a cell that includes the rows down to line %d; "+
				`if it is text, put the cell in quotes and double it, as in """"`, end)
		}
		start = end
	}
}

// holdsRows reports whether the later lines of a cell look like rows, and not like prose.
// linesAlike says that the first and last lines of the record have equally many separators.
func holdsRows(cell, separator string, linesAlike bool) bool {
	first, later, _ := strings.Cut(cell, "\n")
	separators := strings.Count(later, separator)
	if separators == 0 {
		return false
	}
	if separator == "\t" || linesAlike {
		return true
	}

	// Prose has commas too, but it has a space after them, and it starts right after its quote.
	spaced := strings.Count(later, separator+" ")
	return separators > spaced && trim(first) == ""
}
