package convert

import (
	"errors"
	"fmt"
	"go/types"
	"regexp"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/rawjson"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file converts strings, booleans and numbers.

// stringSource returns the name of one of the type's constants, or else a string literal.
func (c *Converter) stringSource(v value) (string, error) {
	isJSONNumber := v.json().Kind() == rawjson.Number && gotype.IsNamed(v.typ, "encoding/json", "Number")
	isRefused := v.isComposite() && (v.isField || !v.isCell()) || v.isLiteral && !v.isText() && !isJSONNumber
	if isRefused {
		return "", errMismatch
	}

	text, err := Text(v.cell)
	if err != nil {
		return "", fmt.Errorf("the value %w", err)
	}
	if c.namesStringConstant(v) {
		return text, nil
	}
	return strconv.Quote(text), nil
}

// namesStringConstant reports whether v stands for a constant of its type, and not for its own text.
func (c *Converter) namesStringConstant(v value) bool {
	mayBeName := v.cell.Kind == row.Unquoted || v.isJSONString() && !v.isLiteral
	return mayBeName && c.scope.IsConstantOf(content(v.cell), gotype.Deref(v.typ))
}

// Text returns the string that a cell stands for.
// The text of an error continues the words "the key" or "the value".
func Text(cell row.Cell) (string, error) {
	isComposite := cell.Kind == row.JSON && rawjson.Value{Text: cell.Text}.IsComposite()
	switch {
	case isComposite:
		return "", errors.New("is an array or an object, not text; " +
			"name a type that fits it, as in -value-type []string, or choose another -value-column")
	case cell.Kind == row.Expression:
		return "", fmt.Errorf("starts with a quote, so it must be one string literal; "+
			"to use this text as a value, write %s", diag.Quote(cell.Text))
	}
	return content(cell), nil
}

// booleanSource ignores the case of true and false, because a spreadsheet saves these words in capitals.
func (c *Converter) booleanSource(v value) (string, error) {
	text := v.trimmed()
	if strings.EqualFold(text, "true") || strings.EqualFold(text, "false") {
		return strings.ToLower(text), nil
	}
	return c.goSource(v)
}

func (c *Converter) numberSource(v value) (string, error) {
	// Prepare has read a duration that is a whole cell, but not one that is behind a pointer or inside JSON.
	if nanoseconds, ok := Nanoseconds(v.cell, v.typ); ok {
		return nanoseconds.Text, nil
	}

	text := v.trimmed()
	isNestedNumber := !v.isCell() && !v.isText() // Its decimal point cannot be a separator of thousands.
	switch {
	case gotype.IsDuration(v.typ) && hasDecimalPoint(text) && !isNestedNumber && c.isData():
		return "", errMismatch // It lacks a unit.
	case gotype.IsInteger(v.typ) && hasDecimalPoint(text) && !isNestedNumber:
		return "", fmt.Errorf("the value %s is not an integer; write it without a decimal point", v.quoted())
	case gotype.IsFloat(v.typ) && c.isNaN(v):
		return c.nanSource(v.typ)
	}
	return c.goSource(v)
}

var withDecimalPoint = regexp.MustCompile(`^[-+]?\d+\.\d*([eE][-+]?\d+)?$`)

// hasDecimalPoint reports whether src is a number such as 3.000, which is 3 in Go but 3000 in many countries.
func hasDecimalPoint(src string) bool {
	return strings.Contains(src, ".") && withDecimalPoint.MatchString(src)
}

func (c *Converter) nanSource(typ types.Type) (string, error) {
	// The user's own imports must have their names before math gets one.
	if _, err := c.scope.Package(); err != nil {
		return "", err
	}

	src := c.scope.Qualify(types.NewPackage("math", "math")) + ".NaN()"
	if types.Identical(typ, types.Typ[types.Float64]) {
		return src, nil
	}
	return c.typeName(typ) + "(" + src + ")", nil
}
