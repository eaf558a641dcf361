package gopkg

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
)

// This file explains why -var does not name a package-level variable that has a literal.

// MoveLiteral is the remedy for a literal that does not initialize a package-level variable.
const MoveLiteral = "move the literal to a package-level variable, and give -var its name"

// NoVariable returns the error for a name that the directory does not declare at the top level.
func (d Directory) NoVariable(name string) error {
	var variables []string
	for f := range d.includedFiles() {
		if f.generated {
			continue
		}
		c := f.contents()
		c.revealUsers(map[string]bool{name: true})
		if node, description := findNested(c.syntax, name); node != nil {
			pos := f.pos(lineOf(d.fset, node.Pos()))
			return pos.Errorf("%s is %s; %s", name, description, MoveLiteral)
		}
		for _, decl := range c.declarations {
			if decl.kind == token.VAR {
				variables = append(variables, decl.name)
			}
		}
	}

	remedy := "check the name, or give the package's directory"
	if nearest := naming.Nearest(name, variables); nearest != "" && nearest != "_" {
		remedy = "did you mean -var " + nearest + "?"
	}
	if path, ok := d.FindTable(name, ""); ok {
		pos := diag.Pos{File: path}
		return pos.Errorf("%s is a generated table, not a variable that holds keys; %s", name, remedy)
	}
	pos := diag.Pos{File: d.Dir}
	return pos.Errorf("no Go file in this directory declares a variable %s; %s", name, remedy)
}

// findNested returns a local variable that has the name, or a field of that name which is set to a
// literal, with a description for a message. It returns nil if the file has neither.
func findNested(file *ast.File, name string) (ast.Node, string) {
	identHasName := func(id *ast.Ident) bool { return id.Name == name }
	exprHasName := func(expr ast.Expr) bool { return types.ExprString(expr) == name }
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.ValueSpec:
			if slices.ContainsFunc(node.Names, identHasName) {
				return node, "local to a function"
			}
		case *ast.AssignStmt:
			if node.Tok == token.DEFINE && slices.ContainsFunc(node.Lhs, exprHasName) {
				return node, "local to a function"
			}
		case *ast.KeyValueExpr:
			if _, ok := node.Value.(*ast.CompositeLit); ok && exprHasName(node.Key) {
				return node, "a field of a struct"
			}
		}
	}
	return nil, ""
}

// noLiteral returns the error for a variable whose initializer, which may be nil, is not a literal.
func (p *Package) noLiteral(v *types.Var, initializer ast.Expr, checked Checked) error {
	pos := p.Position(v.Pos())
	if other, ok := ObjectNamedBy(checked.Info, initializer).(*types.Var); ok {
		return initializedFromVariable(pos, v, other)
	}
	if initializer != nil && checked.HasLiteral(initializer) {
		return pos.Errorf("the initializer of %s contains a literal, but is not one; %s", v.Name(), MoveLiteral)
	}
	if use := checked.findLiteralAssignment(v); use != nil {
		return p.Position(use.Pos()).Errorf("%s gets its literal here, in a function; %s", v.Name(), MoveLiteral)
	}
	return pos.Errorf("%s is not initialized with a map, slice or array literal, "+
		"so its keys are not known before the program runs; "+
		"write them in a literal, or build a table at run time with fks.Freeze", v.Name())
}

// initializedFromVariable returns the error for a declaration such as var v = other.
func initializedFromVariable(pos diag.Pos, v, other *types.Var) error {
	switch {
	case other.IsField():
		return pos.Errorf("%s is initialized from a field of a struct; %s", v.Name(), MoveLiteral)
	case IsTarget(other.Pkg()):
		return pos.Errorf("%s is initialized with the variable %s, not with a literal; use -var %s",
			v.Name(), other.Name(), other.Name())
	}
	return pos.Errorf("%s is initialized with a variable of package %s, not with a literal; "+
		"use -var %s in that package", v.Name(), other.Pkg().Name(), other.Name())
}

// findLiteralAssignment returns the left side of the first statement that assigns a literal to v,
// or nil.
func (c Checked) findLiteralAssignment(v *types.Var) *ast.Ident {
	for _, file := range c.files {
		for node := range ast.Preorder(file) {
			assignment, ok := node.(*ast.AssignStmt)
			if !ok {
				continue
			}
			for i := range min(len(assignment.Lhs), len(assignment.Rhs)) {
				id, ok := assignment.Lhs[i].(*ast.Ident)
				if ok && c.Info.Uses[id] == v && c.HasLiteral(assignment.Rhs[i]) {
					return id
				}
			}
		}
	}
	return nil
}

// HasLiteral reports whether expr contains a map, slice or array literal with elements.
func (c Checked) HasLiteral(expr ast.Expr) bool {
	for node := range ast.Preorder(expr) {
		literal, ok := node.(*ast.CompositeLit)
		if !ok || len(literal.Elts) == 0 {
			continue
		}
		typ := c.Info.TypeOf(literal)
		if HasUnderlying[*types.Map](typ) || HasUnderlying[*types.Slice](typ) || HasUnderlying[*types.Array](typ) {
			return true
		}
	}
	return false
}
