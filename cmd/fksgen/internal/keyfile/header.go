package keyfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// findHeader returns the row that names the columns, or the zero record.
func (r *reader) findHeader(rows []record) (record, error) {
	if len(r.columnNames()) > 0 {
		return r.findNamedHeader(rows)
	}
	i := titleRows(rows)
	likely := looksLikeHeader(rows[i], rows[i+1:])
	// A spreadsheet pads a title to the table's width. So it does a header that names one column only.
	padded := len(rows[0].cells) > 1 && !hasHeaderWord(rows[0]) && !slices.ContainsFunc(rows[i].cells, isNumber)
	switch {
	case !r.Header && likely:
		r.log.Warnf(r.at(rows[i].line), "this row looks like a header, but is read as a key; pass -header if it is one")
	case r.Header && i > 0 && (likely || padded):
		r.log.Warnf(r.at(rows[i].line), "this row is used as the header, and the lines above it are skipped as a title; "+
			"to be sure, choose a column by name, as in -key-column %s", diag.Quote(rows[i].cell(0)))
		return rows[i], nil
	case r.Header:
		if len(rows) > 2 && padded && !slices.ContainsFunc(rows[1].cells, isNumber) && rows[0].width() < min(rows[1].width(), len(rows[0].cells)) {
			r.log.Warnf(r.at(rows[0].line), "this row is used as the header, but names only some columns; "+
				"if it is a title, choose a column by name, as in -key-column %s", diag.Quote(rows[1].cell(0)))
		}
		return rows[0], nil
	}
	return record{}, nil
}

// titleRows counts the rows of one cell that stand above a table of mostly wider ones.
func titleRows(rows []record) int {
	wide := slices.DeleteFunc(slices.Clone(rows), func(rec record) bool { return rec.width() < 2 })
	i := slices.IndexFunc(rows, func(rec record) bool { return rec.width() > 1 })
	if i < 0 || 2*len(wide) <= len(rows)-i {
		return 0
	}
	return i
}

// findNamedHeader returns the first row that holds every name chosen.
func (r *reader) findNamedHeader(rows []record) (record, error) {
	// A title can be the very name of a column.
	i := slices.IndexFunc(rows, func(rec record) bool { return rec.width() > 1 && r.namesColumns(rec) })
	if i < 0 {
		i = slices.IndexFunc(rows, r.namesColumns)
	}
	if i < 0 {
		// The widest row is the likeliest header, and will show which name is wrong.
		widest := slices.MaxFunc(rows, func(a, b record) int { return a.width() - b.width() })
		_, _, err := r.chooseColumns(widest.cells, widest.width(), r.at(widest.line))
		return record{}, err
	}
	if j := slices.IndexFunc(rows[:i], func(rec record) bool { return rec.width() >= max(rows[i].width(), 2) }); j >= 0 {
		r.log.Warnf(r.at(rows[j].line), "this row is skipped because it is above the header on line %d; move it below if it is data", rows[i].line)
	}
	return rows[i], nil
}

// namesColumns reports whether columns are chosen by name, and rec holds them all.
func (r *reader) namesColumns(rec record) bool {
	names := r.columnNames()
	return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return matches(rec.cells, name) == nil })
}

// headerWords are names that columns often have, and keys seldom.
var headerWords = strings.Fields("key keys keyword name value values code id token word description label text meaning number")

func hasHeaderWord(rec record) bool {
	return slices.ContainsFunc(rec.cells, func(cell string) bool { return slices.Contains(headerWords, strings.ToLower(cell)) })
}

// looksLikeHeader guesses, from its words or from how it differs from the rows below.
func looksLikeHeader(first record, rest []record) bool {
	if len(rest) == 0 {
		return false
	}
	if hasHeaderWord(first) {
		return true
	}
	for column, cell := range first.cells {
		numbers, sameLength := !isNumber(cell), len(rest) > 4 && len(cell) > len(rest[0].cell(column))
		for _, rec := range rest {
			numbers = numbers && isNumber(rec.cell(column))
			sameLength = sameLength && rec.cell(column) != "" && len(rec.cell(column)) == len(rest[0].cell(column))
		}
		if cell != "" && !isNumber(cell) && (numbers || sameLength) {
			return true
		}
	}
	return false
}

func isNumber(cell string) bool {
	_, notFloat := strconv.ParseFloat(cell, 64)
	_, notInteger := strconv.ParseInt(cell, 0, 64)
	return notFloat == nil || notInteger == nil
}

const maxNamesShown = 12

// listNames shows the names of a file's columns in a message.
func listNames(names []string) string {
	var quoted []string
	for _, name := range names[:min(len(names), maxNamesShown)] {
		quoted = append(quoted, diag.Quote(name))
	}
	if len(names) > maxNamesShown {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}
