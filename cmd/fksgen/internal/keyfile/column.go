package keyfile

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/internal/parts"
)

// splitKeyColumn finds a column for each part of the key. Without -key-column, those are the first.
func (r *reader) splitKeyColumn() error {
	switch {
	case r.KeyParts > 0 && (r.Format == "lines" || r.Format == "gperf"):
		return r.at(0).Errorf("a key of several parts needs a column for each, but the %s format has no columns; add -format csv, tsv or json", r.Format)
	case r.KeyColumn == "":
		for n := range max(r.KeyParts, 1) {
			r.keyColumns = append(r.keyColumns, strconv.Itoa(n+1))
		}
		return nil
	case r.KeyParts <= 1:
		r.keyColumns = []string{r.KeyColumn}
		return nil
	}
	pieces := parts.Split(r.KeyColumn)
	// A name may hold a comma of its own. If so, the file has it, in a cell of its own.
	head := strings.ToLower(r.text[:min(len(r.text), 1<<20)])
	for size := 2; size <= len(pieces); size++ {
		for i := 0; i+size <= len(pieces) && len(pieces)-size+1 >= r.KeyParts; i++ {
			name := strings.Join(pieces[i:i+size], ",")
			if regexp.MustCompile(`(?m)(^|[";\t]) *` + regexp.QuoteMeta(strings.ToValidUTF8(strings.ToLower(trim(name)), "")) + ` *($|[";\t])`).MatchString(head) {
				pieces = slices.Replace(pieces, i, i+size, name)
			}
		}
	}
	if len(pieces) != r.KeyParts || slices.Contains(pieces, "") {
		return r.at(0).Errorf("the key has %d parts, and -key-column %s does not name that many columns; give one for each, with commas between them", r.KeyParts, diag.Quote(r.KeyColumn))
	}
	for _, piece := range pieces {
		r.keyColumns = append(r.keyColumns, trim(piece))
	}
	return nil
}

// columnNames returns the columns that are chosen by name and not by number.
func (r *reader) columnNames() (names []string) {
	for _, choice := range slices.Concat(r.keyColumns, r.ValueColumns) {
		if _, err := strconv.Atoi(choice); err != nil && choice != "" {
			names = append(names, choice)
		}
	}
	return names
}

// wantsPositions reports whether the user has said that no column holds the values.
func (o *Options) wantsPositions() bool { return slices.Equal(o.ValueColumns, []string{"0"}) }

// bareName returns a name without the blanks around it, and the # that some files put before their header.
func bareName(name string) string {
	return cmp.Or(strings.TrimPrefix(strings.TrimSpace(name), "#"), name)
}

// matches returns the columns called name. Case, and what bareName removes, count only to tell two columns apart.
func matches(names []string, name string) (columns []int) {
	for i, have := range names {
		if strings.EqualFold(bareName(have), bareName(name)) {
			columns = append(columns, i)
		}
	}
	exact := slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return names[i] != name })
	if len(exact) > 0 {
		return exact
	}
	return columns
}

// chooseColumns returns the columns of the key and the value, from 0, in a table
// of the given width. With no value columns, values are positions.
func (r *reader) chooseColumns(names []string, width int, pos diag.Pos) (keys, values []int, err error) {
	choices := r.keyColumns
	if !r.wantsPositions() || matches(names, "0") != nil {
		choices = slices.Concat(choices, r.ValueColumns)
	}
	for _, choice := range choices {
		column, err := r.findColumn(choice, names, max(width, 1), pos)
		if err != nil {
			return nil, nil, err
		}
		values = append(values, column)
	}
	keys, values = values[:len(r.keyColumns)], values[len(r.keyColumns):]
	var others []int
	for column := range width {
		if !slices.Contains(keys, column) {
			others = append(others, column)
		}
	}
	switch {
	case r.ValueColumns != nil:
		r.checkOrder(names, values, pos)
	case names != nil && r.fillsByName(width) && (len(others) > 1 || r.fieldsNamed(record{cells: names}) > 0):
		values, err = r.matchFields(names, pos)
	case len(others) == 1 && width == len(keys)+1:
		values = others
	case len(others) > 0 && r.log.Err() == nil:
		r.log.Warnf(r.at(0), "none of the %d columns is used for the values, so the values are positions; choose a column with -value-column, or pass -value-column 0 for positions", width)
	}
	for _, column := range values {
		if r.Columns = append(r.Columns, strconv.Itoa(column+1)); column < len(names) && names[column] != "" {
			r.Columns[len(r.Columns)-1] = diag.Quote(names[column])
		}
	}
	return keys, values, err
}

func (r *reader) findColumn(choice string, names []string, width int, pos diag.Pos) (int, error) {
	columns := matches(names, choice)
	n, notNumber := strconv.Atoi(choice)
	switch last := max(width, len(names)); {
	// A name such as 2024 counts where no column has that number, and in JSON always.
	case notNumber == nil && 1 <= n && n <= last && (columns == nil || r.Format != "json"):
		return n - 1, nil
	case notNumber == nil && columns == nil:
		return 0, pos.Errorf("there is no column %d; choose from 1 to %d", n, last)
	case len(names) == 0:
		return 0, pos.Errorf("there is no column %q, because the columns have no names; choose by number, from 1 to %d", choice, width)
	case len(columns) == 0 && len(names) == 1 && strings.ContainsAny(names[0], ",;|\t"):
		return 0, pos.Errorf("there is no column %q, because %s is read as one cell; check -format, or name the separator in a first line such as sep=|",
			choice, listNames(names, maxNamesShown))
	case len(columns) == 0:
		return 0, pos.Errorf("there is no column %q; choose from %s", choice, listNames(names, maxNamesShown))
	case len(columns) > 1:
		return 0, pos.Errorf("columns %d and %d are both called %q; choose by number", columns[0]+1, columns[1]+1, choice)
	}
	return columns[0], nil
}
