package source

import (
	"go/ast"
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// A rewriter moves expressions from the package's files into the table's file.
type rewriter struct {
	pkg   *gopkg.Package
	info  *types.Info
	scope *scope.Scope
}

// text returns the source of expr, with other packages named as the table's file names them.
func (w rewriter) text(expr ast.Expr) string {
	// A function literal may declare a name that the table's file would give to a package.
	locals := w.namesDeclaredIn(expr)

	var out strings.Builder
	copiedTo := expr.Pos()
	ast.Inspect(expr, func(node ast.Node) bool {
		// Even a name without a qualifier is imported if it comes from a dot import.
		obj := gopkg.ObjectNamedBy(w.info, node)
		if !isImported(obj) {
			return true
		}
		qualifier := w.scope.QualifyAvoiding(obj.Pkg(), locals)
		out.WriteString(w.pkg.Text(copiedTo, node.Pos()))
		out.WriteString(qualifier + "." + obj.Name())
		copiedTo = node.End()
		return false
	})
	return out.String() + w.pkg.Text(copiedTo, expr.End())
}

// namesDeclaredIn returns the names that are declared inside expr.
func (w rewriter) namesDeclaredIn(expr ast.Expr) []string {
	var names []string
	for node := range ast.Preorder(expr) {
		id, ok := node.(*ast.Ident)
		if !ok {
			continue
		}
		if _, isDeclared := w.info.Defs[id]; isDeclared {
			names = append(names, id.Name)
		}
	}
	return names
}

// isImported reports whether obj, which may be nil, is declared at the top level of another package.
func isImported(obj types.Object) bool {
	if obj == nil || obj.Pkg() == nil {
		return false
	}
	return !gopkg.IsTarget(obj.Pkg()) && obj.Parent() == obj.Pkg().Scope()
}

// conversion returns the source that converts an expression to a type.
func conversion(typ, expr string) string {
	return typ + "(" + expr + ")"
}
