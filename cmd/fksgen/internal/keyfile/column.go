package keyfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// columnNames returns the columns that are chosen by name and not by number.
func (o *Options) columnNames() (names []string) {
	for _, choice := range append([]string{o.KeyColumn}, o.ValueColumns...) {
		if _, err := strconv.Atoi(choice); err != nil && choice != "" {
			names = append(names, choice)
		}
	}
	return names
}

// wantsPositions reports whether the user has said that no column holds the values.
func (o *Options) wantsPositions() bool { return slices.Equal(o.ValueColumns, []string{"0"}) }

// matches returns the columns called name. Case, blanks around a name, and the
// # that some files put before their header count only to tell two columns apart.
func matches(names []string, name string) (columns []int) {
	core := func(s string) string { return cmp.Or(strings.TrimPrefix(strings.TrimSpace(s), "#"), s) }
	for i, have := range names {
		if strings.EqualFold(core(have), core(name)) {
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
func (r *reader) chooseColumns(names []string, width int, pos diag.Pos) (key int, values []int, err error) {
	choices := append([]string{cmp.Or(r.KeyColumn, "1")}, r.ValueColumns...)
	positions := r.wantsPositions() && matches(names, "0") == nil
	if positions {
		choices = choices[:1]
	}
	for _, choice := range choices {
		column, err := r.findColumn(choice, names, max(width, 1), pos)
		if err != nil {
			return 0, nil, err
		}
		values = append(values, column)
	}
	switch key = values[0]; {
	case len(values) > 1 || positions:
		return key, values[1:], nil
	case width == 2 && key < 2:
		return key, []int{1 - key}, nil
	case width > 2 && r.log.Err() == nil:
		r.log.Warnf(r.at(0), "of the %d columns none is taken for the values, which are positions; choose with -value-column, or pass -value-column 0 for positions", width)
	}
	return key, nil, nil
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
		return 0, pos.Errorf("there is no column %q, as the columns have no names; choose by number, from 1 to %d", choice, width)
	case len(columns) == 0 && len(names) == 1 && strings.ContainsAny(names[0], ",;|\t"):
		return 0, pos.Errorf("there is no column %q, for %s is read as one cell; check -format, or name the separator in a first line such as sep=|",
			choice, listNames(names))
	case len(columns) == 0:
		return 0, pos.Errorf("there is no column %q; choose from %s", choice, listNames(names))
	case len(columns) > 1:
		return 0, pos.Errorf("columns %d and %d are both called %q; choose by number", columns[0]+1, columns[1]+1, choice)
	}
	return columns[0], nil
}
