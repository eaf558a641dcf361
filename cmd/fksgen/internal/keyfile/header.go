package keyfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// findHeader decides which of the first rows of a CSV or TSV file, or of the comments above them, names
// the columns. It returns the zero record if none does. The rows above the header are skipped.
func (c *chooser) findHeader(rows, comments []record) (record, error) {
	if header, ok := c.namedHeader(rows, comments); ok {
		c.file.checkSkippedRows(rows, header)
		return header, nil
	}

	switch {
	case c.chosenNames != nil:
		// Looking for the names in the likeliest header gives an error that says which is wrong.
		likely := widestRow(rows)
		_, _, err := c.findChosen(likely.cells, likely.width(), likely.line)
		return record{}, err

	case c.needsFieldNames(rows):
		// No row names any field. An error will show this row's cells.
		return widestRow(rows), nil

	case c.file.opts.Header:
		return c.file.rowBelowTitle(rows), nil
	}

	c.file.checkForHeader(rows)
	return record{}, nil
}

// needsFieldNames reports whether most rows have several cells for a struct, which only a header can assign.
func (c *chooser) needsFieldNames(rows []record) bool {
	wide := 0
	for _, rec := range rows {
		if rec.width() > len(c.keyChoices)+1 && c.mayHoldFields(rec.width()) {
			wide++
		}
	}
	return 2*wide > len(rows)
}

// widestRow returns the first of the rows that have the most cells.
func widestRow(rows []record) record {
	return slices.MaxFunc(rows, func(a, b record) int {
		return cmp.Compare(a.width(), b.width())
	})
}

// rowBelowTitle returns the row that -header stands for: the first row, unless that is a title.
func (f *file) rowBelowTitle(rows []record) record {
	first := rows[0]
	i := countTitleRows(rows)

	// A spreadsheet pads a title with empty cells to the width of the table.
	// But it also pads a header that names only some of the columns.
	mayBePadded := len(first.cells) > 1 && !first.hasHeaderWord() && !rows[i].hasNumber()

	if i > 0 && (mayBePadded || looksLikeHeader(rows[i], rows[i+1:])) {
		f.warnf(rows[i].line, "this row is used as the header, and the lines above it are skipped as a title; "+
			"to be sure, choose a column by name, as in -key-column %s", diag.Quote(rows[i].cell(0)))
		return rows[i]
	}
	if mayBePadded && len(rows) > 2 {
		f.checkPartialHeader(first, rows[1])
	}
	return first
}

// countTitleRows counts the rows of one cell that stand above a table of mostly wider rows.
func countTitleRows(rows []record) int {
	titles, wide := 0, 0
	for _, rec := range rows {
		if rec.width() > 1 {
			wide++
		} else if wide == 0 {
			titles++
		}
	}

	if tableRows := len(rows) - titles; 2*wide <= tableRows {
		return 0
	}
	return titles
}

// checkPartialHeader warns of a header that ends in empty cells, if the next row may be the header.
func (f *file) checkPartialHeader(header, next record) {
	isPadded := header.width() < len(header.cells)
	if isPadded && header.width() < next.width() && !next.hasNumber() {
		f.warnf(header.line, "this row is used as the header, but names only some columns; "+
			"if it is a title, choose a column by name, as in -key-column %s", diag.Quote(next.cell(0)))
	}
}

// checkSkippedRows warns of the rows above the header, if one of them is wide enough to be data.
func (f *file) checkSkippedRows(rows []record, header record) {
	skipped := slices.DeleteFunc(slices.Clone(rows), func(rec record) bool { return rec.line >= header.line })
	i := slices.IndexFunc(skipped, func(rec record) bool { return rec.width() >= max(header.width(), 2) })
	switch {
	case i < 0:
	case len(skipped) == 1:
		f.warnf(skipped[i].line, "this row is skipped because it is above the header on line %d; "+
			"move it below if it is data", header.line)
	default:
		f.warnf(skipped[i].line, "%d rows, including this one, are skipped because they are above the header "+
			"on line %d; move them below if they are data", len(skipped), header.line)
	}
}

// checkForHeader warns if a file that is read without a header seems to have a header.
func (f *file) checkForHeader(rows []record) {
	i := countTitleRows(rows)
	if looksLikeHeader(rows[i], rows[i+1:]) {
		f.warnf(rows[i].line, "this row looks like a header, but is read as a key; pass -header if it is one")
	}
}

// checkAboveHeader warns if the real header may be a comment, so that -header takes a row of data.
func (f *file) checkAboveHeader(header record, separator string) {
	if header.width() < 2 {
		return
	}

	var above string
	for n, line := range numberedLines(f.text, 1) {
		if n == header.line {
			break
		}
		above = line
	}

	sameShape := strings.Count(above, separator)+1 == len(header.cells)
	if sameShape && isDefaultComment(above) && !f.opts.Comments.start(above) {
		f.warnf(header.line, "this row is used as the header because the line above is a comment; "+
			"remove -header if this row is data")
	}
}
