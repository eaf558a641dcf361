package keyfile

import (
	"errors"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/rawjson"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// parseJSON reads the entries of an array or an object. It walks them twice, first for the
// columns and then for the rows, because any entry can add a column.
func parseJSON(f *file) (row.Set, error) {
	c, err := newChooser(f)
	if err != nil {
		return row.Set{}, err
	}
	if strings.TrimSpace(f.text) == "" {
		return row.Set{}, nil
	}

	root, err := rawjson.Parse(f.text)
	if e, ok := errors.AsType[*rawjson.Error](err); ok {
		return row.Set{}, f.errorf(e.Line, "%s", e.Message)
	}
	entries, err := f.findEntries(root)
	if err != nil {
		return row.Set{}, err
	}
	table, err := c.describeEntries(entries)
	if err != nil || table.width == 0 {
		return row.Set{}, err
	}

	p := &jsonParser{file: f, table: table, list: newRowList(f, table.length)}
	if err := p.selectColumns(c); err != nil {
		return row.Set{}, entries.suggestPath(err)
	}
	for e := range entries.all() {
		if err = p.addEntry(e); err != nil {
			break
		}
	}
	return p.columns.setOf(p.list.rows), err
}

// A jsonParser turns the entries of a JSON file into rows.
type jsonParser struct {
	file    *file
	table   *jsonTable
	columns selection
	isWhole bool // the value is the whole entry, and not some of its columns
	list    *rowList
}

// addEntry adds the row that an entry makes, or several rows if its key is an array.
func (p *jsonParser) addEntry(e entry) error {
	cells, err := p.valueCells(e)
	if err != nil {
		return err
	}
	if p.file.opts.KeyParts > 0 {
		return p.addKeyParts(e, cells)
	}

	key := p.pick(e, p.columns.keys[0])
	if key.Kind() == rawjson.Array {
		return p.addKeyArray(key, cells)
	}
	return p.addKey(key, cells)
}

// valueCells returns the cells that make the value of an entry.
func (p *jsonParser) valueCells(e entry) ([]row.Cell, error) {
	switch {
	case p.isWhole:
		return []row.Cell{jsonCell(e.value)}, nil
	case p.columns.fields != nil:
		return p.fieldCells(e), nil
	}

	var cells []row.Cell
	for _, column := range p.columns.values {
		value := p.pick(e, column)
		if value.IsArrayOfObjects() {
			if err := p.checkArrayOfObjects(value); err != nil {
				return nil, err
			}
		}
		cells = append(cells, jsonCell(value))
	}
	return cells, nil
}

// fieldCells returns a cell for each field that is filled by name. Like encoding/json, it matches
// the members of each entry anew, because one entry may have "name" where another has "Name".
func (p *jsonParser) fieldCells(e entry) []row.Cell {
	cells := make([]row.Cell, len(p.columns.fields))
	if e.value.Kind() != rawjson.Object {
		for j, column := range p.columns.values {
			cells[j] = jsonCell(p.pick(e, column))
		}
		return cells
	}

	names := make([]string, 0, len(cells)+1)
	values := make([]rawjson.Value, 0, len(cells)+1)
	for member := range e.value.Members() {
		names = append(names, member.Name)
		values = append(values, member.Value)
	}
	index := p.file.opts.Value.Index
	matched, err := index.MatchClosest(names)
	if err != nil {
		p.file.logErrorf(e.value.Line, "%v", err)
		return cells
	}

	for j, column := range p.columns.values {
		if member := matched[index.Find(p.table.names[column])]; member >= 0 {
			cells[j] = jsonCell(values[member])
		}
	}
	return cells
}

// checkArrayOfObjects returns an error if an array that was taken for a value is more likely the list of rows.
func (p *jsonParser) checkArrayOfObjects(array rawjson.Value) error {
	f := p.file
	entries := p.table.entries
	isForStruct := f.opts.Value.Order != nil && len(p.columns.values) == 1 && p.columns.onlyField == nil
	switch {
	case !f.opts.TypedValues && entries.nestedPath() != "":
		return entries.suggestPath(f.errorf(array.Line, "the value is an array of objects, not text; "+
			"name a type that fits it with -value-type"))
	case isForStruct:
		return entries.suggestPath(f.errorf(array.Line, "the value is an array of objects, not a single %s; "+
			"name a slice with -value-type", f.opts.Value.Name))
	}
	return nil
}

// addKey adds a row whose key is a single JSON value.
func (p *jsonParser) addKey(key rawjson.Value, cells []row.Cell) error {
	f := p.file
	if key.IsComposite() {
		f.logErrorf(key.Line, "the key is an object, or an array in an array; "+
			"choose a field of text or numbers with -key-column, or look inside with -json-path")
		return nil
	}
	if key.Kind() == rawjson.Null && !f.opts.SkipInvalid {
		f.logErrorf(key.Line, "the key is missing or null; "+
			"fill it in, choose another -key-column, or pass -skip-invalid")
		return nil
	}
	return p.list.add(row.Row{Pos: f.at(key.Line), Key: jsonKeyCell(key), Cells: cells})
}

// addKeyArray adds a row for each key in an array. All of the rows have the same value.
func (p *jsonParser) addKeyArray(keys rawjson.Value, cells []row.Cell) error {
	f := p.file
	if keys.IsArrayOfObjects() {
		err := f.errorf(keys.Line, "the key is an array of objects; choose a field of text or numbers with -key-column")
		return p.table.entries.suggestPath(err)
	}

	if keys.IsEmpty() {
		if f.opts.SkipInvalid {
			return p.list.add(row.Row{Pos: f.at(keys.Line)})
		}
		f.warnf(keys.Line, "the array of keys is empty, so this entry is dropped; "+
			"pass -skip-invalid to have such entries counted")
		return nil
	}

	for key := range keys.Members() {
		if err := p.addKey(key.Value, slices.Clone(cells)); err != nil {
			return err
		}
	}
	return nil
}

// addKeyParts adds a row whose key has a part in each of several columns.
func (p *jsonParser) addKeyParts(e entry, cells []row.Cell) error {
	parts := make([]row.Cell, len(p.columns.keys))
	for i, column := range p.columns.keys {
		part := p.pick(e, column)
		if part.IsComposite() {
			p.file.logErrorf(part.Line, "a part of the key is an array or an object; "+
				"choose fields of text, numbers or booleans with -key-column")
			return nil
		}
		parts[i] = jsonKeyCell(part)
	}

	r := row.Row{Pos: p.file.at(e.line()), Cells: cells}
	r.SetParts(parts)
	return p.list.add(r)
}

// jsonKeyCell returns the cell for a key that is not an array or an object.
func jsonKeyCell(key rawjson.Value) row.Cell {
	if key.Kind() == rawjson.Null {
		return row.Cell{}
	}
	return row.Unquoted.Cell(key.Content())
}

// jsonCell returns the cell for a value, which may be absent.
func jsonCell(value rawjson.Value) row.Cell {
	if value.Text == "" {
		return row.Cell{}
	}
	return row.Cell{Kind: row.JSON, Line: int32(value.Line), Text: value.Text}
}

// pick returns one column of an entry. If the entry lacks that column, the result has no text.
func (p *jsonParser) pick(e entry, column int) rawjson.Value {
	switch {
	case column < e.nameColumns():
		return e.name
	case !e.hasFields():
		return e.value
	case e.value.Kind() == rawjson.Object && column < len(p.table.names):
		return p.pickField(e.value, p.table.names[column])
	case e.value.Kind() == rawjson.Array:
		return elementAt(e.value, column)
	}
	return rawjson.Value{Line: e.value.Line}
}

// pickField returns the member of an object that has a name.
func (p *jsonParser) pickField(object rawjson.Value, name string) rawjson.Value {
	picked := rawjson.Value{Line: object.Line}
	for member := range object.Members() {
		if member.Name != name {
			continue
		}
		if picked.Text != "" {
			const format = "the field %s is also on line %d; remove one"
			p.file.logErrorf(member.Value.Line, format, diag.Quote(name), picked.Line)
		}
		picked = member.Value
	}
	return picked
}

func elementAt(array rawjson.Value, index int) rawjson.Value {
	i := 0
	for element := range array.Members() {
		if i == index {
			return element.Value
		}
		i++
	}
	return rawjson.Value{Line: array.Line}
}
