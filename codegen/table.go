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
	finder
	out printer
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
	if spec.Layout != Auto {
		return build(spec, cmp.Or(spec.Layout, fks.TwoLevel))
	}
	plain, err := build(spec, fks.TwoLevel)
	if err != nil {
		return nil, err
	}
	for _, layout := range []fks.Layout{fks.Direct, fks.OneLevel} {
		if t, err := build(spec, layout); err == nil && t.out.bytes <= 2*plain.out.bytes {
			return t, nil
		}
	}
	return plain, nil
}

func build(spec Spec, layout fks.Layout) (*Table, error) {
	t := &Table{spec: spec, out: newPrinter(spec.Name, spec.typeNames())}
	var err error
	if t.finder, err = declareFinder(t.out, &t.spec, layout); err != nil {
		return nil, err
	}
	if err := declareAPI(t.out, &t.spec, t.finder, t.set.packed()); err != nil {
		return nil, err
	}
	t.out.declareHelpers()
	declareTies(t.out, &t.spec)
	return t, nil
}

// Layout returns the layout of the table, which is never [Auto].
func (t *Table) Layout() fks.Layout { return t.set.layout }

// Suggested returns the layout in which the keys are likely to be found fastest.
func (t *Table) Suggested() fks.Layout { return t.set.suggested() }

// Source returns the table as a formatted Go file.
// The same Spec gives the same bytes on every machine.
func (t *Table) Source() ([]byte, error) { return render(&t.spec, t.out) }

// Stats returns the table's shape. Bytes is the size of its data in a 64-bit
// program, leaving out values that are expressions.
func (t *Table) Stats() fks.Stats {
	stats := t.set.plan.Stats
	stats.Histogram = slices.Clone(stats.Histogram)
	stats.Bytes = t.out.bytes
	return stats
}

// Unpacked returns how many expressions stand in the source. They are what
// makes a large table slow to compile.
func (t *Table) Unpacked() int { return t.out.expressions }
