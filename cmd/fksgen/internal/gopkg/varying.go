package gopkg

import (
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
)

// A constantIndex holds what [Package.Varies] knows about the constants of a package and its imports.
// A constant is identified by its position, which stays the same when its package is checked again.
type constantIndex struct {
	specs        map[token.Pos]*ast.ValueSpec // the type and the value of each constant
	varies       map[token.Pos]bool           // the answers so far
	importedUses map[*ast.Ident]types.Object  // what the identifiers in the imports refer to
	importedDirs map[string]Directory         // the directories of imports that have been read
}

func newConstantIndex() constantIndex {
	return constantIndex{
		specs:        map[token.Pos]*ast.ValueSpec{},
		varies:       map[token.Pos]bool{},
		importedUses: map[*ast.Ident]types.Object{},
		importedDirs: map[string]Directory{},
	}
}

// add records the constants that a file declares.
func (x constantIndex) add(file *ast.File) {
	for _, spec := range valueSpecs(token.CONST, file) {
		values := spec.source.Values
		for i, id := range spec.written.Names {
			if i < len(values) {
				x.specs[id.Pos()] = &ast.ValueSpec{Type: spec.source.Type, Values: values[i : i+1]}
			}
		}
	}
}

// Varies reports whether a constant expression may have another value on another system.
// That is so if it depends on the size of a word, as math.MaxInt does, or on a constant
// that another package declares once for each system, as os.PathSeparator does.
// The table's own package is handled by [Target.Constraint].
func (p *Package) Varies(expr ast.Node, checked Checked) bool {
	for node := range ast.Preorder(expr) {
		switch node := node.(type) {
		case *ast.Ident:
			if p.objectVaries(p.objectOf(node, checked), checked) {
				return true
			}
		case *ast.UnaryExpr:
			// ^uint(0) has as many bits as a word.
			if node.Op == token.XOR && p.mentionsUnsignedWord(node, checked) {
				return true
			}
		}
	}
	return false
}

// objectOf returns what an identifier in the package or in an import refers to, or nil.
func (p *Package) objectOf(id *ast.Ident, checked Checked) types.Object {
	if obj := checked.Info.Uses[id]; obj != nil {
		return obj
	}
	return p.constants.importedUses[id]
}

// mentionsUnsignedWord reports whether expr names anything whose underlying type is uint or uintptr.
func (p *Package) mentionsUnsignedWord(expr ast.Expr, checked Checked) bool {
	for node := range ast.Preorder(expr) {
		id, ok := node.(*ast.Ident)
		if !ok {
			continue
		}
		obj := p.objectOf(id, checked)
		if obj == nil {
			continue
		}
		if typ := obj.Type().Underlying(); typ == types.Typ[types.Uint] || typ == types.Typ[types.Uintptr] {
			return true
		}
	}
	return false
}

// objectVaries reports whether obj is a function such as unsafe.Sizeof, or a constant that varies.
func (p *Package) objectVaries(obj types.Object, checked Checked) bool {
	switch obj := obj.(type) {
	case *types.Builtin:
		return obj.Pkg() == types.Unsafe
	case *types.Const:
		isPredeclared := obj.Pkg() == nil
		return !isPredeclared && p.constantVaries(obj, checked)
	}
	return false
}

func (p *Package) constantVaries(c *types.Const, checked Checked) bool {
	if varies, ok := p.constants.varies[c.Pos()]; ok {
		return varies
	}
	spec := p.constants.specs[c.Pos()]
	if spec == nil {
		return false
	}

	p.constants.varies[c.Pos()] = false // in case the declaration refers to itself
	varies := p.Varies(spec, checked) || p.importedForEachSystem(c)
	p.constants.varies[c.Pos()] = varies
	return varies
}

// importedForEachSystem reports whether c belongs to another package, which declares the name of c
// in more than one file that has build constraints.
func (p *Package) importedForEachSystem(c *types.Const) bool {
	if IsTarget(c.Pkg()) {
		return false
	}
	path := p.Fset.File(c.Pos()).Name()
	if readFile(p.Fset, path).condition == nil {
		return false
	}

	for _, f := range p.importedDirectory(filepath.Dir(path)).files {
		if f.path != path && f.condition != nil && !IsTest(f.name) && f.contents().declares(c.Name()) {
			return true
		}
	}
	return false
}

// importedDirectory opens the directory of an import, once.
func (p *Package) importedDirectory(path string) Directory {
	dir, ok := p.constants.importedDirs[path]
	if !ok {
		dir = Open(path, p.target.Tags)
		p.constants.importedDirs[path] = dir
	}
	return dir
}
