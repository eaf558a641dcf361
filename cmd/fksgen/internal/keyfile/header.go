package keyfile

import (
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// findHeader returns the row that names the columns, or the zero record.
func (r *reader) findHeader(rows []record) (record, error) {
	if len(r.columnNames()) > 0 || slices.ContainsFunc(rows, r.namesColumns) {
		return r.findNamedHeader(rows)
	} else if r.fillsByName(rows[len(rows)-1].width()) && !r.plainCells {
		return widest(rows), nil // the error will show that its names are not those of the fields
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

// findNamedHeader returns the first row that holds every name chosen. If none is, it returns the row that names the most fields.
func (r *reader) findNamedHeader(rows []record) (record, error) {
	// A title can be the very name of a column.
	i := slices.IndexFunc(rows, func(rec record) bool { return rec.width() > 1 && r.namesColumns(rec) })
	if r.columnNames() == nil {
		most := slices.MaxFunc(rows, func(a, b record) int { return r.fieldsNamed(a) - r.fieldsNamed(b) })
		i = slices.IndexFunc(rows, func(rec record) bool { return rec.line == most.line })
	} else if i < 0 {
		i = slices.IndexFunc(rows, r.namesColumns)
	}
	if i < 0 {
		likely := widest(rows) // will show which name is wrong
		_, _, err := r.chooseColumns(likely.cells, likely.width(), r.at(likely.line))
		return record{}, err
	}
	if j := slices.IndexFunc(rows[:i], func(rec record) bool { return rec.width() >= max(rows[i].width(), 2) }); j >= 0 {
		r.log.Warnf(r.at(rows[j].line), "this row is skipped because it is above the header on line %d; move it below if it is data", rows[i].line)
	}
	return rows[i], nil
}

// widest returns the row that is the likeliest to be a header.
func widest(rows []record) record {
	return slices.MaxFunc(rows, func(a, b record) int { return a.width() - b.width() })
}

// namesColumns reports whether rec holds all the columns that are chosen by name, or if none is, the name of a field.
func (r *reader) namesColumns(rec record) bool {
	if names := r.columnNames(); names != nil {
		return !slices.ContainsFunc(names, func(name string) bool { return matches(rec.cells, name) == nil })
	}
	return r.fieldsNamed(rec) > 0
}

const maxNamesShown = 12

// listNames shows the names of a file's columns in a message.
func listNames(names []string, most int) string {
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, diag.Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}
