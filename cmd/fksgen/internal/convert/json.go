package convert

import (
	"go/ast"
	"go/parser"
	"go/types"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/cexpr"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file fills a field from a JSON array or object, which keyfile has spelled as a literal without a type.

// fieldExpression is like expression, for a field that is filled by name. As in
// encoding/json, the field may also point to its cell, or be a struct for a nested object.
func (c *Converter) fieldExpression(cell row.Cell, typ types.Type, needsType bool) (string, error) {
	target := gotype.Deref(typ)
	if gotype.IsPointer(typ) && gotype.IsBasic(target) && cell.Kind != row.Missing {
		cell, _ = Nanoseconds(cell, target)
		src, err := c.expression(cell, target, true)
		return "&[]" + c.scope.TypeString(target) + "{" + src + "}[0]", err
	}

	if cell.Kind == row.Expression && !gotype.IsBasic(typ) {
		expr, _ := parser.ParseExpr("_" + cell.Text)
		if literal, ok := expr.(*ast.CompositeLit); ok {
			return c.nestedLiteral(literal, typ, needsType)
		}
	}
	cell, _ = Nanoseconds(cell, typ)
	return c.expression(cell, typ, needsType)
}

// nestedLiteral returns a JSON array or object as a value of typ.
func (c *Converter) nestedLiteral(literal *ast.CompositeLit, typ types.Type, needsType bool) (string, error) {
	var src string
	var err error
	fields := byname.Fields(typ, "json", c.scope.CanName)
	if fields != nil && isObject(literal) {
		src, err = c.nestedStruct(literal, fields)
	} else {
		src, err = c.nestedElements(literal, typ)
	}
	if err != nil || !needsType {
		return src, err
	}
	return cexpr.WithType(src, typ, c.scope.Qualify), nil
}

func isObject(literal *ast.CompositeLit) bool {
	if len(literal.Elts) == 0 {
		return false
	}
	_, ok := literal.Elts[0].(*ast.KeyValueExpr)
	return ok
}

func (c *Converter) nestedStruct(object *ast.CompositeLit, fields []byname.Field) (string, error) {
	var names []string
	sources := make([]string, len(fields))
	for _, element := range object.Elts {
		pair := element.(*ast.KeyValueExpr)
		name, _ := strconv.Unquote(types.ExprString(pair.Key))
		names = append(names, name)

		i := byname.NewIndex(fields).Find(name)
		if i < 0 {
			continue
		}
		src, err := c.nestedValue(pair.Value, fields[i].Type(), true)
		if err != nil {
			return "", err
		}
		sources[i] = src
	}

	if _, err := byname.NewIndex(fields).Match(names); err != nil {
		return "", err
	}
	return c.StructLiteral(fields, sources), nil
}

func (c *Converter) nestedElements(literal *ast.CompositeLit, typ types.Type) (string, error) {
	elementType := gotype.Elem(typ)
	if elementType == nil {
		elementType = types.NewInterfaceType(nil, nil)
	}

	var elements []string
	for _, element := range literal.Elts {
		key := ""
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			key = types.ExprString(pair.Key) + ": "
			element = pair.Value
		}
		src, err := c.nestedValue(element, elementType, false)
		if err != nil {
			return "", err
		}
		elements = append(elements, key+src)
	}
	return "{" + strings.Join(elements, ", ") + "}", nil
}

func (c *Converter) nestedValue(value ast.Expr, typ types.Type, isField bool) (string, error) {
	if literal, ok := value.(*ast.CompositeLit); ok {
		return c.nestedLiteral(literal, typ, isField)
	}

	src := types.ExprString(value)
	if src == "nil" && isField {
		return "", nil
	}
	if src == "nil" || src == `""` || types.IsInterface(typ) {
		return src, nil
	}
	if text, err := strconv.Unquote(src); err == nil {
		src = text
	}
	return c.fieldExpression(row.Unquoted.Cell(src), typ, isField)
}
