package value

import (
	"fmt"
	"go/types"
	"maps"
	"slices"
	"sync"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/codegen"
)

// A Scope is where the types and expressions of one table are resolved: its package,
// and the imports of its file. It starts without the package, so that plain data
// needs no go command, and loads it when something cannot do without.
type Scope struct {
	target gopkg.Target
	table  string
	given  []codegen.Import // a name may be empty

	pkg        *gopkg.Package
	loaded     bool
	unloadable error
	isEmpty    func() bool                // of Go files
	guessed    map[string]string          // like imports, for names that may be mere text
	imports    map[string]string          // paths by name
	symbols    map[string]map[string]bool // what follows each name that stands before a dot
	types      map[string]Type            // by their source
}

// NewScope returns the scope of the named table, with the imports that the user gave.
func NewScope(target gopkg.Target, table string, imports []codegen.Import) *Scope {
	return &Scope{
		target: target, table: table, given: imports, pkg: gopkg.Empty(target.Package),
		imports: map[string]string{}, symbols: map[string]map[string]bool{}, types: map[string]Type{}, guessed: map[string]string{},
		isEmpty: sync.OnceValue(func() bool { return target.PackageName(target.Output) == "" }),
	}
}

// Package loads the table's package.
func (s *Scope) Package() (*gopkg.Package, error) {
	if !s.loaded && s.unloadable == nil {
		s.unloadable = s.load()
	}
	return s.pkg, s.unloadable
}

func (s *Scope) load() error {
	pkg, err := gopkg.Load(s.target)
	if err != nil {
		return err
	}
	given, err := pkg.NameImports(s.given)
	if err != nil {
		return err
	}
	for _, imp := range given {
		s.imports[imp.Name] = imp.Path
	}
	s.pkg, s.loaded = pkg, true
	return nil
}

// attempt runs step, and if that fails without the package, once more with it.
func (s *Scope) attempt(log *diag.Log, step func(*diag.Log) error) error {
	if s.loaded {
		return step(log)
	}
	var first diag.Log
	if first.With(step(&first)) == nil {
		log.Merge(&first)
		return nil
	}
	if _, err := s.Package(); err != nil {
		log.Merge(&first)
		return err
	}
	return step(log)
}

// note records that an expression has name.symbol in it.
func (s *Scope) note(name, symbol string) {
	if s.symbols[name] == nil {
		s.symbols[name] = map[string]bool{}
	}
	s.symbols[name][symbol] = true
}

// findImports finds a package for each name before a dot that has none yet.
func (s *Scope) findImports() error {
	for _, name := range slices.Sorted(maps.Keys(s.symbols)) {
		if s.imports[name] != "" {
			continue
		}
		path, err := s.pkg.FindImport(name, slices.Collect(maps.Keys(s.symbols[name])))
		if err != nil {
			return err
		}
		if path != "" {
			s.imports[name] = path
		}
	}
	if path := s.imports[s.table]; path != "" {
		return fmt.Errorf("the table and the package %s are both called %s; choose another -name", path, s.table)
	}
	return nil
}

func (s *Scope) importList() (list []codegen.Import) {
	for _, name := range slices.Sorted(maps.Keys(s.imports)) {
		list = append(list, codegen.Import{Name: name, Path: s.imports[name]})
	}
	return list
}

// Qualify returns the name by which the table's file refers to pkg, and imports it.
func (s *Scope) Qualify(pkg *types.Package) string {
	if gopkg.IsTarget(pkg) {
		return ""
	}
	for _, imp := range s.importList() {
		if imp.Path == gopkg.ImportPath(pkg) {
			return imp.Name
		}
	}
	name := pkg.Name()
	for s.imports[name] != "" || s.pkg.Declares(name) || name == s.table {
		name += "_"
	}
	s.imports[name] = gopkg.ImportPath(pkg)
	return name
}

// CanName reports whether the table's file may refer to obj.
func (s *Scope) CanName(obj types.Object) bool {
	home := obj.Pkg()
	return home == nil || gopkg.IsTarget(home) || obj.Exported() && s.pkg.MayImport(gopkg.ImportPath(home))
}
