package keyfile

import (
	"cmp"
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
	records int // members that are split into fields
	plain   int // members that are not
}

// json reads the file twice: first for its columns, which any entry can add to.
func (r *reader) json() error {
	if strings.TrimSpace(r.text) == "" {
		return nil
	}
	t := &jsonTable{columns: map[string]int{}}
	if err := r.walkJSON(func(top byte, member node) error {
		if t.records+t.plain == codegen.MaxKeys {
			return r.tooManyKeys(member.line)
		}
		t.note(top, member)
		if t.records > 0 && t.plain > 0 {
			return r.at(member.line).Errorf("some entries have fields and some do not; give them all one form")
		}
		return nil
	}); err != nil {
		return err
	}
	if r.log.Err() != nil || t.width == 0 {
		return nil
	}
	key, values, err := r.chooseColumns(t.names, t.width, r.at(0))
	if err != nil {
		return err
	}
	return r.walkJSON(func(top byte, member node) error {
		var cells []row.Cell
		for _, column := range values {
			cells = append(cells, r.pick(t, top, member, column).cell())
		}
		switch k := r.pick(t, top, member, key); k.kind {
		case '"', '0':
			return r.add(k.line, row.Bare.Cell(k.text), cells...)
		case 'n':
			r.log.Errorf(r.at(k.line), "the key is missing or null; fill it in, or choose another -key-column")
		default:
			r.log.Errorf(r.at(k.line), "the key is an array or an object; choose a field of text or numbers with -key-column")
		}
		return nil
	})
}

// hasFields reports whether a member is a row of several columns.
// An array under a name is not: it is that key's value.
func hasFields(top byte, member node) bool {
	return member.kind == '{' || member.kind == '[' && top == '['
}

// lead returns the number of columns before those of a member: its name, if it has one.
func lead(top byte) int {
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
		t.width = lead(top) + 1
	case member.kind == '[':
		t.records++
		t.width = max(t.width, len(member.children))
	default:
		t.records++
		if t.names == nil {
			t.names = make([]string, lead(top))
		}
		for _, field := range member.children {
			if _, ok := t.columns[field.name]; !ok {
				t.columns[field.name] = len(t.names)
				t.names = append(t.names, field.name)
			}
		}
	}
	t.width = max(t.width, len(t.names), 1)
}

// pick returns one column of a member, which is null if the member lacks it.
func (r *reader) pick(t *jsonTable, top byte, member node, column int) node {
	found := node{line: member.line}
	switch {
	case column < lead(top):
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
		return row.Code.Cell(n.source())
	}
	return row.Bare.Cell(n.text)
}

// source returns n as Go: an array or an object is a composite literal without its type.
func (n node) source() string {
	switch n.kind {
	case 'n':
		return "nil"
	case '0':
		return n.text
	case '"':
		return strconv.Quote(n.text)
	}
	var parts []string
	for _, child := range n.children {
		if n.kind == '{' {
			parts = append(parts, strconv.Quote(child.name)+": "+child.source())
		} else {
			parts = append(parts, child.source())
		}
	}
	return "{" + strings.Join(parts, ", ") + "}"
}
