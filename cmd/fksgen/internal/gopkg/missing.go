package gopkg

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
)

// This file explains why a name is not that of a variable with a literal.

// MoveLiteral is the remedy for a literal that is anywhere else.
const MoveLiteral = "move the literal to a package-level variable, and give -var its name"

// NoVariable returns the error for a name that the directory does not declare at the top level.
func (f Directory) NoVariable(name string) error {
	var variables []string
	for built := range f.files(true) {
		if built.generated {
			continue
		}
		c := built.contents()
		c.revealUsers(map[string]bool{name: true})
		if node, what := findNested(c.syntax, name); node != nil {
			return built.pos(f.fset.PositionFor(node.Pos(), false).Line).Errorf("%s is %s; %s", name, what, MoveLiteral)
		}
		for _, d := range c.all {
			if d.kind == token.VAR {
				variables = append(variables, d.mention)
			}
		}
	}
	remedy := "check the name, or give the package's directory"
	if nearest := naming.Nearest(name, variables); nearest != "" && nearest != "_" {
		remedy = "did you mean -var " + nearest + "?"
	}
	if path, ok := f.FindTable(name, ""); ok {
		return diag.Pos{File: path}.Errorf("%s is a generated table, not a variable that holds keys; %s", name, remedy)
	}
	return diag.Pos{File: f.Dir}.Errorf("no Go file in this directory declares a variable %s; %s", name, remedy)
}

// findNested returns a local variable with the given name, or a field of that name which is set to a literal.
func findNested(file *ast.File, name string) (_ ast.Node, what string) {
	hasName := func(e ast.Expr) bool { return types.ExprString(e) == name }
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.ValueSpec:
			if slices.ContainsFunc(node.Names, func(id *ast.Ident) bool { return hasName(id) }) {
				return node, "local to a function"
			}
		case *ast.AssignStmt:
			if node.Tok == token.DEFINE && slices.ContainsFunc(node.Lhs, hasName) {
				return node, "local to a function"
			}
		case *ast.KeyValueExpr:
			if _, ok := node.Value.(*ast.CompositeLit); ok && hasName(node.Key) {
				return node, "a field of a struct"
			}
		}
	}
	return nil, ""
}

// noLiteral returns the error for a variable whose initializer, which may be nil, is not a literal.
func (p *Package) noLiteral(v *types.Var, initializer ast.Expr, c Checked) error {
	pos := p.Position(v.Pos())
	id, _ := initializer.(*ast.Ident)
	if selector, ok := initializer.(*ast.SelectorExpr); ok {
		id = selector.Sel
	}
	switch other, ok := c.Info.Uses[id].(*types.Var); {
	case ok && other.IsField():
		return pos.Errorf("%s is initialized from a field of a struct; %s", v.Name(), MoveLiteral)
	case ok && IsTarget(other.Pkg()):
		return pos.Errorf("%s is initialized with the variable %s, not with a literal; use -var %[2]s", v.Name(), other.Name())
	case ok:
		return pos.Errorf("%s is initialized with a variable of package %s, not with a literal; use -var %s in that package", v.Name(), other.Pkg().Name(), other.Name())
	case initializer != nil && c.HasLiteral(initializer):
		return pos.Errorf("the initializer of %s contains a literal, but is not one; %s", v.Name(), MoveLiteral)
	}
	for _, file := range syntaxOf(p.files) {
		for node := range ast.Preorder(file) {
			assignment, ok := node.(*ast.AssignStmt)
			for i := 0; ok && i < min(len(assignment.Lhs), len(assignment.Rhs)); i++ {
				if id, _ := assignment.Lhs[i].(*ast.Ident); c.Info.Uses[id] == v && c.HasLiteral(assignment.Rhs[i]) {
					return p.Position(id.Pos()).Errorf("%s gets its literal here, in a function; %s", v.Name(), MoveLiteral)
				}
			}
		}
	}
	return pos.Errorf("%s is not initialized with a map, slice or array literal, so its keys are not known before the program runs; "+
		"write them in a literal, or build a table at run time with fks.Freeze", v.Name())
}

// HasLiteral reports whether expr contains a map, slice or array literal with elements.
func (c Checked) HasLiteral(expr ast.Expr) bool {
	for node := range ast.Preorder(expr) {
		if literal, ok := node.(*ast.CompositeLit); ok && len(literal.Elts) > 0 {
			if typ := c.Info.TypeOf(literal); Underlies[*types.Map](typ) || Underlies[*types.Slice](typ) || Underlies[*types.Array](typ) {
				return true
			}
		}
	}
	return false
}
