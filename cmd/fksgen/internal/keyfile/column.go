package keyfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// A chooser finds the columns that the flags and the value type ask for.
//
// A choice is a column as the user gives it: a name, or a number that counts from 1.
// A column is an index that counts from 0.
type chooser struct {
	file        *file
	keyChoices  []string // one for each part of the key
	chosenNames []string // the choices for keys and values that are not numbers

	// namesWin says that a choice such as 1 is a name, if a column has that name.
	namesWin bool

	// hasWholeValues is the result of areWholeValues. It is false until the parser has found the columns.
	hasWholeValues bool
}

func newChooser(f *file) (*chooser, error) {
	keyChoices, err := f.keyChoices()
	if err != nil {
		return nil, err
	}

	var names []string
	for _, choice := range slices.Concat(keyChoices, f.opts.ValueColumns) {
		if _, err := strconv.Atoi(choice); err != nil && choice != "" {
			names = append(names, choice)
		}
	}
	return &chooser{file: f, keyChoices: keyChoices, chosenNames: names, namesWin: f.format.literalNames}, nil
}

// A selection is the columns that the keys and the values are read from.
type selection struct {
	keys   []int
	values []int          // empty if the values are positions
	labels []row.Column   // the name and number of each column in values
	fields []byname.Field // the field that each column in values fills, if they match by name

	onlyField *byname.Field // see the method onlyField
}

// setOf returns the set of rows whose cells are from the selected columns.
func (s selection) setOf(rows []row.Row) row.Set {
	return row.Set{Rows: rows, Columns: s.labels, Fields: s.fields, OnlyField: s.onlyField}
}

// selectColumns returns the columns to read from a table that is width columns wide. The names
// of the columns are nil if they have none. Messages point to the line that holds the names.
func (c *chooser) selectColumns(names []string, width, line int) (selection, error) {
	f := c.file
	keys, listed, err := c.findChosen(names, width, line)
	if err != nil {
		return selection{}, err
	}

	others := otherColumns(width, keys)
	s := selection{keys: keys}
	switch {
	case f.opts.ValueColumns != nil:
		s.values = listed
		c.checkOrder(names, listed, line)
	case c.fillsByName(names, width, len(others)):
		s.values, s.fields, err = c.matchFields(names, line)
		if err != nil {
			return selection{}, err
		}
	case len(others) == 1 && width == len(keys)+1:
		s.values = others
	case len(others) > 0 && f.log.Err() == nil:
		f.warnf(0, "none of the %d columns is used for the values, so the values are positions; "+
			"choose a column with -value-column, or pass -value-column 0 for positions", width)
	}

	for _, column := range s.values {
		s.labels = append(s.labels, labelOf(names, column))
	}
	if s.fields == nil {
		s.onlyField = c.onlyField(s.labels)
	}
	return s, nil
}

// otherColumns returns the columns that are not part of the key.
func otherColumns(width int, keys []int) []int {
	var others []int
	for column := range width {
		if !slices.Contains(keys, column) {
			others = append(others, column)
		}
	}
	return others
}

// findChosen returns the columns of the key, and the columns that -value-column lists.
func (c *chooser) findChosen(names []string, width, line int) (keys, values []int, err error) {
	keys, err = c.findColumns(c.keyChoices, names, width, line)
	if err != nil {
		return nil, nil, err
	}

	// -value-column 0 asks for positions, unless a column is called 0.
	if c.file.opts.wantsPositions() && columnsCalled(names, "0") == nil {
		return keys, nil, nil
	}
	values, err = c.findColumns(c.file.opts.ValueColumns, names, width, line)
	return keys, values, err
}

func (c *chooser) findColumns(choices, names []string, width, line int) ([]int, error) {
	var columns []int
	for _, choice := range choices {
		column, err := c.findColumn(choice, names, max(width, 1), line)
		if err != nil {
			return nil, err
		}
		columns = append(columns, column)
	}
	return columns, nil
}

// findColumn returns the column that a choice stands for.
func (c *chooser) findColumn(choice string, names []string, width, line int) (int, error) {
	f := c.file
	called := columnsCalled(names, choice)

	// A choice such as 2024 can be both a number and a name. The number wins if
	// a column has that number, unless names win.
	if number, err := strconv.Atoi(choice); err == nil {
		last := max(width, len(names))
		nameWins := called != nil && c.namesWin
		if 1 <= number && number <= last && !nameWins {
			return number - 1, nil
		}
		if called == nil {
			return 0, f.errorf(line, "there is no column %d; choose from 1 to %d", number, last)
		}
	}

	switch {
	case len(called) == 1:
		return called[0], nil
	case len(called) > 1:
		return 0, f.errorf(line, "columns %d and %d are both called %q; choose by number",
			called[0]+1, called[1]+1, choice)
	case len(names) == 0:
		return 0, f.errorf(line, "there is no column %q, because the columns have no names; "+
			"choose by number, from 1 to %d", choice, width)
	case len(names) == 1 && strings.ContainsAny(names[0], ",;|\t"):
		return 0, f.errorf(line, "there is no column %q, because %s is read as one cell; "+
			"check -format, or name the separator in a first line such as sep=|", choice, diag.Quote(names[0]))
	}
	return 0, f.errorf(line, "there is no column %q; choose from %s", choice, listNames(names, maxNamesShown))
}

// columnsCalled returns the columns that have a name, or nil. If no column has
// exactly that name, it compares the bare names, and ignores case.
func columnsCalled(names []string, name string) []int {
	var exact, similar []int
	for column, have := range names {
		if have == name {
			exact = append(exact, column)
		} else if strings.EqualFold(bareName(have), bareName(name)) {
			similar = append(similar, column)
		}
	}
	if exact != nil {
		return exact
	}
	return similar
}

// bareName returns the name of a column without the spaces around it, and
// without the # that some files put before their header.
func bareName(name string) string {
	bare := strings.TrimPrefix(strings.TrimSpace(name), "#")
	return cmp.Or(strings.TrimSpace(bare), name)
}

// labelOf returns the number of a column, and its name if it has one.
func labelOf(names []string, column int) row.Column {
	label := row.Column{Number: column + 1}
	if column < len(names) {
		label.Name = names[column]
	}
	return label
}

// maxNamesShown is how many names a message offers to choose from.
const maxNamesShown = 12

// listNames quotes at most limit names for a message.
func listNames(names []string, limit int) string {
	var quoted []string
	for _, name := range names[:min(len(names), limit)] {
		quoted = append(quoted, diag.Quote(name))
	}
	if len(names) > limit {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}
