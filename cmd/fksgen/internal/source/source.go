// Package source reads keys from a key file, a variable or a type's constants,
// and returns them as rows. It does not depend on how tables are built.
package source

import (
	"cmp"
	"os"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
)

// A Source is somewhere that keys come from.
type Source interface {
	// Origin finds the keys without reading them.
	Origin(place.Request) (place.Origin, error)
	// Read returns the rows, with types and expressions as scope spells them.
	// It logs an error in a single row, and returns an error if it cannot continue.
	Read(scope *value.Scope, log *diag.Log) (row.Set, error)
}

// declaration finds where a directory declares name, which is the given kind of thing.
func declaration(r place.Request, kind, name, table string) (place.Origin, error) {
	directory := gopkg.Open(cmp.Or(r.Dir, "."), r.Tags)
	dir := diag.Pos{File: directory.Dir}
	if info, err := os.Stat(directory.Dir); err != nil || !info.IsDir() {
		return place.Origin{}, dir.Errorf("this is not a directory; give the directory of the package that declares %s", name)
	}
	if site, ok := directory.Find(name); ok {
		return place.Origin{Name: name, Table: table, Location: site, Directory: directory}, nil
	}
	if site, ok := directory.FindExcluded(name); ok {
		return place.Origin{}, site.Pos.Errorf("build constraints leave out this file, which declares %s; set -tags, GOOS or GOARCH to include it", name)
	}
	if kind == "variable" {
		return place.Origin{}, directory.NoVariable(name)
	}
	return place.Origin{}, dir.Errorf("no Go file in this directory declares a %s %s; check the name, or give the package's directory", kind, name)
}
