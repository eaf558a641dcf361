package source

import (
	"go/ast"
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
)

// A rewriter moves expressions from the package's files into the table's.
type rewriter struct {
	pkg   *gopkg.Package
	info  *types.Info
	scope *value.Scope
}

// text returns the source of expr, with other packages named as the table's file names them.
func (s rewriter) text(expr ast.Expr) string {
	// A function literal may declare a name that the table's file would give to a package.
	var locals []string
	for node := range ast.Preorder(expr) {
		if id, ok := node.(*ast.Ident); ok {
			if _, declares := s.info.Defs[id]; declares {
				locals = append(locals, id.Name)
			}
		}
	}
	var out strings.Builder
	done := expr.Pos()
	ast.Inspect(expr, func(node ast.Node) bool {
		id, _ := node.(*ast.Ident)
		if selector, ok := node.(*ast.SelectorExpr); ok {
			id = selector.Sel
		}
		// A name without a qualifier belongs to another package if it comes from a dot import.
		obj := s.info.Uses[id]
		if !isImported(obj) {
			return true
		}
		out.WriteString(s.pkg.Text(done, node.Pos()) + s.scope.QualifyAvoiding(obj.Pkg(), locals) + "." + obj.Name())
		done = node.End()
		return false
	})
	return out.String() + s.pkg.Text(done, expr.End())
}

// isImported reports whether obj is declared at the top level of another package.
func isImported(obj types.Object) bool {
	return obj != nil && obj.Pkg() != nil && !gopkg.IsTarget(obj.Pkg()) && obj.Parent() == obj.Pkg().Scope()
}

// typeName returns the source of a type, as the user wrote it if written is not nil.
func (s rewriter) typeName(typ types.Type, written ast.Expr) string {
	if written != nil {
		return s.text(written)
	}
	return s.scope.TypeString(typ)
}
