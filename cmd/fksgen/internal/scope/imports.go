package scope

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/generated"
)

// Imports returns the packages that the table's file may refer to, in the order of their names.
// Package codegen drops those that the file does not use.
func (s *Scope) Imports() []codegen.Import {
	var list []codegen.Import
	for _, name := range slices.Sorted(maps.Keys(s.imports)) {
		list = append(list, codegen.Import{Name: name, Path: s.imports[name]})
	}
	return list
}

// Qualify returns the name by which the table's file refers to pkg. It chooses a name
// the first time, and returns the same name afterward. It is a [types.Qualifier].
func (s *Scope) Qualify(pkg *types.Package) string {
	return s.QualifyAvoiding(pkg, nil)
}

// QualifyAvoiding is like [Scope.Qualify], for a place where local declarations hide some names.
func (s *Scope) QualifyAvoiding(pkg *types.Package, hidden []string) string {
	if gopkg.IsTarget(pkg) {
		return ""
	}
	path := gopkg.ImportPath(pkg)
	for _, imp := range s.Imports() {
		if imp.Path == path && !slices.Contains(hidden, imp.Name) {
			return imp.Name
		}
	}

	name := pkg.Name()
	for s.isTaken(name) || slices.Contains(hidden, name) {
		name += "_"
	}
	s.imports[name] = path
	return name
}

// isTaken reports whether name already has a meaning in the table's file.
func (s *Scope) isTaken(name string) bool {
	if name == s.table || name == generated.TypeName(s.table) {
		return true
	}
	return s.imports[name] != "" || s.target.IsDeclared(name) || types.Universe.Lookup(name) != nil
}

// importQualifiers finds a package for each name in node that stands before a dot and is not imported yet.
func (s *Scope) importQualifiers(node ast.Node) error {
	selectors := selectorsIn(node)
	for _, name := range slices.Sorted(maps.Keys(selectors)) {
		if s.imports[name] != "" {
			continue
		}
		symbols := slices.Collect(maps.Keys(selectors[name]))
		path, err := s.pkg.FindImport(name, symbols)
		if err != nil {
			return err
		}
		if path != "" {
			s.imports[name] = path
		}
	}
	return nil
}

// selectorsIn returns, for each name that stands before a dot in node, the set of names that follow the dot.
func selectorsIn(node ast.Node) map[string]map[string]bool {
	selectors := map[string]map[string]bool{}
	for inner := range ast.Preorder(node) {
		selector, ok := inner.(*ast.SelectorExpr)
		if !ok {
			continue
		}
		qualifier, ok := selector.X.(*ast.Ident)
		if !ok {
			continue
		}
		if selectors[qualifier.Name] == nil {
			selectors[qualifier.Name] = map[string]bool{}
		}
		selectors[qualifier.Name][selector.Sel.Name] = true
	}
	return selectors
}

// checkImportNames returns an error if an import has a name that the table declares.
func (s *Scope) checkImportNames() error {
	for _, imp := range s.Imports() {
		if generated.Reserves(s.table, imp.Name) {
			return fmt.Errorf("the table and the package %s both need the name %s; choose another -name",
				imp.Path, imp.Name)
		}
	}
	return nil
}

// addImports declares all of the scope's imports in file.
// They have no positions, so an unused import is not mistaken for an error in a value.
func (s *Scope) addImports(file *ast.File) {
	decl := &ast.GenDecl{Tok: token.IMPORT}
	for _, imp := range s.Imports() {
		path := &ast.BasicLit{Kind: token.STRING, Value: strconv.Quote(imp.Path)}
		decl.Specs = append(decl.Specs, &ast.ImportSpec{Name: ast.NewIdent(imp.Name), Path: path})
	}
	file.Decls = slices.Insert(file.Decls, 0, ast.Decl(decl))
}

// importsUsedIn returns the imports that node refers to.
func importsUsedIn(node ast.Node, info *types.Info) []codegen.Import {
	var imports []codegen.Import
	for inner := range ast.Preorder(node) {
		id, ok := inner.(*ast.Ident)
		if !ok {
			continue
		}
		name, ok := info.Uses[id].(*types.PkgName)
		if !ok {
			continue
		}
		imp := codegen.Import{Name: name.Name(), Path: gopkg.ImportPath(name.Imported())}
		if !slices.Contains(imports, imp) {
			imports = append(imports, imp)
		}
	}
	return imports
}

// checkAllowed returns an error if the go command would not let the table's package have one of the imports.
func (s *Scope) checkAllowed(imports []codegen.Import) error {
	for _, imp := range imports {
		pkg, err := s.pkg.Import(imp.Path)
		if err != nil {
			continue // The type checker has reported each use of this import.
		}
		if err := s.pkg.CheckImport(pkg); err != nil {
			return err
		}
	}
	return nil
}
