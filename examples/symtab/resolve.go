package main

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/fks"
)

// A Use is a name that is imported, predeclared or undefined.
type Use struct {
	Pos  token.Position
	Path string // of its package, if it is imported
	Name string
	Kind Kind
}

// A resolver collects the uses in a file. Its scopes change as it goes, so they are Go maps.
type resolver struct {
	fset       *token.FileSet
	scopes     []map[string]Kind // the package's first
	imports    map[string]*Package
	dotted     []dotImport
	uses       []Use
	selections []selection
}

// A dotImport is a package whose names need no qualifier.
type dotImport struct {
	path    string
	exports *fks.Map[string, Kind]
}

// A selection is a qualified name that has not been looked up yet.
type selection struct {
	pkg  *Package
	name *ast.Ident
}

// Resolve returns the uses in a Go file, in order.
func Resolve(path string, saved *SymbolTable, importer Importer) ([]Use, error) {
	r := &resolver{fset: token.NewFileSet(), imports: map[string]*Package{}}
	file, err := parser.ParseFile(r.fset, path, nil, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	top, err := declarations(dir, packageFiles(dir, filepath.Base(path), file.Name.Name))
	if err != nil {
		return nil, err
	}
	r.scopes = append(r.scopes, top)
	for _, spec := range file.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		pkg, err := importer.Import(importPath, dir)
		switch {
		case err != nil:
			return nil, err
		case spec.Name == nil:
			r.imports[pkg.Name] = pkg
		case spec.Name.Name == ".":
			exports, err := pkg.Exports()
			if err != nil {
				return nil, err
			}
			r.dotted = append(r.dotted, dotImport{pkg.Path, exports})
		default:
			r.imports[spec.Name.Name] = pkg
		}
	}
	for _, decl := range file.Decls {
		r.walk(decl)
	}
	if err := r.resolveSelections(saved); err != nil {
		return nil, err
	}
	slices.SortFunc(r.uses, func(a, b Use) int { return a.Pos.Offset - b.Pos.Offset })
	return r.uses, nil
}

// packageFiles returns the files that share a scope with the named one.
func packageFiles(dir, name, pkgName string) []string {
	pkg, _ := build.ImportDir(dir, 0)
	switch {
	case pkg.Name+"_test" == pkgName:
		return append(pkg.XTestGoFiles, name)
	case pkg.Name != pkgName:
		return []string{name}
	case strings.HasSuffix(name, "_test.go"):
		return slices.Concat(pkg.GoFiles, pkg.CgoFiles, pkg.TestGoFiles, []string{name})
	}
	return slices.Concat(pkg.GoFiles, pkg.CgoFiles, []string{name})
}

func (r *resolver) declared(name string) bool {
	return slices.ContainsFunc(r.scopes, func(scope map[string]Kind) bool { return scope[name] != Undefined })
}

func (r *resolver) record(id *ast.Ident, path string, kind Kind) {
	r.uses = append(r.uses, Use{r.fset.Position(id.Pos()), path, id.Name, kind})
}

func (r *resolver) use(id *ast.Ident) {
	if id.Name == "_" || r.declared(id.Name) {
		return
	}
	for _, pkg := range r.dotted {
		if kind, ok := pkg.exports.Lookup(id.Name); ok {
			r.record(id, pkg.path, kind)
			return
		}
	}
	kind, _ := Predeclared.Lookup(id.Name)
	r.record(id, "", kind)
}

// useSelector collects pkg.Name. Fields and methods would need types.
func (r *resolver) useSelector(sel *ast.SelectorExpr) {
	id, ok := sel.X.(*ast.Ident)
	if !ok || r.imports[id.Name] == nil || r.declared(id.Name) {
		r.walk(sel.X)
		return
	}
	r.selections = append(r.selections, selection{r.imports[id.Name], sel.Sel})
}

// resolveSelections looks up all the qualified names in the saved table,
// and reads a package's source only for a name that is not there.
func (r *resolver) resolveSelections(saved *SymbolTable) error {
	names := make([]string, len(r.selections))
	for i, s := range r.selections {
		names[i] = s.pkg.Path + "." + s.name.Name
	}
	for i, kind := range saved.Kinds(names) {
		s := r.selections[i]
		if kind == Undefined {
			exports, err := s.pkg.Exports()
			if err != nil {
				return err
			}
			kind = exports.Get(s.name.Name)
		}
		r.record(s.name, s.pkg.Path, kind)
	}
	return nil
}
