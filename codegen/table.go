package codegen

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fksgen/fksgen/fks"
)

// A Table is a built table, ready to be written as source.
type Table struct {
	spec      Spec
	plan      *fks.Plan
	file      *file
	suggested fks.Layout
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
	opts := []fks.Option{fks.Seed(spec.Seed)}
	if spec.IgnoreCase {
		opts = append(opts, fks.IgnoreCase())
	}
	t, layout := &Table{spec: spec}, cmp.Or(spec.Layout, fks.TwoLevel)
	var err error
	switch keys := &spec.Keys; {
	case keys.kind == stringKind:
		err = plan(t, keys.text, layout, opts)
	case keys.integer.signed:
		signed := make([]int64, len(keys.words))
		for i, w := range keys.words {
			signed[i] = int64(w)
		}
		err = plan(t, signed, layout, opts)
	default:
		err = plan(t, keys.words, layout, opts)
	}
	if err != nil {
		return nil, err
	}
	if t.file, err = newFile(&t.spec, t.plan); err != nil {
		return nil, err
	}
	return t, nil
}

func plan[K fks.Key](t *Table, keys []K, layout fks.Layout, opts []fks.Option) (err error) {
	t.plan, err = fks.NewPlan(keys, layout, opts...)
	t.suggested = fks.Suggest(keys)
	return err
}

// Suggested returns the layout in which the keys are likely to be found fastest.
func (t *Table) Suggested() fks.Layout { return t.suggested }

// Source returns the table as a formatted Go file.
// The same Spec gives the same bytes on every machine.
func (t *Table) Source() ([]byte, error) { return t.file.render() }

// Stats returns the table's shape. Bytes is the size of its data in a 64-bit
// program, leaving out values that are expressions.
func (t *Table) Stats() fks.Stats {
	stats := t.plan.Stats
	stats.Histogram = slices.Clone(stats.Histogram)
	stats.Bytes = t.file.bytes
	return stats
}
