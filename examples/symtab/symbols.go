package main

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/fksgen/fksgen/fks"
)

//go:generate go tool fksgen -keys predeclared.txt -value-type Kind

// Kind is what a name stands for.
type Kind string

// The kinds.
const (
	Const   Kind = "const"
	Type    Kind = "type"
	Var     Kind = "var"
	Func    Kind = "func"
	Builtin Kind = "builtin"
	Nil     Kind = "nil"

	Undefined Kind = ""
)

// A Package is an imported package.
type Package struct {
	Name string
	Path string

	// Exports returns the exported symbols. It reads the source the first time it is called.
	Exports func() (*fks.Map[string, Kind], error)
}

// An Importer finds packages. It keeps them by import path, so that each is read only once.
type Importer map[string]*Package

// Import returns the package that a file in dir gets by importing path.
func (cache Importer) Import(path, dir string) (*Package, error) {
	if pkg := cache[path]; pkg != nil {
		return pkg, nil
	}
	found, err := build.Import(path, dir, 0)
	if err != nil {
		return nil, err
	}

	readExports := func() (*fks.Map[string, Kind], error) { return exportsOf(found) }
	pkg := &Package{Name: found.Name, Path: path, Exports: sync.OnceValues(readExports)}
	cache[path] = pkg
	return pkg, nil
}

// exportsOf reads the exported symbols of a package. They never change, so they go in a static table.
func exportsOf(pkg *build.Package) (*fks.Map[string, Kind], error) {
	symbols, err := declarations(pkg.Dir, slices.Concat(pkg.GoFiles, pkg.CgoFiles))
	if err != nil {
		return nil, err
	}
	maps.DeleteFunc(symbols, func(name string, _ Kind) bool { return !token.IsExported(name) })
	return fks.Freeze(symbols)
}

// declarations returns the top-level names that the named files in dir declare.
func declarations(dir string, files []string) (map[string]Kind, error) {
	symbols := map[string]Kind{}
	for _, name := range files {
		path := filepath.Join(dir, name)
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for _, decl := range file.Decls {
			addDeclaration(symbols, decl)
		}
	}
	return symbols, nil
}

// addDeclaration adds the names that decl declares to symbols.
func addDeclaration(symbols map[string]Kind, decl ast.Decl) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv == nil {
			symbols[decl.Name.Name] = Func
		}

	case *ast.GenDecl:
		kind := Kind(decl.Tok.String()) // Const, Type and Var are spelled like their keywords
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				symbols[spec.Name.Name] = kind
			case *ast.ValueSpec:
				for _, id := range spec.Names {
					symbols[id.Name] = kind
				}
			}
		}
	}
}
