package main

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"maps"
	"path/filepath"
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
	Name, Path string
	// Exports reads the source the first time it is called. The symbols never change afterwards.
	Exports func() (*fks.Map[string, Kind], error)
}

// An Importer reads each package once.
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
	cache[path] = &Package{found.Name, path, sync.OnceValues(func() (*fks.Map[string, Kind], error) {
		symbols, err := declarations(found.Dir, append(found.GoFiles, found.CgoFiles...))
		if err != nil {
			return nil, err
		}
		maps.DeleteFunc(symbols, func(name string, _ Kind) bool { return !token.IsExported(name) })
		return fks.Freeze(symbols)
	})}
	return cache[path], nil
}

// declarations returns the top-level names of the files in dir.
func declarations(dir string, names []string) (map[string]Kind, error) {
	symbols := map[string]Kind{}
	for _, name := range names {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				if decl.Recv == nil {
					symbols[decl.Name.Name] = Func
				}
			case *ast.GenDecl:
				for _, spec := range decl.Specs {
					switch spec := spec.(type) {
					case *ast.TypeSpec:
						symbols[spec.Name.Name] = Type
					case *ast.ValueSpec:
						for _, id := range spec.Names {
							symbols[id.Name] = Kind(decl.Tok.String())
						}
					}
				}
			}
		}
	}
	return symbols, nil
}
