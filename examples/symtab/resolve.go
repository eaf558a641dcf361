package main

import (
	"fmt"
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
	Path string // the import path of the name's package, if the name is imported
	Name string
	Kind Kind
}

func (u Use) String() string {
	name := strings.TrimPrefix(u.Path+"."+u.Name, ".")
	if u.Kind == Undefined {
		return fmt.Sprintf("%v: undefined: %s", u.Pos, name)
	}
	return fmt.Sprintf("%v: %s %s", u.Pos, u.Kind, name)
}

// A resolver collects the uses in a file.
type resolver struct {
	fset       *token.FileSet
	imports    map[string]*Package // by the name that the file gives each package
	dotImports []dotImport

	// scopes holds the open scopes, from the package's scope to the innermost.
	// They change during the walk, so they are Go maps and not static tables.
	scopes []map[string]Kind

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

	files := packageFiles(dir, filepath.Base(path), file.Name.Name)
	packageScope, err := declarations(dir, files)
	if err != nil {
		return nil, err
	}
	r.scopes = append(r.scopes, packageScope)

	for _, spec := range file.Imports {
		if err := r.addImport(spec, importer, dir); err != nil {
			return nil, err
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

// addImport makes a package's names available to the file, which is in dir.
func (r *resolver) addImport(spec *ast.ImportSpec, importer Importer, dir string) error {
	path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked the quotes
	pkg, err := importer.Import(path, dir)
	if err != nil {
		return err
	}

	name := pkg.Name
	if spec.Name != nil {
		name = spec.Name.Name
	}
	if name != "." {
		r.imports[name] = pkg
		return nil
	}

	exports, err := pkg.Exports()
	if err != nil {
		return err
	}
	r.dotImports = append(r.dotImports, dotImport{path: pkg.Path, exports: exports})
	return nil
}

// packageFiles returns the files in dir that share a scope with the named file, which is in
// package pkgName.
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

// declared reports whether an open scope has the name.
func (r *resolver) declared(name string) bool {
	for _, scope := range r.scopes {
		if scope[name] != Undefined {
			return true
		}
	}
	return false
}

func (r *resolver) record(id *ast.Ident, path string, kind Kind) {
	pos := r.fset.Position(id.Pos())
	r.uses = append(r.uses, Use{Pos: pos, Path: path, Name: id.Name, Kind: kind})
}

// use resolves a name that has no qualifier.
func (r *resolver) use(id *ast.Ident) {
	if id.Name == "_" || r.declared(id.Name) {
		return
	}

	for _, pkg := range r.dotImports {
		if kind, ok := pkg.exports.Lookup(id.Name); ok {
			r.record(id, pkg.path, kind)
			return
		}
	}

	kind, _ := Predeclared.Lookup(id.Name) // Undefined, if the name is not in the table
	r.record(id, "", kind)
}

// useSelector saves a name of the form pkg.Name for resolveSelections. It ignores the names of
// fields and methods, because resolving those needs types.
func (r *resolver) useSelector(sel *ast.SelectorExpr) {
	id, ok := sel.X.(*ast.Ident)
	if !ok || r.imports[id.Name] == nil || r.declared(id.Name) {
		r.walk(sel.X)
		return
	}
	r.selections = append(r.selections, selection{pkg: r.imports[id.Name], name: sel.Sel})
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
