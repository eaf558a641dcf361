// Package table builds a table from evaluated keys and values. It adds what depends on the
// builds of the package, and rewords the errors of package codegen. Start reading at [Build].
package table

import (
	"errors"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/evaluate"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/keyset"
)

// heavyExpressions is the number of expressions that costs the compiler seconds and hundreds of megabytes.
const heavyExpressions = 100_000

// Build completes spec, which has what the flags decide, and builds it for a file of target.
// The result is valid only if log also has no errors.
func Build(spec codegen.Spec, input evaluate.Result, target gopkg.Target, log *diag.Log) (*codegen.Table, error) {
	spec.Keys = input.Keys
	spec.Values = input.Values
	spec.Default = input.Default
	spec.IgnoreCase = input.IgnoreCase == keyset.ASCII
	spec.IgnoreUnicodeCase = input.IgnoreCase == keyset.Unicode
	spec.Variable = input.Variable
	spec.Varying = input.Varying
	spec.Constraint = constraint(spec.Name, input, target, log)

	isForEverySystem := spec.Constraint == "" && !gopkg.HasSystemSuffix(target.Output)
	if len(spec.Varying) > 0 && isForEverySystem {
		log.Warnf(input.File, "%s has other values on other systems, where the table will be correct but slow, "+
			"because it compares a query with each key; to avoid that, generate a table for each system, "+
			"with an -output such as keys_linux_amd64.go", spec.Varying[0])
	}

	built, err := codegen.Build(spec)
	if unsuited, ok := errors.AsType[*fks.LayoutError](err); ok {
		return nil, input.File.Errorf("-layout %s does not suit these keys: %s; "+
			"remove the flag, because two-level suits any set of keys", spec.Layout, unsuited.Reason)
	}
	if _, ok := errors.AsType[*fks.DuplicateError](err); ok {
		input.LogDuplicates(log)
		return nil, nil
	}
	if err != nil {
		return nil, err
	}

	if built.Unpacked() > heavyExpressions {
		log.Warnf(input.File, "%d values are expressions that cannot be packed, so the table will be slow to compile; "+
			"use text, numbers, constants that repeat, or a struct of those", built.Unpacked())
	}
	return built, nil
}

// constraint returns the build constraint under which the named table has all that it needs.
// It warns if the source of the keys is in more builds than that.
func constraint(table string, input evaluate.Result, target gopkg.Target, log *diag.Log) string {
	source := input.Needs.Source
	forTable := target.Constraint(table, input.Needs)
	forSource := target.Constraint(table, gopkg.Needs{Source: source})
	if source != "" && forTable != forSource {
		log.Warnf(input.SourcePos, "some constants of %s are declared only in certain builds, "+
			"so the table is built only for %q; declare them in the same file, "+
			"or generate a table for each system with -output", source, forTable)
	}
	return forTable
}
