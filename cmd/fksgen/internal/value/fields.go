package value

import (
	"go/ast"
	"go/parser"
	"go/types"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/cexpr"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file puts cells into the fields of a struct.

// FilledBy returns t with the fields that the cells of a set fill.
func (t Type) FilledBy(set row.Set) Type {
	t.filled, t.byName = set.Fields, set.Fields != nil
	if width, fields := Width(set.Rows), t.Fields(); !t.byName && width > 1 && width <= len(fields) {
		t.filled = inOrder(fields[:width])
	}
	return t
}

// Fields returns the fields of a struct, or of a pointer to one, that are not blank.
func (t Type) Fields() []*types.Var { return fieldsOf(t.Type) }

// MayBeStruct reports whether text may be a struct, or a pointer to one, that is written in Go.
func (s *Scope) MayBeStruct(text string) bool {
	text = strings.TrimSpace(text)
	return text == "nil" || strings.Contains(text, "{") || strings.HasPrefix(text, "new(") || s.startsWithDeclared(text)
}

func inOrder(vars []*types.Var) (fields []byname.Field) {
	for _, v := range vars {
		fields = append(fields, byname.Field{Var: v})
	}
	return fields
}

// cellType returns the type of the cells in column j.
func (t Type) cellType(j int) types.Type {
	if t.filled == nil {
		return t.Type
	}
	return t.filled[j].Type()
}

// nest groups the items of some fields by the embedded structs that hold them. join makes one item of the members of such a
// struct. It returns the members of the outermost one. The fields must be in the order of their declarations.
func nest[T any](fields []byname.Field, items []T, depth int, join func(embedded *types.Var, names []string, members []T) T) (names []string, members []T) {
	for j, end := 0, 1; j < len(fields); j, end = end, end+1 {
		v, item := fields[j].Var, items[j]
		if depth < len(fields[j].Embedded) {
			for v = fields[j].Embedded[depth]; end < len(fields) && depth < len(fields[end].Embedded) && fields[end].Embedded[depth] == v; {
				end++
			}
			innerNames, inner := nest(fields[j:end], items[j:end], depth+1, join)
			item = join(v, innerNames, inner)
		}
		names, members = append(names, v.Name()), append(members, item)
	}
	return names, members
}

// structLiteral returns a literal, without its type, that gives each field its source. An empty source is left out.
func (s *Scope) structLiteral(fields []byname.Field, sources []string) string {
	braces := func(names, members []string) string {
		var elements []string
		for i, src := range members {
			if src != "" {
				elements = append(elements, names[i]+": "+src)
			}
		}
		return "{" + strings.Join(elements, ", ") + "}"
	}
	return braces(nest(fields, sources, 0, func(embedded *types.Var, names, members []string) string {
		if src := braces(names, members); src != "{}" {
			return cexpr.Typed(src, embedded.Type(), s.Qualify)
		}
		return ""
	}))
}

// fieldExpression is like toExpression for a field that is filled by name. As in
// encoding/json, the field may also point to its cell, or be a struct for a nested object.
func (s *Scope) fieldExpression(cell row.Cell, typ types.Type, needsType bool) (string, error) {
	if pointer, ok := typ.Underlying().(*types.Pointer); ok && is(pointer.Elem(), types.IsConstType) && cell.Kind != row.Missing {
		src, err := s.toExpression(asNanoseconds(cell, pointer.Elem()), pointer.Elem(), true)
		return "&[]" + s.TypeString(pointer.Elem()) + "{" + src + "}[0]", err
	}
	if cell.Kind == row.Expression && !is(typ, types.IsConstType) {
		expr, _ := parser.ParseExpr("_" + cell.Text)
		if literal, ok := expr.(*ast.CompositeLit); ok {
			return s.nestedLiteral(literal, typ, needsType)
		}
	}
	return s.toExpression(asNanoseconds(cell, typ), typ, needsType)
}

// nestedLiteral returns a JSON array or object, which keyfile has spelled as a literal, as a value of typ.
func (s *Scope) nestedLiteral(literal *ast.CompositeLit, typ types.Type, needsType bool) (src string, err error) {
	var names, sources []string
	fields := byname.Fields(typ, "json", s.CanName)
	fieldSources, list := make([]string, len(fields)), typ.Underlying()
	for _, element := range literal.Elts {
		prefix, to, field := "", types.Type(types.Universe.Lookup("any").Type()), -1
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			name, _ := strconv.Unquote(types.ExprString(pair.Key))
			prefix, element, names, field = types.ExprString(pair.Key)+": ", pair.Value, append(names, name), byname.Find(fields, name)
		}
		if elements, ok := list.(interface{ Elem() types.Type }); field >= 0 {
			to = fields[field].Type()
		} else if fields != nil && names != nil {
			continue
		} else if ok {
			to = elements.Elem()
		}
		if src, err = s.nestedElement(element, to, field >= 0); err != nil {
			return "", err
		} else if field >= 0 {
			fieldSources[field] = src
		}
		sources = append(sources, prefix+src)
	}
	if src = "{" + strings.Join(sources, ", ") + "}"; fields != nil && names != nil {
		src = s.structLiteral(fields, fieldSources)
		_, err = byname.Match(fields, names)
	}
	if needsType {
		src = cexpr.Typed(src, typ, s.Qualify)
	}
	return src, err
}

func (s *Scope) nestedElement(element ast.Expr, typ types.Type, isField bool) (string, error) {
	if literal, ok := element.(*ast.CompositeLit); ok {
		return s.nestedLiteral(literal, typ, isField)
	}
	src := types.ExprString(element)
	switch text, err := strconv.Unquote(src); {
	case src == "nil" && isField:
		return "", nil
	case src == "nil" || types.IsInterface(typ) || err == nil && text == "":
		return src, nil
	case err == nil:
		src = text
	}
	return s.fieldExpression(row.Unquoted.Cell(src), typ, isField)
}
