package keyfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// findHeader decides which of the first rows of a CSV or TSV file names the columns.
// It returns the zero record if no row does. The rows above the header are skipped.
func (c *chooser) findHeader(rows []record) (record, error) {
	last := rows[len(rows)-1]
	switch {
	case c.chosenNames != nil:
		return c.rowWithChosenNames(rows)

	case slices.ContainsFunc(rows, c.namesColumns):
		return c.rowWithMostFields(rows), nil

	case c.mayHoldFields(last.width()) && !c.plainValues:
		// The fields need a header, but no row names any. An error will show this row's cells.
		return widestRow(rows), nil

	case c.file.opts.Header:
		return c.file.rowBelowTitle(rows), nil
	}

	c.file.checkForHeader(rows)
	return record{}, nil
}

// namesColumns reports whether rec has every name that the flags choose a column by.
// If they choose no column by name, it reports whether rec has the name of a field.
func (c *chooser) namesColumns(rec record) bool {
	if c.chosenNames == nil {
		return c.countFields(rec.cells) > 0
	}
	for _, name := range c.chosenNames {
		if columnsCalled(rec.cells, name) == nil {
			return false
		}
	}
	return true
}

// rowWithChosenNames returns the first row that has every name that the flags choose a column by.
func (c *chooser) rowWithChosenNames(rows []record) (record, error) {
	// A row of several cells is preferred, because a title can be the very name of a column.
	i := slices.IndexFunc(rows, func(rec record) bool { return rec.width() > 1 && c.namesColumns(rec) })
	if i < 0 {
		i = slices.IndexFunc(rows, c.namesColumns)
	}
	if i < 0 {
		// Looking for the names in the likeliest header gives an error that says which is wrong.
		likely := widestRow(rows)
		_, _, err := c.findChosen(likely.cells, likely.width(), likely.line)
		return record{}, err
	}

	c.file.checkSkippedRows(rows, rows[i])
	return rows[i], nil
}

// rowWithMostFields returns the first of the rows that name the most fields.
func (c *chooser) rowWithMostFields(rows []record) record {
	header := slices.MaxFunc(rows, func(a, b record) int {
		return cmp.Compare(c.countFields(a.cells), c.countFields(b.cells))
	})
	c.file.checkSkippedRows(rows, header)
	return header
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

// checkSkippedRows warns of a row above the header that is wide enough to be data.
func (f *file) checkSkippedRows(rows []record, header record) {
	for _, rec := range rows {
		if rec.line < header.line && rec.width() >= max(header.width(), 2) {
			f.warnf(rec.line, "this row is skipped because it is above the header on line %d; "+
				"move it below if it is data", header.line)
			return
		}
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
