// Package source turns each place where users keep their keys into rows.
// A source is one file here, and knows nothing of tables.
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
	// A fault in one row goes to log. The error is for one that ends the reading.
	Read(scope *value.Scope, log *diag.Log) (row.Set, error)
}

// declaration finds where a folder declares name, which is the given kind of thing.
func declaration(r place.Request, kind, name, table string) (place.Origin, error) {
	folder := gopkg.Open(cmp.Or(r.Dir, "."), r.Tags)
	dir := diag.Pos{File: folder.Dir}
	if info, err := os.Stat(folder.Dir); err != nil || !info.IsDir() {
		return place.Origin{}, dir.Errorf("not a folder; give the directory of the package that declares %s", name)
	}
	if site, ok := folder.Find(name); ok {
		return place.Origin{Name: name, Table: table, Location: site, Directory: folder}, nil
	}
	if site, ok := folder.FindExcluded(name); ok {
		return place.Origin{}, site.Pos.Errorf("build constraints leave out this file, which declares %s; set -tags, GOOS or GOARCH to include it", name)
	}
	if kind == "variable" {
		return place.Origin{}, folder.NoVariable(name)
	}
	return place.Origin{}, dir.Errorf("no Go file in this folder declares a %s %s; check the name, or give the package's folder", kind, name)
}
