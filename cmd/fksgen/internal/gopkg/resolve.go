package gopkg

import (
	"fmt"
	"go/ast"
	"go/types"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/fksgen/fksgen/codegen"
)

// Declares reports whether the package declares name at its top level, in this build.
func (p *Package) Declares(name string) bool {
	return slices.ContainsFunc(p.files, func(c *contents) bool { return c.declared[name].outline != nil })
}

// IsDeclared reports whether the package declares name in any build, or in its tests.
func (t Target) IsDeclared(name string) bool {
	return slices.ContainsFunc(t.all, func(f *file) bool {
		return f.pkg == t.Package && filepath.Base(f.path) != t.Output && f.contents().declared[name].outline != nil
	})
}

// NameImports returns imports with each empty name set to that of its package.
func (p *Package) NameImports(imports []codegen.Import) ([]codegen.Import, error) {
	if p.empty {
		return nil, nil
	}
	var named []codegen.Import
	for _, imp := range imports {
		pkg, err := p.Import(imp.Path)
		if err != nil {
			cause, _, _ := strings.Cut(strings.TrimSpace(err.Error()), "\n")
			return nil, fmt.Errorf("-import %s: %s; check the path, or go get it", imp.Path, strings.TrimSuffix(cause, "; to add it:"))
		}
		if err := p.CheckImport(pkg); err != nil {
			return nil, fmt.Errorf("-import %s: %v", imp.Path, err)
		}
		if imp.Name == "" {
			imp.Name = pkg.Name()
		}
		if slices.ContainsFunc(named, func(other codegen.Import) bool { return other.Name == imp.Name && other != imp }) || p.Declares(imp.Name) {
			return nil, fmt.Errorf("-import %s: the name %s is taken; choose another, as in -import other=%[1]s", imp.Path, imp.Name)
		}
		named = append(named, imp)
	}
	return named, nil
}

// FindImport returns the path of the package meant by name, as in name.Symbol,
// or "" if there is none. It looks among the package's own imports and then in
// the standard library, and prefers a package that has all the symbols.
func (p *Package) FindImport(name string, symbols []string) (string, error) {
	if p.empty || p.Declares(name) {
		return "", nil
	}
	fallback := ""
	for _, candidates := range []func(string) []string{p.ownImports, p.stdImports} {
		var fitting []string
		for _, path := range candidates(name) {
			pkg, err := p.Import(path)
			if err != nil {
				continue
			}
			if fallback == "" {
				fallback = path
			}
			if !slices.ContainsFunc(symbols, func(s string) bool { return pkg.Scope().Lookup(s) == nil }) {
				fitting = append(fitting, path)
			}
		}
		if len(fitting) > 1 {
			return "", fmt.Errorf("%s could be %s; choose with -import", name, strings.Join(fitting, " or "))
		} else if len(fitting) == 1 {
			return fitting[0], nil
		}
	}
	// The type checker will say which symbol this one lacks.
	return fallback, nil
}

func (p *Package) ownImports(name string) (paths []string) {
	for _, file := range syntaxOf(p.files) {
		// The user did not choose the imports of a generated file.
		if ast.IsGenerated(file) {
			continue
		}
		for _, spec := range file.Imports {
			path, _ := strconv.Unquote(spec.Path.Value)
			pkg := p.imports[path]
			if pkg != nil && (spec.Name == nil && pkg.Name == name || spec.Name != nil && spec.Name.Name == name) {
				paths = append(paths, path)
			}
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

func (p *Package) stdImports(name string) (paths []string) {
	if p.std == nil {
		// If this fails, the name is reported as undefined.
		p.std, _ = packages.Load(p.config(packages.NeedName), "std")
	}
	for _, pkg := range p.std {
		parts := strings.Split(pkg.PkgPath, "/")
		if pkg.Name == name && !slices.Contains(parts, "internal") && parts[0] != "vendor" {
			paths = append(paths, pkg.PkgPath)
		}
	}
	slices.Sort(paths)
	return paths
}

// CheckImport returns an error if the go command would not let the target import pkg.
func (p *Package) CheckImport(pkg *types.Package) error {
	switch path := ImportPath(pkg); {
	case pkg.Name() == "main" && path+"_test" != p.path:
		return fmt.Errorf("%s is a program, which cannot be imported; move what the table needs into a package", path)
	case !p.MayImport(path):
		return fmt.Errorf("%s is internal, so this package cannot import it; write the table into a package that may import it", path)
	}
	return nil
}

// MayImport reports whether the rule for internal packages lets the target import path.
func (p *Package) MayImport(path string) bool {
	i := strings.LastIndex("/"+path+"/", "/internal/")
	switch {
	case i < 0 || slices.ContainsFunc(p.target.all, func(f *file) bool {
		return !f.generated && slices.ContainsFunc(f.imports, func(imp fileImport) bool { return imp.path == path })
	}):
		return true
	case i == 0:
		return p.inGoRoot
	}
	return strings.HasPrefix(strings.TrimSuffix(p.path, "_test")+"/", path[:i])
}
