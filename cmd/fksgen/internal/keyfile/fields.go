package keyfile

import (
	"cmp"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// This file chooses the columns that fill the fields of a struct, for every format.

// A Struct is a value type that columns can fill.
type Struct struct {
	Name   string
	Fields []byname.Field // that can be filled by name
	Order  []*types.Var   // that listed columns fill
	// MayBeValue reports whether the text of a cell may be a whole struct, written in Go.
	MayBeValue func(text string) bool
}

// TagKey returns the key of the struct tags that name the columns of a format.
func TagKey(format string) string {
	if format == "json" {
		return "json"
	}
	return "csv"
}

// fillsByName reports whether a table of so many columns fills fields by their names.
func (r *reader) fillsByName(width int) bool {
	others := width - len(r.keyColumns)
	return len(r.Struct.Fields) > 0 && r.ValueColumns == nil && (others > 1 || others == 1 && r.plainCells)
}

// notePlainCells takes some cells as a sample. A single column beside the key holds
// whole structs, and so can fill a field by name only if its cells are plainly something else.
func (r *reader) notePlainCells(cells ...string) {
	r.plainCells = len(r.Struct.Order) > 1 && r.ValueColumns == nil && len(cells) == len(r.keyColumns)+1 && !slices.ContainsFunc(cells, r.Struct.MayBeValue)
}

// fieldsNamed counts the fields that a row would fill if it were the header.
func (r *reader) fieldsNamed(rec record) (n int) {
	for i := 0; r.fillsByName(rec.width()) && i < len(rec.cells); i++ {
		if byname.Find(r.Struct.Fields, bareName(rec.cells[i])) >= 0 {
			n++
		}
	}
	return n
}

// bareNames returns the names that fields are matched with. JSON has its names as they are.
func (r *reader) bareNames(names []string) []string {
	names = slices.Clone(names)
	for i := 0; r.Format != "json" && i < len(names); i++ {
		names[i] = bareName(names[i])
	}
	return names
}

// matchFields returns the columns that fill fields, and records which fields those are.
func (r *reader) matchFields(names []string, pos diag.Pos) (columns []int, err error) {
	s := r.Struct
	matched, err := byname.Match(s.Fields, r.bareNames(names))
	cause := "no column has the name of a field"
	if err != nil {
		cause = err.Error()
	}
	var unfilled []byname.Field
	for i, column := range matched {
		if column < 0 {
			unfilled = append(unfilled, s.Fields[i])
		} else {
			columns, r.Fields = append(columns, column), append(r.Fields, s.Fields[i])
		}
	}
	if columns == nil {
		return nil, pos.Errorf(`%s: %s has the fields %s, and the columns are %s; name each column in its field's tag, as in %s:"name", or list the columns with -value-column`,
			cause, s.Name, byname.List(s.Fields), listNames(slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" }), 100), TagKey(r.Format))
	}
	if unfilled != nil {
		r.log.Warnf(pos, `no column fills these fields of %s, so they are zero: %s; name a field's column in a tag such as %s:"name", or leave the field out with %[3]s:"-"`,
			s.Name, byname.List(unfilled), TagKey(r.Format))
	}
	return columns, nil
}

// checkOrder warns if a listed column has the name of another field than the one that it fills.
func (r *reader) checkOrder(names []string, listed []int, pos diag.Pos) {
	s, bare := r.Struct, r.bareNames(names)
	placeOf := func(column int) int {
		if column < len(bare) {
			if i := byname.Find(s.Fields, bare[column]); i >= 0 {
				return slices.Index(s.Order, s.Fields[i].Var)
			}
		}
		return -1
	}
	crossed, length := -1, len(listed)
	for place, column := range slices.Backward(listed) {
		if wanted := placeOf(column); wanted >= 0 && wanted != place && len(listed) > 1 && len(listed) <= len(s.Order) {
			crossed, length = place, max(length, wanted+1)
		}
	}
	if crossed < 0 {
		return
	}
	// A field that no column is named after takes the next listed column that is named after none.
	candidates := slices.Clone(listed)
	for column := range names {
		candidates = append(candidates, column)
	}
	spare := slices.DeleteFunc(slices.Clone(listed), func(column int) bool { return placeOf(column) >= 0 })
	var order []string
	for place := range length {
		var column int
		if i := slices.IndexFunc(candidates, func(column int) bool { return placeOf(column) == place }); i >= 0 {
			column = candidates[i]
		} else if len(spare) > 0 {
			column, spare = spare[0], spare[1:]
		} else {
			break
		}
		if order = append(order, strconv.Itoa(column+1)); column < len(names) && !strings.Contains(names[column], ",") {
			order[place] = cmp.Or(names[column], order[place])
		}
	}
	remedy := "remove -value-column to match columns by name"
	if list := strings.Join(order, ","); len(order) == length && strings.ContainsAny(list, " #()") {
		remedy = "pass -value-column " + strconv.Quote(list) + ", or " + remedy
	} else if len(order) == length {
		remedy = "pass -value-column " + list + ", or " + remedy
	}
	r.log.Warnf(pos, "the column %s fills the field %s, and not %s, because -value-column fills the fields of %s in order; %s",
		diag.Quote(names[listed[crossed]]), s.Order[crossed].Name(), s.Order[placeOf(listed[crossed])].Name(), s.Name, remedy)
}
