package gopkg

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// A Variable is a package-level variable whose initializer is a composite literal.
type Variable struct {
	Var     *types.Var
	Literal *ast.CompositeLit
	// Checked is the package, with the code that uses the variable or a variable in its literal.
	Checked Checked
}

// Variable returns the named variable.
func (p *Package) Variable(name string) (Variable, error) {
	if err := p.checkSyntax("entries"); err != nil {
		return Variable{}, err
	}
	p.revealVariable(name)
	checked := p.Check()

	obj := checked.Types.Scope().Lookup(name)
	v, ok := obj.(*types.Var)
	if !ok {
		pos := diag.Pos{File: p.target.Dir}
		if obj != nil {
			pos = p.Position(obj.Pos())
		}
		return Variable{}, pos.Errorf("%s is not a variable in package %s; "+
			"give -var the name of one, or -type that of a type", name, p.target.Package)
	}

	initializer := checked.initializerOf(v)
	literal, ok := initializer.(*ast.CompositeLit)
	if !ok {
		return Variable{}, p.noLiteral(v, initializer, checked)
	}
	return Variable{Var: v, Literal: literal, Checked: checked}, nil
}

// revealVariable reveals the declaration of a variable, the code that uses the variable,
// and the code that uses the other variables that its declaration mentions.
func (p *Package) revealVariable(name string) {
	variables := map[string]bool{name: true}
	for _, c := range p.files {
		for _, decl := range c.declarations {
			if decl.mention != name {
				continue
			}
			p.revealed += decl.outline.reveal()
			for mentioned := range decl.outline.mentions {
				if p.declaresVariable(mentioned) {
					variables[mentioned] = true
				}
			}
		}
	}

	for _, c := range p.files {
		p.revealed += c.revealUsers(variables)
	}
}

func (p *Package) declaresVariable(name string) bool {
	for _, c := range p.files {
		if c.byName[name].kind == token.VAR {
			return true
		}
	}
	return false
}

// initializerOf returns the expression that initializes v and no other variable, or nil.
func (c Checked) initializerOf(v *types.Var) ast.Expr {
	for _, spec := range valueSpecs(token.VAR, c.files...) {
		names, values := spec.written.Names, spec.written.Values
		for i, id := range names {
			if c.Info.Defs[id] == v && len(values) == len(names) {
				return ast.Unparen(values[i])
			}
		}
	}
	return nil
}

// Resolve parses an expression, and looks up its names as if it stood beside v. It does not check
// the expression's types. It returns nil if src is not an expression.
func (p *Package) Resolve(src string, v Variable) (ast.Expr, *types.Info) {
	expr, err := parser.ParseExprFrom(p.Fset, "", src, parser.SkipObjectResolution)
	if err != nil {
		return nil, nil
	}
	p.sources[p.Fset.File(expr.Pos())] = []byte(src)

	info := newInfo()
	scope := v.Checked.Types.Scope().Innermost(v.Var.Pos())
	resolveNames(expr, scope, info)
	return expr, info
}

// resolveNames records in info.Uses the objects that the names in expr stand for in a scope.
func resolveNames(expr ast.Expr, scope *types.Scope, info *types.Info) {
	ast.Inspect(expr, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			if _, obj := scope.LookupParent(node.Name, token.NoPos); obj != nil {
				info.Uses[node] = obj
			}
		case *ast.KeyValueExpr:
			resolveNames(node.Value, scope, info) // the key may be the name of a field
			return false
		case *ast.SelectorExpr:
			resolveNames(node.X, scope, info)
			if obj := importedObject(node, info); obj != nil {
				info.Uses[node.Sel] = obj
			}
			return false
		}
		return true
	})
}

// importedObject returns the object that a selector such as pkg.X stands for, or nil.
func importedObject(selector *ast.SelectorExpr, info *types.Info) types.Object {
	pkg, ok := ObjectNamedBy(info, selector.X).(*types.PkgName)
	if !ok || !selector.Sel.IsExported() {
		return nil
	}
	return pkg.Imported().Scope().Lookup(selector.Sel.Name)
}
