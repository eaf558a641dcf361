// Package source reads keys and values, and returns them as rows of text.
// It does not depend on how tables are built.
//
// Start at [Source]. It has three implementations:
//
//   - [File] reads a key file, for -keys.
//   - [Constants] reads the constants of a type, for -type.
//   - [Variable] reads the literal of a map, a slice or an array, for -var.
package source

import (
	"cmp"
	"os"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// A Source is somewhere that keys come from.
type Source interface {
	// Origin finds the keys without reading them.
	Origin(place.Request) (place.Origin, error)
	// Read returns the rows, with types and expressions as scope spells them.
	// It logs an error in a single row, and returns an error if it cannot continue.
	Read(s *scope.Scope, log *diag.Log) (row.Set, error)
}

// openDirectory opens the requested directory, which is to declare name.
func openDirectory(r place.Request, name string) (gopkg.Directory, error) {
	path := cmp.Or(r.Dir, ".")
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		pos := diag.Pos{File: path}
		return gopkg.Directory{}, pos.Errorf("this is not a directory; "+
			"give the directory of the package that declares %s", name)
	}
	return gopkg.Open(path, r.Tags), nil
}

// findDeclaration finds where dir declares name, and returns that place as the origin of a table.
// If no build declares the name, it returns the error that notFound makes.
func findDeclaration(dir gopkg.Directory, name, table string, notFound func() error) (place.Origin, error) {
	if location, ok := dir.Find(name); ok {
		return place.Origin{Name: name, Table: table, Location: location, Directory: dir}, nil
	}
	if location, ok := dir.FindExcluded(name); ok {
		return place.Origin{}, location.Pos.Errorf("build constraints leave out this file, which declares %s; "+
			"set -tags, GOOS or GOARCH to include it", name)
	}
	return place.Origin{}, notFound()
}
