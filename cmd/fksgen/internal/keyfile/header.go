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
	first := rows[0]
	if first.err != nil {
		return record{}, nil
	}
	i := titleRows(rows)
	likely := looksLikeHeader(rows[i], rows[i+1:])
	switch {
	case !r.Header && likely:
		r.log.Warnf(r.at(rows[i].line), "this row looks like a header, but is read as a key; pass -header if it is one")
	case r.Header && likely && i > 0:
		r.log.Warnf(r.at(rows[i].line), "this row is taken as the header, and what is above it as a title; "+
			"to be sure, choose a column by name, as in -key-column %s", diag.Quote(rows[i].cell(0)))
		return rows[i], nil
	case r.Header:
		return first, nil
	}
	return record{}, nil
}

// titleRows counts the rows of one cell that stand above a table of wider ones.
func titleRows(rows []record) int {
	i := slices.IndexFunc(rows, func(rec record) bool { return rec.width() > 1 })
	if i < 0 || slices.ContainsFunc(rows[i:], func(rec record) bool { return rec.width() < 2 }) {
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
		r.log.Warnf(r.at(rows[j].line), "this row is skipped, being above the header on line %d; move it below if it is data", rows[i].line)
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

// looksLikeHeader guesses, from its words or from how it differs from the rows below.
func looksLikeHeader(first record, rest []record) bool {
	if len(rest) == 0 {
		return false
	}
	for column, cell := range first.cells {
		if slices.Contains(headerWords, strings.ToLower(cell)) {
			return true
		}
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

// listNames shows the names of a file's columns in a message.
func listNames(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, diag.Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}
