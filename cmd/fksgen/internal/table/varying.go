package table

import (
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
)

// setVarying tells spec which constants have other values on other systems. It needs spec's constraint.
func setVarying(spec *codegen.Spec, k *keys, scope *value.Scope, log *diag.Log) error {
	const remedy = "generate a table for each system, with an -output such as keys_linux_amd64.go"
	file := diag.Pos{File: k.rows[0].Pos.File}
	limited := spec.Constraint != "" || scope.IsForOneSystem()
	if key := k.Varying(len(k.rows)); key != "" && k.fold != Exact {
		if limited {
			return nil // the compiler checks the value, as it does for any other constant
		}
		return file.Errorf("the key %s has other values on other systems, which -ignore-case cannot handle; write its value out, or %s", key, remedy)
	}
	if spec.Varying = scope.Varying(); spec.Varying != nil && !limited {
		log.Warnf(file, "%s has other values on other systems, where the table will be correct but slow, because it compares a query with each key; to avoid that, %s", spec.Varying[0], remedy)
	}
	return nil
}
