package codegen

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/emit"
	"github.com/fksgen/fksgen/codegen/internal/plan"
	"github.com/fksgen/fksgen/fks"
)

// A Table is a built table, ready to be written as source.
type Table struct {
	file emit.File
}

// Build searches for the table that spec describes. The table refers to the
// slices that the columns were made from, so leave them unchanged while it is
// in use. Equal keys give a [*fks.DuplicateError], and keys that do not suit
// the layout a [*fks.LayoutError].
func Build(spec Spec) (*Table, error) {
	if err := spec.check(); err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}
	p, err := plan.New(spec.request())
	if err != nil {
		return nil, err
	}
	if spec.Layout == Auto {
		p = plan.Auto(p)
	}
	return &Table{emit.File{
		Plan: p, Package: spec.Package, Name: spec.Name, HasGet: spec.declares("Get"), HasKeyOf: p.Reverse,
		Variable: spec.Variable.forPrinter(),
		Preamble: spec.Preamble, Command: cmp.Or(spec.Command, "fksgen"), Constraint: spec.Constraint, GoVersion: spec.GoVersion,
	}}, nil
}

// request returns what the planner needs to know of a checked Spec.
func (s *Spec) request() plan.Request {
	r := plan.Request{
		Options: plan.Options{
			Layout: s.Layout, ExpectHits: s.Expect == ExpectHits, ExpectMisses: s.Expect == ExpectMisses,
			Compact: s.Compact, Fold: s.IgnoreCase || s.IgnoreUnicodeCase, Seed: s.Seed,
		},
		Keys: s.Keys.set(), FoldUnicode: s.IgnoreUnicodeCase, Reverse: s.Reverse && s.declares("KeyOf"),
		Varying: map[string]bool{}, FromMap: s.Variable.Name != "" && !s.Variable.List,
	}
	for _, constant := range s.Varying {
		r.Varying[constant] = constant != ""
	}
	if r.Values, r.Deferred = s.Variable.split(s.Values.set()); s.declares("Get") {
		r.Default = s.Default.set()
	}
	if r.Layout == "" || r.Layout == Auto {
		r.Layout = fks.TwoLevel
	}
	return r
}

// Layout returns the layout of the table, which is never [Auto].
func (t *Table) Layout() fks.Layout { return t.file.Layout }

// Suggested returns the layout that [Auto] would choose.
func (t *Table) Suggested() fks.Layout {
	twoLevel := t.file.Plan
	if r := twoLevel.Request; r.Layout != fks.TwoLevel {
		r.Layout = fks.TwoLevel
		var err error
		if twoLevel, err = plan.New(r); err != nil {
			return t.Layout()
		}
	}
	return plan.Auto(twoLevel).Layout
}

// Expect returns the load that the table is optimized for, which is never empty.
func (t *Table) Expect() Expectation {
	if t.file.Search.ExpectMisses {
		return ExpectMisses
	}
	return ExpectHits
}

// Source returns the table as a formatted Go file.
// The same Spec gives the same bytes on every machine.
func (t *Table) Source() ([]byte, error) { return t.file.Source() }

// TestSource returns a test file to put beside [Table.Source]. It compares the table with
// a map, on every key and on near misses, and with its [Variable]. It also has a benchmark.
func (t *Table) TestSource() ([]byte, error) { return t.file.TestSource() }

// Predeclared returns the predeclared identifiers, such as len, that the code in [Table.Source]
// and in [Table.TestSource] needs. The table's package must not declare them. An identifier
// that appears only in the types, values and constants of the [Spec] is not included.
func (t *Table) Predeclared() (source, test []string, err error) {
	test, err = t.file.TestPredeclared()
	return t.file.Predeclared(), test, err
}

// Stats returns statistics about the table. Bytes is the size of its data in a 64-bit
// program, leaving out values that are expressions.
func (t *Table) Stats() fks.Stats {
	stats := fks.Stats(t.file.Search.Levels.Stats)
	stats.Histogram = slices.Clone(stats.Histogram)
	stats.Bytes = t.file.Size()
	return stats
}

// Unpacked returns the number of values that appear in the source as expressions.
// A large number makes the table slow to compile.
func (t *Table) Unpacked() int { return t.file.Unpacked() }
