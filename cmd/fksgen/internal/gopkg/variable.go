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

// A Variable is a package-level variable whose initialiser is a composite literal.
type Variable struct {
	*types.Var
	Literal *ast.CompositeLit
	Checked // the package, with its function bodies
}

// Variable returns the named variable.
func (p *Package) Variable(name string) (Variable, error) {
	if err := p.syntaxError("entries"); err != nil {
		return Variable{}, err
	}
	c := p.Check(true)
	obj := c.Types.Scope().Lookup(name)
	v, ok := obj.(*types.Var)
	if !ok {
		pos := diag.Pos{File: p.target.Dir}
		if obj != nil {
			pos = p.Place(obj.Pos())
		}
		return Variable{}, pos.Errorf("%s is not a variable in package %s; give -var the name of one, or -type that of a type", name, p.target.Package)
	}
	for _, spec := range p.valueSpecs(token.VAR) {
		i := slices.IndexFunc(spec.Names, func(id *ast.Ident) bool { return c.Info.Defs[id] == v })
		if i < 0 || len(spec.Values) != len(spec.Names) {
			continue
		}
		if literal, ok := ast.Unparen(spec.Values[i]).(*ast.CompositeLit); ok {
			return Variable{v, literal, c}, nil
		}
	}
	return Variable{}, p.Place(v.Pos()).Errorf("%s is not initialised with a map, slice or array literal, so its keys are not known before the program runs; "+
		"write them in one, or build a table at run time with fks.Freeze", name)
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

// Fault returns what the type checker said of a node, or "".
func (c Checked) Fault(node ast.Node) string {
	i, _ := slices.BinarySearchFunc(c.Errors, node.Pos(), func(e types.Error, pos token.Pos) int { return cmp.Compare(e.Pos, pos) })
	if i < len(c.Errors) && c.Errors[i].Pos < node.End() {
		return c.Errors[i].Msg
	}
	return ""
}

// FindLocal returns where a function of this build declares name.
func (f Folder) FindLocal(name string) (diag.Pos, bool) {
	for built := range f.files(true) {
		fset, path := token.NewFileSet(), built.path
		file, _ := parser.ParseFile(fset, path, nil, parser.SkipObjectResolution)
		if file == nil {
			continue
		}
		for node := range ast.Preorder(file) {
			found := false
			switch node := node.(type) {
			case *ast.ValueSpec:
				found = slices.ContainsFunc(node.Names, func(id *ast.Ident) bool { return id.Name == name })
			case *ast.AssignStmt:
				found = node.Tok == token.DEFINE && slices.ContainsFunc(node.Lhs, func(e ast.Expr) bool { return types.ExprString(e) == name })
			}
			if found {
				return diag.Pos{File: path, Line: fset.PositionFor(node.Pos(), false).Line}, true
			}
		}
	}
	return diag.Pos{}, false
}
