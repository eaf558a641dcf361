package convert

import (
	"go/types"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/rawjson"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// A value is a cell, or a part of the JSON in a cell, together with the type that it is to have.
type value struct {
	cell row.Cell
	typ  types.Type

	isField         bool // it is a whole cell that fills a field
	hasStringOption bool // the tag of its field has the option "string"
	// isLiteral says that only a JSON string is text, and that no string names a string constant.
	// That holds inside arrays and objects, except in the fields of a record that is matched by name.
	isLiteral bool
	// method is the method that would decode this value, or a value around it. It is nil if there is none.
	method *method

	// These fields are for messages.
	pos         diag.Pos
	row, column int
	path        string // the way from the cell to this part of it, such as ".geo.lat" or "[1]"
}

// valueAt returns cell j of row i.
func (c *Converter) valueAt(i, j int) value {
	v := value{cell: c.Cell(i, j), typ: c.Type.Go, pos: c.set.Rows[i].Pos, row: i, column: j}
	if v.cell.Line > 0 {
		v.pos.Line = int(v.cell.Line)
	}

	if c.Fields != nil {
		return c.inField(v, c.Fields[j])
	}

	v.method = c.methodFor(v)
	if c.holdsField == nil || !c.holdsField[i] {
		return v
	}
	if c.set.OnlyField != nil {
		return c.inField(v, *c.set.OnlyField)
	}
	return c.inField(v, byname.Field{Var: gotype.Fields(c.Type.Go)[0]})
}

// inField returns a whole cell as the value of a field.
func (c *Converter) inField(v value, field byname.Field) value {
	v.typ = field.Type()
	v.isField = true
	v.hasStringOption = !c.set.Sheet && slices.Contains(field.Options, "string")
	v.method = c.methodFor(v)
	return v
}

// part returns a member of the array or object v. step is what it adds to the path.
func (c *Converter) part(v value, member rawjson.Value, typ types.Type, step string) value {
	v.cell = row.JSON.Cell(member.Text)
	v.typ = typ
	v.isField = false
	v.hasStringOption = false
	v.isLiteral = v.isLiteral || !c.isByName() || c.set.Sheet
	v.pos.Line = member.Line
	v.path += step
	v.method = c.methodFor(v)
	c.noteMethod(v)
	return v
}

// isCell reports whether v is a whole cell, and not a part of one.
func (v value) isCell() bool { return v.path == "" }

// json returns v as JSON. It returns null if v is not JSON.
func (v value) json() rawjson.Value {
	if v.cell.Kind != row.JSON {
		return rawjson.Value{}
	}
	return rawjson.Value{Text: v.cell.Text, Line: v.pos.Line}
}

func (v value) isNull() bool       { return v.cell.Kind == row.JSON && v.json().Kind() == rawjson.Null }
func (v value) isJSONString() bool { return v.json().Kind() == rawjson.String }
func (v value) isComposite() bool  { return v.json().IsComposite() }

// isText reports whether v is text that may be Go: a JSON string, or a cell that is not JSON.
func (v value) isText() bool { return v.cell.Kind != row.JSON || v.isJSONString() }

// trimmed returns the content of v without the spaces around it.
func (v value) trimmed() string { return strings.TrimSpace(content(v.cell)) }

// content returns the text of a cell, without the quotes and escapes of a JSON string.
func content(cell row.Cell) string {
	if cell.Kind != row.JSON {
		return cell.Text
	}
	return rawjson.Value{Text: cell.Text}.Content()
}
