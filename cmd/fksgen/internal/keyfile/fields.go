package keyfile

import (
	"fmt"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
)

// This file matches columns to the fields of a struct by their names, for every format.

// fillsByName decides whether the columns of a table fill the fields of the value type by name.
// The table has the given names and width, and others is the number of columns beside the key.
func (c *chooser) fillsByName(names []string, width, others int) bool {
	if names == nil || !c.mayHoldFields(width) {
		return false
	}

	// Several columns have no other way to make one value. A single column can be the whole value.
	return others > 1 || c.countFields(names) > 0
}

// mayHoldFields reports whether a row that is width columns wide may hold a struct field by field.
func (c *chooser) mayHoldFields(width int) bool {
	opts := &c.file.opts
	if len(opts.Struct.Fields) == 0 || opts.ValueColumns != nil {
		return false
	}

	others := width - len(c.keyChoices)
	if others == 1 {
		return c.plainValues
	}
	return others > 1
}

// hasPlainValue reports whether a row has one cell beside its key, and no cell that may be a whole
// struct. A single column holds whole structs, unless its cells are plainly something else.
func (c *chooser) hasPlainValue(cells []string) bool {
	opts := &c.file.opts
	if len(opts.Struct.Order) <= 1 || opts.ValueColumns != nil || len(cells) != len(c.keyChoices)+1 {
		return false
	}
	return !slices.ContainsFunc(cells, opts.Struct.MayBeValue)
}

// countFields counts the cells of a row that would name a field if the row were the header.
func (c *chooser) countFields(cells []string) int {
	if !c.mayHoldFields(filledWidth(cells)) {
		return 0
	}

	count := 0
	for _, cell := range cells {
		if c.file.opts.Struct.Find(bareName(cell)) >= 0 {
			count++
		}
	}
	return count
}

// namesForFields returns the names of the columns in the form that is compared with fields.
func (c *chooser) namesForFields(names []string) []string {
	if c.file.format.literalNames {
		return names
	}

	bare := make([]string, len(names))
	for i, name := range names {
		bare[i] = bareName(name)
	}
	return bare
}

// matchFields returns the columns that fill fields by name, and the field that each column fills.
func (c *chooser) matchFields(names []string, line int) (columns []int, filled []byname.Field, err error) {
	f := c.file
	s := f.opts.Struct
	matched, err := s.Match(c.namesForFields(names))
	if err != nil {
		return nil, nil, c.mismatchError(err.Error(), names, line)
	}

	var unfilled []byname.Field
	for i, field := range s.Fields {
		if matched[i] < 0 {
			unfilled = append(unfilled, field)
			continue
		}
		columns = append(columns, matched[i])
		filled = append(filled, field)
	}

	if filled == nil {
		return nil, nil, c.mismatchError("no column has the name of a field", names, line)
	}
	if unfilled != nil {
		f.warnf(line, "no column fills these fields of %s, so they are zero: %s; "+
			"name a field's column in a tag such as %s, or leave the field out with %s",
			s.Name, byname.List(unfilled), c.tag("name"), c.tag("-"))
	}
	return columns, filled, nil
}

// mismatchError returns an error that shows the fields beside the columns that do not match them.
func (c *chooser) mismatchError(cause string, names []string, line int) error {
	const maxShown = 100
	s := c.file.opts.Struct
	named := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	return c.file.errorf(line, "%s: %s has the fields %s, and the columns are %s; "+
		"name each column in its field's tag, as in %s, or list the columns with -value-column",
		cause, s.Name, byname.List(s.Fields), listNames(named, maxShown), c.tag("name"))
}

// tag returns a struct tag for the file's format, such as csv:"name".
func (c *chooser) tag(value string) string {
	return fmt.Sprintf("%s:%q", c.file.format.tagKey, value)
}
