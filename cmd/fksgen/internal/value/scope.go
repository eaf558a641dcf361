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
	"github.com/fksgen/fksgen/internal/generated"
)

// A Scope is where the types and expressions of one table are resolved: its package,
// and the imports of its file. It starts without the package, so that plain data
// needs no go command, and loads it only when it is needed.
type Scope struct {
	target gopkg.Target
	table  string
	given  []codegen.Import // a name may be empty

	pkg     *gopkg.Package
	loaded  bool
	loadErr error
	isEmpty func() bool                // of Go files
	guessed map[string]string          // like imports, for names that may only be text
	imports map[string]string          // paths by name
	symbols map[string]map[string]bool // what follows each name that stands before a dot
	types   map[string]Type            // by their source
	needs   gopkg.Needs
	varying []string // the constants that have other values on other systems
}

// NewScope returns the scope of the named table, with the imports that the user gave.
func NewScope(target gopkg.Target, table string, imports []codegen.Import) *Scope {
	return &Scope{
		target: target, table: table, given: imports, pkg: gopkg.Empty(target.Package),
		imports: map[string]string{}, symbols: map[string]map[string]bool{}, types: map[string]Type{}, guessed: map[string]string{},
		needs:   gopkg.Needs{Names: map[string]bool{}, Embedded: map[string]bool{}},
		isEmpty: sync.OnceValue(func() bool { return target.PackageName(target.Output) == "" }),
	}
}

// Package loads the table's package.
func (s *Scope) Package() (*gopkg.Package, error) {
	if !s.loaded && s.loadErr == nil {
		s.loadErr = s.load()
	}
	return s.pkg, s.loadErr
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

// retryWithPackage runs step, and if that fails without the package, once more with it.
func (s *Scope) retryWithPackage(log *diag.Log, step func(*diag.Log) error) error {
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

// recordSelector records that an expression has name.symbol in it.
func (s *Scope) recordSelector(name, symbol string) {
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
	for name, path := range s.imports {
		if generated.Reserves(s.table, name) {
			return fmt.Errorf("the table and the package %s both need the name %s; choose another -name", path, name)
		}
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
func (s *Scope) Qualify(pkg *types.Package) string { return s.QualifyAvoiding(pkg, nil) }

// QualifyAvoiding is like Qualify, for a place where local declarations hide some names.
func (s *Scope) QualifyAvoiding(pkg *types.Package, hidden []string) string {
	if gopkg.IsTarget(pkg) {
		return ""
	}
	for _, imp := range s.importList() {
		if imp.Path == gopkg.ImportPath(pkg) && !slices.Contains(hidden, imp.Name) {
			return imp.Name
		}
	}
	name := pkg.Name()
	for s.imports[name] != "" || s.target.IsDeclared(name) || types.Universe.Lookup(name) != nil || name == s.table || name == generated.TypeName(s.table) || slices.Contains(hidden, name) {
		name += "_"
	}
	s.imports[name] = gopkg.ImportPath(pkg)
	return name
}

// IsForOneSystem reports whether the name of the table's file limits the systems that build it.
func (s *Scope) IsForOneSystem() bool { return gopkg.NamesSystem(s.target.Output) }

// HasFixedConstants reports whether the name of the table's file fixes both the operating system and the architecture.
func (s *Scope) HasFixedConstants() bool { return gopkg.NamesPlatform(s.target.Output) }

// Imports returns the packages that the table's file may refer to.
func (s *Scope) Imports() []codegen.Import { return s.importList() }

// Varying returns the constants in the table that have other values on other systems. It may repeat some.
func (s *Scope) Varying() []string { return s.varying }

// CanName reports whether the table's file may refer to obj.
func (s *Scope) CanName(obj types.Object) bool {
	home := obj.Pkg()
	return home == nil || gopkg.IsTarget(home) || obj.Exported() && s.pkg.MayImport(gopkg.ImportPath(home))
}

// Constraint returns the build constraint for all that the table names, and that of its source alone.
func (s *Scope) Constraint(source string) (all, ofSource string) {
	s.needs.Source = source
	return s.target.Constraint(s.table, s.needs), s.target.Constraint(s.table, gopkg.Needs{Source: source})
}

// GeneratedFile describes one of the table's files, so that it can be checked for conflicts.
func (s *Scope) GeneratedFile(src []byte, predeclared func() []string) gopkg.GeneratedFile {
	return gopkg.GeneratedFile{Table: s.table, Source: src, Predeclared: predeclared, UserNames: s.needs.Names, Import: func(path string) *types.Package {
		pkg, err := s.Package()
		if err != nil {
			return nil
		}
		imported, _ := pkg.Import(path)
		return imported
	}}
}

func mark(set map[string]bool, names []string) {
	for _, name := range names {
		set[name] = true
	}
}
