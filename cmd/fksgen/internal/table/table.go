// Package table builds a table from the rows of any source.
package table

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/keyset"
	"github.com/fksgen/fksgen/internal/parts"
)

// Options are the flags that shape a table.
type Options struct {
	Layout          string
	Expect          codegen.Expectation
	Compact         bool
	IgnoreCase      keyset.Folding
	Dedupe, Reverse bool
	Exclude         *regexp.Regexp // of keys; may be nil
	Default         *string        // spelled as a value
	Seed            uint64
}

// A Table is a built table that can also explain a key as the user spells it.
type Table struct {
	*codegen.Table
	keyType value.Type
	keyBase int
	Scope   *value.Scope
	Sharing *Sharing
}

// heavyExpressions is the number of expressions that costs the compiler seconds and hundreds of megabytes.
const heavyExpressions = 100_000

// Build completes spec, which has its names, and builds it.
// The result is valid only if log also has no errors.
func Build(spec codegen.Spec, set row.Set, o Options, scope *value.Scope, log *diag.Log) (Table, error) {
	if len(set.Rows) == 0 {
		return Table{}, nil // the source has said why
	}
	file := diag.Pos{File: set.Rows[0].Pos.File}
	if set.IgnoreCase {
		o.IgnoreCase = max(o.IgnoreCase, keyset.ASCII)
	}
	spec.Layout, spec.Expect, spec.Compact, spec.Seed = fks.Layout(o.Layout), o.Expect, o.Compact, o.Seed
	spec.IgnoreCase, spec.IgnoreUnicodeCase = o.IgnoreCase == keyset.ASCII, o.IgnoreCase == keyset.Unicode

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
		spec.Keys = keys.Column(1)
		set.Rows = keys.rows
		err = setValues(&spec, set, o, scope, log)
	} else if log.Err() == nil {
		err = file.Errorf("no keys are left; check -exclude")
	}
	// The search for equal keys is slow on a large set, so it waits until a table has failed.
	// But codegen accepts keys that are equal on only some systems.
	if !o.Dedupe && (log.With(err) != nil || keys.set(keyset.Exact).Varies()) {
		keys.reportDuplicates(log)
	}
	if log.With(err) != nil {
		return Table{}, err
	}
	spec.Keys, spec.Variable = keys.Column(len(keys.rows)), set.Variable
	spec.Variable.Omitted = append(spec.Variable.Omitted, keys.omitted...)
	spec.Variable.Imports = scope.Imports()
	sharing := shareValues(&spec.Variable, keys.rows, log)
	var ofSource string
	if spec.Constraint, ofSource = scope.Constraint(set.Source); spec.Constraint != ofSource && set.Source != "" {
		log.Warnf(set.SourcePos, "some constants of %s are declared only in certain builds, so the table is built only for %q; "+
			"declare them in the same file, or generate a table for each system with -output", set.Source, spec.Constraint)
	}
	setVarying(&spec, file, scope, log)
	built, err := codegen.Build(spec)
	if unsuited, ok := errors.AsType[*fks.LayoutError](err); ok {
		return Table{}, file.Errorf("-layout %s does not suit these keys: %s; remove the flag, because two-level suits any set of keys", o.Layout, unsuited.Reason)
	}
	if _, ok := errors.AsType[*fks.DuplicateError](err); ok {
		keys.reportDuplicates(log)
		return Table{}, nil
	}
	if err == nil && built.Unpacked() > heavyExpressions {
		log.Warnf(file, "%d values are expressions that cannot be packed, so the table will be slow to compile; "+
			"use text, numbers, constants that repeat, or a struct of those", built.Unpacked())
	}
	return Table{built, keys.typ, set.KeyBase, scope, sharing}, err
}

// Explain returns the lookup of key, step by step. The key is written as in a key file.
// Its parts, if it has any, are separated by commas and may be enclosed in braces.
func (t Table) Explain(key string) (string, error) {
	r, remedy := row.Row{Key: row.Unquoted.Cell(key)}, "give a key of that type"
	if value.IsTuple(t.keyType.Type) {
		inner := strings.TrimPrefix(key, t.keyType.Source)
		braced := strings.HasPrefix(inner, "{") && strings.HasSuffix(inner, "}")
		if braced {
			inner = inner[1 : len(inner)-1]
		} else {
			inner = key
		}
		for _, part := range parts.Split(inner) {
			if braced && !strings.Contains(inner, strconv.Quote(part)) {
				part = strings.TrimSpace(part)
			}
			r.Parts = append(r.Parts, row.Unquoted.Cell(part))
		}
		remedy = fmt.Sprintf("give its %d parts with commas between them, and quote one that holds a comma", len(t.keyType.Parts()))
	}
	if len(r.KeyCells()) == len(t.keyType.Parts()) {
		keys, err := t.Scope.Keys(t.keyType, []row.Row{r}, t.keyBase, new(diag.Log))
		if err == nil && (keys.Err(0) == nil || len(key) > codegen.MaxKeyLen) {
			return t.Table.Explain(keys.String(0))
		}
	}
	return "", fmt.Errorf("-explain %s is not a %s, so it cannot be looked up; %s", diag.Quote(key), t.keyType.Source, remedy)
}
