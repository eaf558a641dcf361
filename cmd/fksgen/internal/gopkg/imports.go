package gopkg

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/fksgen/fksgen/codegen"
)

// This file chooses and checks the imports of the table's file.

// NameImports checks the imports of the -import flag, and returns them with each empty name set
// to the name of its package.
func (p *Package) NameImports(imports []codegen.Import) ([]codegen.Import, error) {
	if p.empty {
		return nil, nil
	}

	var named []codegen.Import
	for _, imp := range imports {
		pkg, err := p.Import(imp.Path)
		if err != nil {
			return nil, fmt.Errorf("-import %s: %s; check the path, or go get it", imp.Path, shortCause(err))
		}
		if err := p.CheckImport(pkg); err != nil {
			return nil, fmt.Errorf("-import %s: %v", imp.Path, err)
		}

		if imp.Name == "" {
			imp.Name = pkg.Name()
		}
		clashes := func(other codegen.Import) bool { return other.Name == imp.Name && other != imp }
		if slices.ContainsFunc(named, clashes) || p.Declares(imp.Name) {
			return nil, fmt.Errorf("-import %s: the name %s is taken; choose another, as in -import other=%s",
				imp.Path, imp.Name, imp.Path)
		}
		named = append(named, imp)
	}
	return named, nil
}

// shortCause returns the first line of an error from the go command, without the command's advice.
func shortCause(err error) string {
	line, _, _ := strings.Cut(strings.TrimSpace(err.Error()), "\n")
	return strings.TrimSuffix(line, "; to add it:")
}

// FindImport returns the path of the package meant by name, as in name.Symbol,
// or "" if there is none. It looks among the package's own imports and then in
// the standard library, and prefers a package that has all the symbols.
func (p *Package) FindImport(name string, symbols []string) (string, error) {
	if p.empty || p.Declares(name) {
		return "", nil
	}

	matching, lacking := p.splitBySymbols(p.ownImports(name), symbols)
	if len(matching) == 0 {
		stdMatching, stdLacking := p.splitBySymbols(p.stdImports(name), symbols)
		matching = stdMatching
		lacking = append(lacking, stdLacking...)
	}

	switch {
	case len(matching) > 1:
		return "", fmt.Errorf("%s could be %s; choose with -import", name, strings.Join(matching, " or "))
	case len(matching) == 1:
		return matching[0], nil
	case len(lacking) > 0:
		return lacking[0], nil // the type checker will say which symbol the package lacks
	}
	return "", nil
}

// splitBySymbols separates the packages that declare all the symbols from the packages that do not.
// It drops the packages that cannot be imported.
func (p *Package) splitBySymbols(paths, symbols []string) (matching, lacking []string) {
	for _, path := range paths {
		pkg, err := p.Import(path)
		if err != nil {
			continue
		}
		isMissing := func(symbol string) bool { return pkg.Scope().Lookup(symbol) == nil }
		if slices.ContainsFunc(symbols, isMissing) {
			lacking = append(lacking, path)
		} else {
			matching = append(matching, path)
		}
	}
	return matching, lacking
}

// ownImports returns the sorted paths that the package's files import under a name.
func (p *Package) ownImports(name string) []string {
	var paths []string
	for _, file := range p.Syntax() {
		// The user did not choose the imports of a generated file.
		if ast.IsGenerated(file) {
			continue
		}
		for _, spec := range file.Imports {
			path := importedPath(spec)
			if pkg := p.listed[path]; pkg != nil && importName(spec, pkg.Name) == name {
				paths = append(paths, path)
			}
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// stdImports returns the sorted paths of the public standard packages that have a name.
func (p *Package) stdImports(name string) []string {
	if p.std == nil {
		// If this fails, the name is reported as undefined.
		p.std, _ = packages.Load(p.target.listConfig(packages.NeedName), "std")
	}

	var paths []string
	for _, pkg := range p.std {
		elements := strings.Split(pkg.PkgPath, "/")
		isPublic := elements[0] != "vendor" && !slices.Contains(elements, "internal")
		if pkg.Name == name && isPublic {
			paths = append(paths, pkg.PkgPath)
		}
	}
	slices.Sort(paths)
	return paths
}

// CheckImport returns an error if the go command would not let the target import pkg.
func (p *Package) CheckImport(pkg *types.Package) error {
	path := ImportPath(pkg)
	isOwnTest := p.path == path+"_test"
	if pkg.Name() == "main" && !isOwnTest {
		return fmt.Errorf("%s is a program, which cannot be imported; move what the table needs into a package", path)
	}
	if !p.MayImport(path) {
		return fmt.Errorf("%s is internal, so this package cannot import it; "+
			"write the table into a package that may import it", path)
	}
	return nil
}

// MayImport reports whether the rule for internal packages lets the target import path.
func (p *Package) MayImport(path string) bool {
	i := strings.LastIndex("/"+path+"/", "/internal/")
	if i < 0 || p.target.alreadyImports(path) {
		return true
	}

	// For a/b/internal/c, the parent is "a/b/".
	parent := path[:i]
	if parent == "" {
		return p.inGoRoot
	}
	importer := strings.TrimSuffix(p.path, "_test")
	return strings.HasPrefix(importer+"/", parent)
}

// alreadyImports reports whether a file that fksgen did not generate imports path, in any build.
func (d Directory) alreadyImports(path string) bool {
	hasPath := func(imp fileImport) bool { return imp.path == path }
	for _, f := range d.files {
		if !f.generated && slices.ContainsFunc(f.imports, hasPath) {
			return true
		}
	}
	return false
}
