package codegen

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fksgen/fksgen/fks"
)

// A Table is a built table, ready to be written as source.
type Table struct {
	spec Spec
	plan *plan
}

// Build searches for the table that spec describes. The table refers to the
// slices that the columns were made from, so leave them unchanged while it is
// in use. Equal keys give a [*fks.DuplicateError], and keys that do not suit
// the layout a [*fks.LayoutError].
func Build(spec Spec) (*Table, error) {
	if err := spec.check(); err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}
	spec.Command = cmp.Or(spec.Command, "fksgen")
	layout := cmp.Or(spec.Layout, fks.TwoLevel)
	if layout == Auto {
		layout = fks.TwoLevel
	}
	t := &Table{spec: spec}
	var err error
	if t.plan, err = newPlan(&t.spec, layout); err != nil {
		return nil, err
	}
	if spec.Layout == Auto {
		t.plan = autoPlan(&t.spec, t.plan)
	}
	return t, nil
}

// Layout returns the layout of the table, which is never [Auto].
func (t *Table) Layout() fks.Layout { return t.plan.search.layout }

// Suggested returns the layout that [Auto] would choose.
func (t *Table) Suggested() fks.Layout {
	twoLevel := t.plan
	if t.Layout() != fks.TwoLevel {
		var err error
		if twoLevel, err = newPlan(&t.spec, fks.TwoLevel); err != nil {
			return t.Layout()
		}
	}
	return autoPlan(&t.spec, twoLevel).search.layout
}

// Expect returns the load that the table is optimized for, which is never empty.
func (t *Table) Expect() Expectation { return t.plan.search.expect }

// Source returns the table as a formatted Go file.
// The same Spec gives the same bytes on every machine.
func (t *Table) Source() ([]byte, error) {
	p, _ := t.plan.print(&t.spec)
	return render(&t.spec, p)
}

// Stats returns statistics about the table. Bytes is the size of its data in a 64-bit
// program, leaving out values that are expressions.
func (t *Table) Stats() fks.Stats {
	stats := fks.Stats(t.plan.search.levels.Stats)
	stats.Histogram = slices.Clone(stats.Histogram)
	stats.Bytes = t.plan.size()
	return stats
}

// Unpacked returns the number of values that appear in the source as expressions.
// A large number makes the table slow to compile.
func (t *Table) Unpacked() int { return t.plan.values.expressions() + t.plan.fallback.expressions() }
