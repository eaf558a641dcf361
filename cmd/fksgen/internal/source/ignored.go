package source

import (
	"go/ast"
	"go/types"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// This file checks that a table can do without the file of its variable, if that has //go:build ignore.

const moveDeclaration = "move its declaration to a file that is built"

// checkBuiltType returns an error if a type of the table names something that no build has.
func (r *literalReader) checkBuiltType(typ scope.Type) error {
	for _, name := range typ.Names {
		if r.pkg.IsOnlyInIgnored(name) {
			return r.pos.Errorf("the table needs the type %s, but %s is declared only in this file, "+
				"which no build includes; "+moveDeclaration, typ.Source, name)
		}
	}
	return nil
}

// checkBuiltValue logs an error if a value cannot be written into the table, because its variable is in no build.
func (r *literalReader) checkBuiltValue(value ast.Expr, class valueClass) {
	if !r.pkg.HasIgnored() {
		return
	}

	pos := r.position(value)
	if name := r.pkg.IgnoredNameIn(value, r.info); name != "" {
		r.log.Errorf(pos, "this value names %s, which is declared only in this file, and no build includes that; "+
			moveDeclaration, name)
	} else if r.errorIn(value) != "" {
		r.logTypeError("value", value)
	} else if class.has(unique) || class.has(changing) {
		r.log.Errorf(pos, "the value %s would have to be read from %s, which no build includes, "+
			"because it calls a function or reads something that may change; "+
			"put it in a variable that is built and that nothing changes, and name that here",
			diag.Quote(types.ExprString(value)), r.source.Name)
	}
}
