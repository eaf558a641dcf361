package source

import (
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
)

// Constants are those of a Go type. The key is a constant's name, and the value the constant.
type Constants struct {
	Type                  string
	TrimPrefix, Transform string
	LineComment           bool
}

// Origin implements [Source].
func (c Constants) Origin(folder gopkg.Folder) (place.Origin, error) {
	return declaration(folder, "type", c.Type, c.Type+"ByName")
}

// Read implements [Source].
func (c Constants) Read(scope *value.Scope, log *diag.Log) (row.Set, error) {
	pkg, err := scope.Package()
	if err != nil {
		return row.Set{}, err
	}
	enum, err := pkg.Enum(c.Type, log)
	if err != nil {
		return row.Set{}, err
	}
	set, files := row.Set{KeyType: "string", ValueType: c.Type}, []string{enum.Pos.File}
	for _, constant := range enum.Constants {
		set.Rows = append(set.Rows, row.Row{Pos: constant.Pos, Key: row.Quoted.Cell(c.keyOf(constant)), Cells: []row.Cell{row.Go.Cell(constant.Name)}})
		files = append(files, constant.Pos.File)
	}
	if set.Constraint = gopkg.Constraint(files); set.Constraint != gopkg.Constraint(files[:1]) {
		log.Warnf(enum.Pos, "some constants of %s are not in every build that has the type, so the table is only built for %q; "+
			"move them beside the type, or generate a table for each system with -output", c.Type, set.Constraint)
	}
	return set, nil
}

func (c Constants) keyOf(constant gopkg.Constant) string {
	if c.LineComment && constant.Comment != "" {
		return constant.Comment
	}
	key := strings.TrimPrefix(constant.Name, c.TrimPrefix)
	if transform := naming.Transforms[c.Transform]; transform != nil {
		return transform(key)
	}
	return key
}
