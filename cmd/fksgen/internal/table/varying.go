package table

import (
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
)

// setVarying tells spec which constants have other values on other systems. It needs spec's constraint.
func setVarying(spec *codegen.Spec, file diag.Pos, scope *value.Scope, log *diag.Log) {
	if spec.Varying = scope.Varying(); spec.Varying != nil && spec.Constraint == "" && !scope.IsForOneSystem() {
		log.Warnf(file, "%s has other values on other systems, where the table will be correct but slow, because it compares a query with each key; "+
			"to avoid that, generate a table for each system, with an -output such as keys_linux_amd64.go", spec.Varying[0])
	}
}
