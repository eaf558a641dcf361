package keyfile

import (
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// parseJSON reads the entries of an array or an object. It walks the file twice, first for the
// columns and then for the rows, because any entry can add a column.
func parseJSON(f *file) (row.Set, error) {
	c, err := newChooser(f)
	if err != nil {
		return row.Set{}, err
	}
	if strings.TrimSpace(f.text) == "" {
		return row.Set{}, nil
	}

	table, err := f.scanJSONTable()
	if err != nil {
		return row.Set{}, err
	}
	if f.log.Err() != nil || table.width == 0 {
		return row.Set{}, nil
	}

	if text := table.sampleValue(c); text != "" {
		c.plainValues = c.hasPlainValue([]string{"", text})
	}
	columns, err := c.selectColumns(table.names, table.width, 0)
	if err != nil {
		return row.Set{}, table.suggestPath(err)
	}

	p := &jsonParser{file: f, table: table, columns: columns, list: newRowList(f)}
	err = f.walkJSON(p.addEntry)
	return row.Set{
		Rows:    p.list.rows,
		Columns: columns.labels,
		Fields:  columns.fields,
		Data:    true,
		Sparse:  columns.fields != nil,
	}, err
}

// A jsonParser turns the entries of a JSON file into rows.
type jsonParser struct {
	file    *file
	table   *jsonTable
	columns selection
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
	if key.kind == jsonArray {
		return p.addKeyArray(key, cells)
	}
	return p.addKey(key, cells)
}

// valueCells returns the cells that make the value of an entry.
func (p *jsonParser) valueCells(e entry) ([]row.Cell, error) {
	var cells []row.Cell
	for _, column := range p.columns.values {
		value := p.pick(e, column)
		if value.isArrayOfObjects() && !p.file.opts.TypedValues && p.table.nestedPath != "" {
			err := p.file.errorf(value.line, "the value is an array of objects, not text; "+
				"name a type that fits it with -value-type")
			return nil, p.table.suggestPath(err)
		}
		cells = append(cells, jsonCell(value))
	}
	return cells, nil
}

// addKey adds a row whose key is a single JSON value.
func (p *jsonParser) addKey(key node, cells []row.Cell) error {
	f := p.file
	if key.isComposite() {
		f.logErrorf(key.line, "the key is an object, or an array in an array; "+
			"choose a field of text or numbers with -key-column, or look inside with -json-path")
		return nil
	}
	if key.kind == jsonNull && !f.opts.SkipInvalid {
		f.logErrorf(key.line, "the key is missing or null; "+
			"fill it in, choose another -key-column, or pass -skip-invalid")
		return nil
	}
	return p.list.add(row.Row{Pos: f.at(key.line), Key: jsonKeyCell(key), Cells: cells})
}

// addKeyArray adds a row for each key in an array. All of the rows have the same value.
func (p *jsonParser) addKeyArray(keys node, cells []row.Cell) error {
	f := p.file
	if keys.isArrayOfObjects() {
		err := f.errorf(keys.line, "the key is an array of objects; choose a field of text or numbers with -key-column")
		return p.table.suggestPath(err)
	}

	if len(keys.children) == 0 {
		if f.opts.SkipInvalid {
			return p.list.add(row.Row{Pos: f.at(keys.line)})
		}
		f.warnf(keys.line, "the array of keys is empty, so this entry is dropped; "+
			"pass -skip-invalid to have such entries counted")
		return nil
	}

	for _, key := range keys.children {
		if err := p.addKey(key, slices.Clone(cells)); err != nil {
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
		if part.isComposite() {
			p.file.logErrorf(part.line, "a part of the key is an array or an object; "+
				"choose fields of text, numbers or booleans with -key-column")
			return nil
		}
		parts[i] = jsonKeyCell(part)
	}

	r := row.Row{Pos: p.file.at(e.value.line), Cells: cells}
	r.SetParts(parts)
	return p.list.add(r)
}

// jsonKeyCell returns the cell for a key that is not an array or an object.
func jsonKeyCell(key node) row.Cell {
	if key.kind == jsonNull {
		return row.Cell{}
	}
	return row.Unquoted.Cell(key.text)
}

// pick returns one column of an entry. It returns null if the entry lacks that column.
func (p *jsonParser) pick(e entry, column int) node {
	value := e.value
	switch {
	case column < e.nameColumns():
		return node{kind: jsonString, text: value.name, line: value.line}
	case !e.hasFields():
		return value
	case value.kind == jsonObject && column < len(p.table.names):
		return p.pickField(value, p.table.names[column])
	case value.kind == jsonArray && column < len(value.children):
		return value.children[column]
	}
	return node{kind: jsonNull, line: value.line}
}

// pickField returns the field of an object that has a name, or else null.
func (p *jsonParser) pickField(object node, name string) node {
	picked := node{kind: jsonNull, line: object.line}
	found := false
	for _, field := range object.children {
		if field.name != name {
			continue
		}
		if found {
			p.file.logErrorf(field.line, "the field %s is also on line %d; remove one", diag.Quote(name), picked.line)
		}
		picked, found = field, true
	}
	return picked
}
