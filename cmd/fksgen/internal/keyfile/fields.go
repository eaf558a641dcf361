package keyfile

import (
	"fmt"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/rawjson"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file matches columns to the fields of a struct by their names, for every format.
//
// Columns fill fields by name, unless -value-column lists them. The one exception is a single
// column beside the key, if no column has the name of a field or if each cell is a whole struct.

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
	if len(opts.Value.Index.Fields) == 0 || opts.ValueColumns != nil {
		return false
	}

	others := width - len(c.keyChoices)
	if others == 1 {
		// For a struct with one field, package convert decides of each cell whether it is that field.
		return !c.hasWholeValues && !opts.Value.hasOneField()
	}
	return others > 1
}

// areWholeValues reports whether every cell of the only column beside the key is a whole struct.
// The set has the cells that are not empty. It warns if only some of them are.
func (c *chooser) areWholeValues(set row.Set) bool {
	if len(set.Rows) == 0 {
		return true
	}

	value := c.file.opts.Value
	if i := value.Index.Find(bareName(set.Columns[0].Name)); i >= 0 && hasJSONFor(value.Index.Fields[i], set) {
		return false
	}

	count := value.CountValues(set)
	if 0 < count && count < len(set.Rows) {
		c.file.warnf(0, "only %d of the %d cells in column %s are values of type %s, so the columns fill its fields "+
			"by name; pass -value-column %d to read each cell as a whole value",
			count, len(set.Rows), set.Columns[0], value.Name, set.Columns[0].Number)
	}
	return count == len(set.Rows)
}

// hasJSONFor reports whether some cell is JSON that is meant for a field, and not for its struct.
func hasJSONFor(field byname.Field, set row.Set) bool {
	typ := gotype.Deref(field.Type())
	takesComposite := gotype.IsComposite(typ) || gotype.IsAny(typ)
	return slices.ContainsFunc(set.Rows, func(r row.Row) bool {
		text := r.Cell(0).Text
		if text[0] != '{' && text[0] != '[' {
			return false
		}
		json, err := rawjson.Parse(text)
		switch {
		case err != nil, set.Sheet && text == "{}":
			return false // It is Go, or text.
		case takesComposite:
			return true
		}
		// An array or {} can be the struct. An object with members is more likely a mistake.
		return json.Kind() == rawjson.Object && !json.IsEmpty()
	})
}

// onlyField returns the field of a struct that has no other, if the only column of the values has its name.
func (c *chooser) onlyField(labels []row.Column) *byname.Field {
	value := c.file.opts.Value
	if len(labels) != 1 || !value.hasOneField() || value.Index.Find(bareName(labels[0].Name)) < 0 {
		return nil
	}
	return &value.Index.Fields[0]
}

// countFields counts the cells of a row that would name a field if the row were the header.
func (c *chooser) countFields(cells []string) int {
	if !c.mayHoldFields(filledWidth(cells)) {
		return 0
	}

	count := 0
	for _, cell := range cells {
		if c.file.opts.Value.Index.Find(bareName(cell)) >= 0 {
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
	s := f.opts.Value
	matched, err := c.match(names)
	if err != nil {
		return nil, nil, c.mismatchError(err.Error(), names, line)
	}

	var unfilled []byname.Field
	for i, field := range s.Index.Fields {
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

// match returns, for each field, a column that fills it, or -1.
func (c *chooser) match(names []string) ([]int, error) {
	index := c.file.opts.Value.Index
	if !c.file.format.literalNames {
		return index.Match(c.namesForFields(names))
	}

	// Several names for one field are a fault only within one entry, where the parser reports them.
	if matched, err := index.MatchClosest(names); err == nil {
		return matched, nil
	}
	matched := slices.Repeat([]int{-1}, len(index.Fields))
	for column, name := range slices.Backward(names) {
		if i := index.Find(name); i >= 0 {
			matched[i] = column
		}
	}
	return matched, nil
}

// mismatchError returns an error that shows the fields beside the columns that do not match them.
func (c *chooser) mismatchError(cause string, names []string, line int) error {
	const maxShown = 100
	s := c.file.opts.Value
	named := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	return c.file.errorf(line, "%s: %s has the fields %s, and the columns are %s; "+
		"name each column in its field's tag, as in %s, or list the columns with -value-column",
		cause, s.Name, byname.List(s.Index.Fields), listNames(named, maxShown), c.tag("name"))
}

// tag returns a struct tag for the file's format, such as csv:"name".
func (c *chooser) tag(value string) string {
	return fmt.Sprintf("%s:%q", c.file.format.tagKey, value)
}
