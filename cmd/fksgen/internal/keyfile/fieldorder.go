package keyfile

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// checkOrder warns if a column that -value-column lists has the name of one field, but fills
// another. The listed columns fill the fields in order, whatever their names are.
func (c *chooser) checkOrder(names []string, listed []int, line int) {
	s := c.file.opts.Value
	if len(listed) < 2 || len(listed) > len(s.Order) {
		return
	}

	namesakes := c.namesakes(names)
	for filled, column := range listed {
		named, ok := namesakes[column]
		if !ok || named == filled {
			continue
		}

		remedy := "remove -value-column to match columns by name"
		if columns := reorder(listed, namesakes); columns != nil {
			remedy = "pass -value-column " + spellColumns(names, columns) + ", or " + remedy
		}
		c.file.warnf(line, "the column %s fills the field %s, and not %s, "+
			"because -value-column fills the fields of %s in order; %s",
			diag.Quote(names[column]), s.Order[filled].Name(), s.Order[named].Name(), s.Name, remedy)
		return
	}
}

// namesakes maps each column that has the name of a field to that field's index in ValueType.Order.
func (c *chooser) namesakes(names []string) map[int]int {
	s := c.file.opts.Value
	namesakes := make(map[int]int)
	for column, name := range c.namesForFields(names) {
		i := s.Index.Find(name)
		if i < 0 {
			continue
		}
		if field := slices.Index(s.Order, s.Index.Fields[i].Var); field >= 0 {
			namesakes[column] = field
		}
	}
	return namesakes
}

// reorder returns a list of columns in which each listed column fills the field that it is named
// after. It returns nil if that would leave an earlier field without a column.
func reorder(listed []int, namesakes map[int]int) []int {
	length := len(listed)
	var spare []int // the listed columns that are named after no field
	for _, column := range listed {
		if field, ok := namesakes[column]; ok {
			length = max(length, field+1)
		} else {
			spare = append(spare, column)
		}
	}

	// Of several columns that are named after one field, a listed column is preferred.
	candidates := slices.Concat(listed, slices.Sorted(maps.Keys(namesakes)))

	var columns []int
	for field := range length {
		i := slices.IndexFunc(candidates, func(column int) bool {
			named, ok := namesakes[column]
			return ok && named == field
		})
		switch {
		case i >= 0:
			columns = append(columns, candidates[i])
		case len(spare) > 0:
			columns = append(columns, spare[0])
			spare = spare[1:]
		default:
			return nil
		}
	}
	return columns
}

// spellColumns returns the argument of -value-column that lists the columns, by name if possible.
func spellColumns(names []string, columns []int) string {
	var choices []string
	for _, column := range columns {
		choice := strconv.Itoa(column + 1)
		if column < len(names) && names[column] != "" && !strings.Contains(names[column], ",") {
			choice = names[column]
		}
		choices = append(choices, choice)
	}

	list := strings.Join(choices, ",")
	if strings.ContainsAny(list, " #()") {
		return strconv.Quote(list)
	}
	return list
}
