package keyfile

import (
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/rawjson"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file decides what the value of a JSON entry is: the whole entry, one of its members, or a member for each field.

// selectColumns chooses the columns of the keys and the values.
func (p *jsonParser) selectColumns(c *chooser) error {
	t := p.table
	opts := &p.file.opts
	if t.entries.areNamed && opts.Value.takesAnyObject() && opts.KeyColumn == "" && opts.ValueColumns == nil {
		c.namesWin = false // The key is the name of the entry, even if the value is a map with the key "1".
	}

	keys, _, err := c.findChosen(t.names, t.width, 0)
	if err != nil {
		return err
	}
	p.columns.keys = keys

	others := otherColumns(t.width, keys)
	if t.names != nil && opts.ValueColumns == nil {
		if p.takesWholeEntries(others) {
			p.isWhole = true
			p.columns.labels = []row.Column{{Number: 2}}
			return nil
		}
		if len(others) == 1 && others[0] < len(t.names) && c.countFields(t.names) > 0 {
			c.hasWholeValues = c.areWholeValues(p.rowsOf(others[0]))
		}
	}

	p.columns, err = c.selectColumns(t.names, t.width, 0)
	return err
}

// takesWholeEntries reports whether the entries, which are objects, are themselves the values.
// others are the columns beside the key.
func (p *jsonParser) takesWholeEntries(others []int) bool {
	value := p.file.opts.Value
	switch {
	case len(value.Index.Fields) > 0:
		return len(others) == 0
	case !value.takesAnyObject():
		return false
	case p.table.mixedLine > 0:
		return true
	case len(others) != 1 || others[0] >= len(p.table.names):
		return true
	}

	// The objects have a single member beside the key. That is the value if it has the value's type.
	column := others[0]
	label := labelOf(p.table.names, column)
	members := p.rowsOf(column)
	if !p.table.entries.areNamed {
		return gotype.IsMap(gotype.Deref(value.Go)) && !hasObject(members) && !value.fitsAll(members)
	}
	if !p.fitsWithoutEntry(members) {
		return true
	}
	p.file.warnf(0, "the value of each key is its member %s, and not the whole object; "+
		"pass -value-column %s if that is right", label, diag.Quote(label.Name))
	return false
}

// fitsWithoutEntry reports whether the only member of each named entry is to be its value,
// although the type could hold the entry too.
func (p *jsonParser) fitsWithoutEntry(members row.Set) bool {
	value := p.file.opts.Value
	switch typ := gotype.Deref(value.Go); {
	case gotype.IsMap(typ):
		return value.fitsAll(members)
	case gotype.IsAny(typ):
		return !slices.ContainsFunc(members.Rows, func(r row.Row) bool { return jsonOf(r).IsComposite() })
	}
	return false
}

func hasObject(members row.Set) bool {
	return slices.ContainsFunc(members.Rows, func(r row.Row) bool { return jsonOf(r).Kind() == rawjson.Object })
}

func jsonOf(r row.Row) rawjson.Value {
	return rawjson.Value{Text: r.Cell(0).Text}
}

// rowsOf returns the cells of one column that are not null, as rows without keys.
func (p *jsonParser) rowsOf(column int) row.Set {
	name := p.table.names[column]
	var rows []row.Row
	for e := range p.table.entries.all() {
		for member := range e.value.Members() {
			if member.Name == name && member.Value.Kind() != rawjson.Null {
				cells := []row.Cell{jsonCell(member.Value)}
				rows = append(rows, row.Row{Pos: p.file.at(member.Value.Line), Cells: cells})
			}
		}
	}
	return row.Set{Rows: rows, Columns: []row.Column{labelOf(p.table.names, column)}}
}
