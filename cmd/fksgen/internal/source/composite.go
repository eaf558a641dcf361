package source

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
)

// elementsByIndex returns the values that a literal gives to the fields of a struct, or to the
// elements of an array. A nil expr is the zero value, which sets nothing. It reports false unless
// it understands every element, so that no element is mistaken for zero.
func elementsByIndex(info *types.Info, expr ast.Expr, typ types.Type) (map[int]ast.Expr, bool) {
	if expr == nil {
		return nil, true
	}
	literal, ok := ast.Unparen(expr).(*ast.CompositeLit)
	if !ok {
		return nil, false
	}

	elements := map[int]ast.Expr{}
	index := 0
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			path := pathTo(info, pair.Key, typ)
			if path == nil {
				return nil, false
			}
			index = path[0]
			element = pair.Value
			if len(path) > 1 {
				element = withPromotedField(elements[index], pair)
			}
		}
		elements[index] = element
		index++
	}
	return elements, true
}

// withPromotedField adds a field to the literal of an embedded struct, which may be nil so far.
// Since Go 1.27, a literal may set a promoted field, and this turns Outer{X: 1, Y: 2} into the
// equivalent of Outer{Inner: {X: 1, Y: 2}}.
func withPromotedField(embedded ast.Expr, field *ast.KeyValueExpr) *ast.CompositeLit {
	literal, ok := embedded.(*ast.CompositeLit)
	if !ok {
		literal = &ast.CompositeLit{Lbrace: field.Pos(), Rbrace: field.Pos()}
	}
	literal.Elts = append(slices.Clip(literal.Elts), field)
	return literal
}

// pathTo returns the indexes that lead from typ to the element or field that a key of its literal
// names, or nil.
func pathTo(info *types.Info, key ast.Expr, typ types.Type) []int {
	if index := info.Types[key].Value; index != nil {
		if i, ok := constant.Int64Val(constant.ToInt(index)); ok {
			return []int{int(i)}
		}
	}

	id, ok := key.(*ast.Ident)
	if !ok {
		return nil
	}
	field, ok := info.Uses[id].(*types.Var)
	if !ok || !field.IsField() {
		return nil
	}
	_, path, _ := types.LookupFieldOrMethod(typ, false, field.Pkg(), field.Name())
	return path
}
