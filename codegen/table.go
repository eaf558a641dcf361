package codegen

import (
	"cmp"
	"fmt"

	"github.com/fksgen/fksgen/fks"
)

// A Table is a built table, ready to be written as source.
type Table struct {
	spec Spec
	plan *fks.Plan
	file *file
}

// Build searches for the table that spec describes. The table refers to the
// slices that the columns were made from, so leave them unchanged while it is
// in use. Equal keys give a [*fks.DuplicateError].
func Build(spec Spec) (*Table, error) {
	if err := spec.check(); err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}
	spec.Command = cmp.Or(spec.Command, "fksgen")
	opts := []fks.Option{fks.Seed(spec.Seed)}
	if spec.IgnoreCase {
		opts = append(opts, fks.IgnoreCase())
	}
	t := &Table{spec: spec}
	var err error
	if spec.Keys.kind == stringKind {
		t.plan, err = fks.NewPlan(spec.Keys.text, opts...)
	} else {
		t.plan, err = fks.NewPlan(spec.Keys.words, opts...)
	}
	if err != nil {
		return nil, err
	}
	if t.file, err = newFile(&t.spec, t.plan); err != nil {
		return nil, err
	}
	return t, nil
}

// Source returns the table as a formatted Go file.
// The same Spec gives the same bytes on every machine.
func (t *Table) Source() ([]byte, error) { return t.file.render() }

// Stats returns the table's shape. Bytes is the size of its data in a 64-bit
// program, leaving out values that are expressions.
func (t *Table) Stats() fks.Stats {
	stats := t.plan.Stats
	stats.Histogram = append([]int(nil), stats.Histogram...)
	stats.Bytes = t.file.bytes
	return stats
}
