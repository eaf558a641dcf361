// Package table is the one path from rows to a built table, whatever their source.
package table

import (
	"errors"
	"fmt"
	"regexp"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// Options are the flags that shape a table.
type Options struct {
	Layout              string
	Compact, IgnoreCase bool
	Dedupe, Reverse     bool
	Exclude             *regexp.Regexp // of keys; may be nil
	Default             *string        // spelled as a value
	Seed                uint64
}

// A Table is a built table that can also explain a key as the user spells it.
type Table struct {
	*codegen.Table
	keyType value.Type
	keyBase int
	Scope   *value.Scope
}

// heavyExpressions is how many take the compiler seconds, and some hundred megabytes.
const heavyExpressions = 100_000

// Build completes spec, which has its names, and builds it.
// The result is of use only if log has no errors either.
func Build(spec codegen.Spec, set row.Set, o Options, scope *value.Scope, log *diag.Log) (Table, error) {
	if len(set.Rows) == 0 {
		return Table{}, nil // the source has said why
	}
	file := diag.Pos{File: set.Rows[0].Pos.File}
	o.IgnoreCase = o.IgnoreCase || set.IgnoreCase
	spec.Layout, spec.Compact, spec.IgnoreCase, spec.Seed = fks.Layout(o.Layout), o.Compact, o.IgnoreCase, o.Seed

	if set.SkipInvalid {
		var err error
		if set.Rows, err = skipInvalid(set, scope, log); err != nil {
			return Table{}, err
		}
	}
	keys, err := takeKeys(set, o, scope, log)
	if err != nil {
		return Table{}, err
	}
	if len(keys.rows) > 0 && !log.Full() {
		spec.Keys = keys.column(1)
		set.Rows = keys.rows
		err = setValues(&spec, set, o, scope, log)
	} else if log.Err() == nil {
		err = file.Errorf("no key is left; check -exclude")
	}
	// The search for equal keys is slow on a large set, so it waits until a table has failed.
	if log.With(err) != nil {
		keys.reportDuplicates(log)
		return Table{}, err
	}
	spec.Keys, spec.Variable = keys.column(len(keys.rows)), set.Variable
	spec.Variable.Omitted = append(spec.Variable.Omitted, keys.omitted...)
	var ofSource string
	if spec.Constraint, ofSource = scope.Constraint(set.Source); spec.Constraint != ofSource && set.Source != "" {
		log.Warnf(set.SourcePos, "some constants of %s are not in every build that has it, so the table is only built for %q; "+
			"move them beside it, or generate a table for each system with -output", set.Source, spec.Constraint)
	}
	built, err := codegen.Build(spec)
	if unsuited, ok := errors.AsType[*fks.LayoutError](err); ok {
		return Table{}, file.Errorf("-layout %s does not suit these keys: %s; drop the flag, for two-level suits any set", o.Layout, unsuited.Reason)
	}
	if _, ok := errors.AsType[*fks.DuplicateError](err); ok {
		keys.reportDuplicates(log)
		return Table{}, nil
	}
	if err == nil && built.Unpacked() > heavyExpressions {
		log.Warnf(file, "%d values are expressions that cannot be packed, so the table will be slow to compile; "+
			"use text, numbers, constants that repeat, or a struct of those", built.Unpacked())
	}
	return Table{built, keys.typ, set.KeyBase, scope}, err
}

// Explain returns the lookup of key, which is spelled as in a key file, step by step.
func (t Table) Explain(key string) (string, error) {
	cell := value.NewDigits("-key-base", t.keyBase, new(diag.Log)).Key(diag.Pos{}, row.Bare.Cell(key))
	constants, err := t.Scope.Constants(t.keyType, 1, func(int) row.Cell { return cell })
	if err != nil || constants.Fault(0) != nil {
		return "", fmt.Errorf("-explain %s is not a %s, so it cannot be looked up; give a key of that type", diag.Quote(key), t.keyType.Source)
	}
	return t.Table.Explain(constants.String(0))
}
