package gopkg

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// A Variable is a package-level variable whose initializer is a composite literal.
type Variable struct {
	*types.Var
	Literal *ast.CompositeLit
	Checked // the package, with the code that uses the variable or a variable in its literal
}

// Variable returns the named variable.
func (p *Package) Variable(name string) (Variable, error) {
	if err := p.syntaxError("entries"); err != nil {
		return Variable{}, err
	}
	names := map[string]bool{name: true}
	for _, c := range p.files {
		for _, d := range c.all {
			if d.mention != name {
				continue
			}
			p.revealed += d.reveal()
			for used := range d.mentions {
				names[used] = names[used] || slices.ContainsFunc(p.files, func(c *contents) bool { return c.declared[used].kind == token.VAR })
			}
		}
	}
	for _, c := range p.files {
		p.revealed += c.revealUsers(names)
	}
	c := p.Check()
	obj := c.Types.Scope().Lookup(name)
	v, ok := obj.(*types.Var)
	if !ok {
		pos := diag.Pos{File: p.target.Dir}
		if obj != nil {
			pos = p.Position(obj.Pos())
		}
		return Variable{}, pos.Errorf("%s is not a variable in package %s; give -var the name of one, or -type that of a type", name, p.target.Package)
	}
	var initializer ast.Expr
	for _, spec := range valueSpecs(token.VAR, syntaxOf(p.files)...) {
		if i := slices.IndexFunc(spec.written.Names, func(id *ast.Ident) bool { return c.Info.Defs[id] == v }); i >= 0 && len(spec.written.Values) == len(spec.written.Names) {
			initializer = ast.Unparen(spec.written.Values[i])
		}
	}
	if literal, ok := initializer.(*ast.CompositeLit); ok {
		return Variable{v, literal, c}, nil
	}
	return Variable{}, p.noLiteral(v, initializer, c)
}

// Text returns the source between two positions of one file.
func (p *Package) Text(from, to token.Pos) string {
	file := p.Fset.File(from)
	return string(p.sources[file][file.Offset(from):file.Offset(to)])
}

// Eval returns the value of a constant expression, as if it stood at pos.
func (c Checked) Eval(src string, pos token.Pos) (constant.Value, bool) {
	result, err := types.Eval(c.fset, c.Types, pos, src)
	return result.Value, err == nil && result.Value != nil
}

// ErrorIn returns the type checker's first error in a node, or "".
func (c Checked) ErrorIn(node ast.Node) string {
	i, _ := slices.BinarySearchFunc(c.Errors, node.Pos(), func(e types.Error, pos token.Pos) int { return cmp.Compare(e.Pos, pos) })
	if i < len(c.Errors) && c.Errors[i].Pos < node.End() {
		return c.Errors[i].Msg
	}
	return ""
}

// Resolve parses an expression, and looks up its names as if it stood beside v. It does not check
// its types. It returns nil if src is not an expression.
func (p *Package) Resolve(src string, v Variable) (ast.Expr, *types.Info) {
	expr, err := parser.ParseExprFrom(p.Fset, "", src, parser.SkipObjectResolution)
	if err != nil {
		return nil, nil
	}
	p.sources[p.Fset.File(expr.Pos())] = []byte(src)
	scope, info := v.Types.Scope().Innermost(v.Pos()), newInfo()
	var visit func(ast.Node) bool
	visit = func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			if _, obj := scope.LookupParent(node.Name, token.NoPos); obj != nil {
				info.Uses[node] = obj
			}
		case *ast.KeyValueExpr:
			ast.Inspect(node.Value, visit) // the key may be the name of a field
			return false
		case *ast.SelectorExpr:
			ast.Inspect(node.X, visit)
			id, _ := node.X.(*ast.Ident)
			if pkg, ok := info.Uses[id].(*types.PkgName); ok && node.Sel.IsExported() {
				if obj := pkg.Imported().Scope().Lookup(node.Sel.Name); obj != nil {
					info.Uses[node.Sel] = obj
				}
			}
			return false
		}
		return true
	}
	ast.Inspect(expr, visit)
	return expr, info
}
