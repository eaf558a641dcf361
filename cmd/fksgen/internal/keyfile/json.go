package keyfile

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
)

// A jsonTable is the columns of a JSON file. The names of a top-level object
// are the first; after them come the members, or the fields of the members.
type jsonTable struct {
	names   []string
	columns map[string]int // of the fields
	width   int
	texts   map[int]string // the last string or number in each column
	records int            // members that are split into fields
	plain   int            // members that are not
	path    string         // to the first array of objects inside a member, if any
}

// json reads the file twice: first for its columns, which any entry can add to.
func (r *reader) json() error {
	if strings.TrimSpace(r.text) == "" {
		return nil
	}
	t, err := r.jsonColumns()
	if err != nil || r.log.Err() != nil || t.width == 0 {
		return err
	}
	if key, err := r.findColumn(r.keyColumns[0], t.names, t.width, r.at(0)); err == nil && t.width == 2 && t.texts[1-key] != "" {
		r.notePlainCells("", t.texts[1-key])
	}
	keys, values, err := r.chooseColumns(t.names, t.width, r.at(0))
	if err != nil {
		return t.suggestPath(err)
	}
	r.Data = true
	return r.walkJSON(func(top byte, member node) error {
		var cells []row.Cell
		for _, column := range values {
			value := r.pick(t, top, member, column)
			if t.path != "" && !r.TypedValues && value.holdsRecords() {
				return t.suggestPath(r.at(value.line).Errorf("the value is an array of objects, not text; name a type that fits it with -value-type"))
			}
			cells = append(cells, value.cell())
		}
		if r.KeyParts > 0 {
			return r.addJSONParts(t, top, member, keys, cells)
		}
		k := r.pick(t, top, member, keys[0])
		if k.holdsRecords() {
			return t.suggestPath(r.at(k.line).Errorf("the key is an array of objects; choose a field of text or numbers with -key-column"))
		} else if k.kind != '[' {
			return r.addJSON(k, cells)
		}
		if len(k.children) == 0 && r.SkipInvalid {
			return r.add(k.line, row.Cell{})
		} else if len(k.children) == 0 {
			r.log.Warnf(r.at(k.line), "the array of keys is empty, so this entry is dropped; pass -skip-invalid to have such entries counted")
		}
		for _, element := range k.children {
			if err := r.addJSON(element, slices.Clone(cells)); err != nil {
				return err
			}
		}
		return nil
	})
}

func (r *reader) addJSONParts(t *jsonTable, top byte, member node, keys []int, cells []row.Cell) error {
	parts := make([]row.Cell, len(keys))
	for n, column := range keys {
		switch part := r.pick(t, top, member, column); {
		case part.opens():
			r.log.Errorf(r.at(part.line), "a part of the key is an array or an object; choose fields of text, numbers or booleans with -key-column")
			return nil
		case part.kind != 'n':
			parts[n] = row.Unquoted.Cell(part.text)
		}
	}
	return r.addParts(member.line, parts, cells)
}

func (r *reader) addJSON(key node, cells []row.Cell) error {
	switch {
	case key.kind == '"' || key.kind == '0':
		return r.add(key.line, row.Unquoted.Cell(key.text), cells...)
	case key.kind == 'n' && r.SkipInvalid:
		return r.add(key.line, row.Cell{}, cells...)
	case key.kind == 'n':
		r.log.Errorf(r.at(key.line), "the key is missing or null; fill it in, choose another -key-column, or pass -skip-invalid")
	default:
		r.log.Errorf(r.at(key.line), "the key is an object, or an array in an array; choose a field of text or numbers with -key-column, or look inside with -json-path")
	}
	return nil
}

func (r *reader) jsonColumns() (*jsonTable, error) {
	t := &jsonTable{columns: map[string]int{}, texts: map[int]string{}}
	var mixed error
	first := byte(0)
	err := r.walkJSON(func(top byte, member node) error {
		if first = cmp.Or(first, top); top != first {
			return r.at(member.line).Errorf("-json-path leads to both arrays and objects; give them all one form")
		}
		if t.records+t.plain == codegen.MaxKeys {
			return r.tooManyKeys(member.line)
		}
		t.note(top, member)
		if t.path == "" {
			if path, ok := member.pathToRecords(); ok {
				t.path = joinPath(r.JSONPath, member.name, path)
			}
		}
		if t.records > 0 && t.plain > 0 && mixed == nil {
			mixed = r.at(member.line).Errorf("some entries have fields and some do not; give them all one form")
		}
		return nil
	})
	return t, cmp.Or(err, t.suggestPath(mixed))
}

// suggestPath adds to an error where else the rows may be.
func (t *jsonTable) suggestPath(err error) error {
	if e, ok := errors.AsType[*diag.Error](err); ok && t.path != "" {
		e.Message += ", or select nested rows with -json-path " + t.path
	}
	return err
}

// hasFields reports whether a member is a row of several columns.
// An array under a name is not: it is that key's value.
func hasFields(top byte, member node) bool {
	return member.kind == '{' || member.kind == '[' && top == '['
}

// nameColumns returns the number of columns before those of a member: its name, if it has one.
func nameColumns(top byte) int {
	if top == '{' {
		return 1
	}
	return 0
}

func (t *jsonTable) note(top byte, member node) {
	switch {
	case member.kind == 'n':
	case !hasFields(top, member):
		t.plain++
		t.width = nameColumns(top) + 1
	case member.kind == '[':
		t.records++
		t.width = max(t.width, len(member.children))
	default:
		t.records++
		if t.names == nil {
			t.names = make([]string, nameColumns(top))
		}
		for _, field := range member.children {
			if _, ok := t.columns[field.name]; !ok {
				t.columns[field.name] = len(t.names)
				t.names = append(t.names, field.name)
			}
			if !field.opens() && field.kind != 'n' {
				t.texts[t.columns[field.name]] = field.text
			}
		}
	}
	t.width = max(t.width, len(t.names), 1)
}

// pick returns one column of a member, which is null if the member lacks it.
func (r *reader) pick(t *jsonTable, top byte, member node, column int) node {
	found := node{line: member.line}
	switch {
	case column < nameColumns(top):
		found.kind, found.text = '"', member.name
	case !hasFields(top, member):
		found = member
	case member.kind == '[' && column < len(member.children):
		found = member.children[column]
	case member.kind == '{':
		for _, field := range member.children {
			if t.columns[field.name] != column {
				continue
			}
			if found.kind != 0 {
				r.log.Errorf(r.at(field.line), "the field %s is also on line %d; remove one", diag.Quote(field.name), found.line)
			}
			found = field
		}
	}
	found.kind = cmp.Or(found.kind, 'n')
	return found
}

func (n node) cell() row.Cell {
	switch n.kind {
	case 'n':
		return row.Cell{}
	case '[', '{':
		var src strings.Builder
		n.write(&src)
		return row.Expression.Cell(src.String())
	case '"':
		return row.JSONString.Cell(n.text)
	}
	return row.Unquoted.Cell(n.text)
}

// write spells n as Go: an array or an object is a composite literal without its type.
func (n node) write(src *strings.Builder) {
	switch n.kind {
	case 'n':
		src.WriteString("nil")
	case '0':
		src.WriteString(n.text)
	case '"':
		src.WriteString(strconv.Quote(n.text))
	default:
		src.WriteByte('{')
		for i, child := range n.children {
			if i > 0 {
				src.WriteString(", ")
			}
			if n.kind == '{' {
				src.WriteString(strconv.Quote(child.name) + ": ")
			}
			child.write(src)
		}
		src.WriteByte('}')
	}
}
