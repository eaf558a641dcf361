package convert

import (
	"encoding/base64"
	"fmt"
	"go/types"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/rawjson"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/internal/goname"
)

// This file converts the types and options that encoding/json treats specially.

func (c *Converter) rawMessageSource(v value) (string, error) {
	if v.cell.Kind != row.JSON || v.isJSONString() && c.areBytesInGo(v.trimmed()) {
		return c.goSource(v)
	}

	literal := strconv.Quote(v.cell.Text)
	if strconv.CanBackquote(v.cell.Text) {
		literal = "`" + v.cell.Text + "`"
	}
	return c.typeName(v.typ) + "(" + literal + ")", nil
}

func (c *Converter) base64Source(v value) (string, error) {
	text := content(v.cell)
	data, err := base64.StdEncoding.DecodeString(text)
	if err != nil || v.method != nil || c.areBytesInGo(text) {
		return c.goSource(v)
	}
	return c.typeName(v.typ) + "(" + strconv.Quote(string(data)) + ")", nil
}

// areBytesInGo reports whether a JSON string is a Go expression for a slice of bytes.
func (c *Converter) areBytesInGo(text string) bool {
	if goname.Is(text) {
		typ := c.scope.TypeOfValue(text)
		return typ != nil && gotype.IsBytes(typ)
	}
	isCall := strings.HasPrefix(text, "[]byte") || c.namesDeclaration(text)
	return isCall && checkSyntax(text) == nil
}

var (
	anyType   = types.Universe.Lookup("any").Type()
	anyArray  = types.NewSlice(anyType)
	anyObject = types.NewMap(types.Typ[types.String], anyType)
)

// anySource returns a value for an interface that can hold anything.
func (c *Converter) anySource(v value) (string, error) {
	switch v.json().Kind() {
	case rawjson.String:
		return strconv.Quote(content(v.cell)), nil
	case rawjson.Number:
		return c.unchecked(v, untypedNumber(v.cell.Text)), nil
	case rawjson.Array:
		v.typ = anyArray
	case rawjson.Object:
		v.typ = anyObject
	default:
		return c.goSource(v)
	}

	src, err := c.source(v)
	return c.withType(src, v.typ), err
}

// untypedNumber returns a JSON number as a constant whose default type can hold it.
// A whole number stays an int unless it is too large.
func untypedNumber(text string) string {
	_, err := strconv.ParseInt(text, 10, 64)
	if err == nil || strings.ContainsAny(text, ".eE") {
		return text
	}
	return text + ".0"
}

// withoutStringOption returns the value that is written inside a JSON string, if v's tag has the option "string".
func (c *Converter) withoutStringOption(v value) row.Cell {
	typ := gotype.Deref(v.typ)
	if !v.hasStringOption || !v.isJSONString() || !gotype.IsBasic(typ) {
		return v.cell
	}

	inner, err := rawjson.Parse(content(v.cell))
	isJSON := err == nil && !inner.IsComposite()
	isText := gotype.IsString(typ) && !gotype.IsNamed(typ, "encoding/json", "Number")
	if isText && !(isJSON && (inner.Kind() == rawjson.String || inner.Kind() == rawjson.Null)) {
		c.log.Warnf(v.pos, "%s, the value %s is used as it is, because it has no quotes inside its quotes; "+
			`remove the option "string" from the field's tag`, c.place(v), v.quoted())
		return v.cell
	}
	if !isJSON {
		return v.cell
	}
	return row.JSON.Cell(inner.Text)
}

// mapKeySource returns the name of a member as a key of a map. v has the name as its text.
func (c *Converter) mapKeySource(v value) (string, error) {
	name := content(v.cell)
	if gotype.IsString(v.typ) || gotype.IsAny(v.typ) {
		return strconv.Quote(name), nil
	}

	if gotype.IsInteger(v.typ) && v.method == nil {
		if n, err := strconv.ParseInt(name, 10, 64); err == nil {
			return c.unchecked(v, strconv.FormatInt(n, 10)), nil
		}
		if n, err := strconv.ParseUint(name, 10, 64); err == nil {
			return c.unchecked(v, strconv.FormatUint(n, 10)), nil
		}
	}
	cause := fmt.Errorf("the name %s cannot be a key of the map; "+
		"the keys must be strings, or integers in decimal", diag.Quote(name))
	return "", &valueError{value: v, cause: cause}
}
