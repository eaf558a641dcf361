package source

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
)

// A speller moves expressions from the package's files into the table's.
type speller struct {
	pkg   *gopkg.Package
	info  *types.Info
	scope *value.Scope
}

// text returns the source of expr, with other packages named as the table's file names them.
func (s speller) text(expr ast.Expr) string {
	var out strings.Builder
	done := expr.Pos()
	replace := func(node ast.Node, obj types.Object) {
		out.WriteString(s.pkg.Text(done, node.Pos()) + s.scope.Qualify(obj.Pkg()) + "." + obj.Name())
		done = node.End()
	}
	ast.Inspect(expr, func(node ast.Node) bool {
		id, _ := node.(*ast.Ident)
		if selector, ok := node.(*ast.SelectorExpr); ok {
			id = selector.Sel
		}
		// A bare name is another package's under a dot import.
		obj := s.info.Uses[id]
		if obj == nil || obj.Pkg() == nil || gopkg.IsTarget(obj.Pkg()) || obj.Parent() != obj.Pkg().Scope() {
			return true
		}
		replace(node, obj)
		return false
	})
	return out.String() + s.pkg.Text(done, expr.End())
}

// typeName spells a type: as it is written, if it is.
func (s speller) typeName(typ types.Type, written ast.Expr) string {
	if written != nil {
		return s.text(written)
	}
	return types.TypeString(typ, s.scope.Qualify)
}

// copyable reports whether writing expr a second time gives the very same value.
// Anything with an identity or an effect does not.
func (s speller) copyable(expr ast.Expr) bool {
	for node := range ast.Preorder(expr) {
		// cgo's names are its own affair.
		if id, ok := node.(*ast.Ident); ok && (strings.HasPrefix(id.Name, "_C") || strings.HasPrefix(id.Name, "_cgo")) {
			return false
		}
	}
	return s.repeatable(expr)
}

func (s speller) repeatable(expr ast.Expr) bool {
	known := s.info.Types[expr]
	if known.Value != nil || known.IsNil() {
		return true
	}
	switch expr := expr.(type) {
	case *ast.ParenExpr:
		return s.repeatable(expr.X)
	case *ast.Ident:
		f, ok := s.info.Uses[expr].(*types.Func)
		return ok && f.Signature().TypeParams() == nil
	case *ast.SelectorExpr:
		// A method of a type is a function, and a method of a value holds the value.
		f, ok := s.info.Uses[expr.Sel].(*types.Func)
		return ok && s.repeatable(expr.Sel) && (f.Signature().Recv() == nil || s.info.Types[expr.X].IsType())
	case *ast.CallExpr:
		return len(expr.Args) == 1 && s.info.Types[expr.Fun].IsType() && s.repeatable(expr.Args[0]) &&
			(isValueType(known.Type) || s.info.Types[expr.Args[0]].IsNil())
	case *ast.CompositeLit:
		return isValueType(known.Type) && !slices.ContainsFunc(expr.Elts, func(element ast.Expr) bool {
			if pair, ok := element.(*ast.KeyValueExpr); ok {
				element = pair.Value
			}
			return !s.repeatable(element)
		})
	}
	return false
}

// isValueType reports whether making a value of typ makes nothing that has an identity.
func isValueType(typ types.Type) bool {
	if typ == nil {
		return false
	}
	switch typ.Underlying().(type) {
	case *types.Struct, *types.Array, *types.Signature, *types.Interface:
		return true
	}
	return false
}
