package gopkg

import (
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
)

// Varies reports whether a constant expression may have another value on another system.
// That is so if it depends on the size of a word, as math.MaxInt does, or on a constant
// that another package declares once for each system, as os.PathSeparator does.
// The table's own package is handled by [Target.Constraint].
func (p *Package) Varies(expr ast.Node, c Checked) bool {
	objectOf := func(node ast.Node) types.Object {
		id, _ := node.(*ast.Ident)
		if obj := c.Info.Uses[id]; obj != nil {
			return obj
		}
		return p.importedUses[id]
	}
	for node := range ast.Preorder(expr) {
		switch obj := objectOf(node).(type) {
		case *types.Builtin:
			if obj.Pkg() == types.Unsafe {
				return true
			}
		case *types.Const:
			if obj.Pkg() != nil && p.constantVaries(obj, c) {
				return true
			}
		}
		if unary, ok := node.(*ast.UnaryExpr); ok && unary.Op == token.XOR {
			if slices.ContainsFunc(slices.Collect(ast.Preorder(unary)), func(n ast.Node) bool { return isUnsignedWord(objectOf(n)) }) {
				return true
			}
		}
	}
	return false
}

func isUnsignedWord(obj types.Object) bool {
	return obj != nil && (obj.Type().Underlying() == types.Typ[types.Uint] || obj.Type().Underlying() == types.Typ[types.Uintptr])
}

func (p *Package) constantVaries(obj *types.Const, c Checked) bool {
	if varies, ok := p.varying[obj.Pos()]; ok {
		return varies
	}
	p.varying[obj.Pos()] = false // in case the declaration refers to itself
	spec := p.constSpecs[obj.Pos()]
	p.varying[obj.Pos()] = spec != nil && (p.Varies(spec, c) || !IsTarget(obj.Pkg()) && p.declaredForEachSystem(obj.Name(), p.Fset.File(obj.Pos()).Name()))
	return p.varying[obj.Pos()]
}

func (p *Package) recordConstants(file *ast.File) {
	for _, spec := range valueSpecs(token.CONST, file) {
		for i, id := range spec.written.Names {
			if i < len(spec.source.Values) {
				p.constSpecs[id.Pos()] = &ast.ValueSpec{Type: spec.source.Type, Values: spec.source.Values[i : i+1]}
			}
		}
	}
}

func (p *Package) declaredForEachSystem(name, path string) bool {
	if readFile(p.Fset, path).condition == nil {
		return false
	}
	dir := filepath.Dir(path)
	if _, ok := p.importedDirs[dir]; !ok {
		p.importedDirs[dir] = Open(dir, p.target.Tags)
	}
	return slices.ContainsFunc(p.importedDirs[dir].all, func(f *file) bool {
		if f.path == path || f.condition == nil || IsTest(f.path) {
			return false
		}
		_, ok := f.contents().declared[name]
		return ok
	})
}
