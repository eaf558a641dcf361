// Package scope resolves names, types and expressions as the compiler will resolve them in a
// table's file: in the user's package, and with the imports of that file.
//
// A [Scope] starts without the package, so that plain data needs no go command, and loads the
// package when a question needs it. It also chooses the name of each import.
// Start reading at [Scope.Type], and then read [Scope.CheckValues].
package scope

import (
	"go/types"
	"sync"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/codegen"
)

// A Scope is the scope of one table's file.
type Scope struct {
	target gopkg.Target
	table  string           // the table's identifier
	given  []codegen.Import // by -import; a name may be empty

	pkg      *gopkg.Package // empty until it is loaded
	isLoaded bool
	loadErr  error

	imports map[string]string // the path of each import, by its name

	// These fields only save work.
	hasGoFiles func() bool
	guessed    map[string]string // the path that a name would have if it were imported, or ""
	types      map[string]Type   // by their source
}

// New returns the scope of the named table, with the imports that the user gave.
func New(target gopkg.Target, table string, imports []codegen.Import) *Scope {
	hasGoFiles := func() bool {
		return target.PackageName(target.Output) != ""
	}
	return &Scope{
		target:     target,
		table:      table,
		given:      imports,
		pkg:        gopkg.Empty(target.Package),
		imports:    map[string]string{},
		hasGoFiles: sync.OnceValue(hasGoFiles),
		guessed:    map[string]string{},
		types:      map[string]Type{},
	}
}

// Detached returns a scope that has only the predeclared names, and never runs the go command.
func Detached(pkg, table string) *Scope {
	s := New(gopkg.Target{Package: pkg}, table, nil)
	s.isLoaded = true
	return s
}

// Table returns the table's identifier.
func (s *Scope) Table() string { return s.table }

// Target returns the package and the file that the table is written to.
func (s *Scope) Target() gopkg.Target { return s.target }

// Package returns the table's package, and loads it if necessary.
func (s *Scope) Package() (*gopkg.Package, error) {
	if !s.isLoaded && s.loadErr == nil {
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
	s.pkg = pkg
	s.isLoaded = true
	return nil
}

// CanName reports whether the table's file may refer to obj.
func (s *Scope) CanName(obj types.Object) bool {
	home := obj.Pkg()
	if home == nil || gopkg.IsTarget(home) {
		return true
	}
	return obj.Exported() && s.pkg.MayImport(gopkg.ImportPath(home))
}
