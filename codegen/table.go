package codegen

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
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

	file := emit.File{
		Plan:       p,
		Package:    spec.Package,
		Name:       spec.Name,
		HasGet:     spec.declares("Get"),
		HasKeyOf:   spec.hasKeyOf(),
		Variable:   spec.Variable.forPrinter(),
		EmbedFile:  spec.EmbedFile,
		Preamble:   spec.Preamble,
		Command:    cmp.Or(spec.Command, "fksgen"),
		Constraint: spec.Constraint,
		GoVersion:  spec.GoVersion,
	}
	return &Table{file: file}, nil
}

func (s *Spec) hasKeyOf() bool {
	return s.Reverse && s.declares("KeyOf")
}

// request returns what the planner needs to know of a checked Spec.
func (s *Spec) request() plan.Request {
	values, deferred := s.Variable.splitValues(s.Values.dataOrNil())

	var onMiss *column.Column
	if s.declares("Get") {
		onMiss = s.Default.dataOrNil()
	}

	// The constants are spelled as Column.From spells them.
	constants, _, _ := reprintAll(s.Varying, nil)
	varying := map[string]bool{}
	for _, constant := range constants {
		if constant != "" {
			varying[constant] = true
		}
	}

	return plan.Request{
		Options:     s.options(),
		Keys:        &s.Keys.data,
		Values:      values,
		Default:     onMiss,
		Deferred:    deferred,
		FoldUnicode: s.IgnoreUnicodeCase,
		Reverse:     s.hasKeyOf(),
		Varying:     varying,
		FromMap:     s.Variable.isMap(),
	}
}

func (s *Spec) options() plan.Options {
	// Auto starts from two levels, to compare the other layouts with them.
	layout := s.Layout
	if layout == "" || layout == Auto {
		layout = fks.TwoLevel
	}

	expect := plan.GuessFromKeys
	switch s.Expect {
	case ExpectHits:
		expect = plan.ExpectHits
	case ExpectMisses:
		expect = plan.ExpectMisses
	}

	return plan.Options{
		Layout:  layout,
		Expect:  expect,
		Compact: s.Compact,
		Embed:   s.EmbedFile != "",
		Fold:    s.ignoresCase(),
		Seed:    s.Seed,
	}
}

// Layout returns the layout of the table, which is never [Auto].
func (t *Table) Layout() fks.Layout { return t.file.Plan.Layout }

// Suggested returns the layout that [Auto] would choose.
func (t *Table) Suggested() fks.Layout {
	twoLevel, err := t.file.Plan.WithLayout(fks.TwoLevel)
	if err != nil {
		return t.Layout()
	}
	return plan.Auto(twoLevel).Layout
}

// Expect returns the load that the table is optimized for, which is never empty.
func (t *Table) Expect() Expectation {
	if t.file.Plan.Search.ExpectsMisses {
		return ExpectMisses
	}
	return ExpectHits
}

// Source returns the table as a formatted Go file.
// The same Spec gives the same bytes on every machine.
func (t *Table) Source() ([]byte, error) { return t.file.Source() }

// EmbeddedData returns what to write to [Spec.EmbedFile], or nil if that is empty.
// Only the [Table.Source] of the same table can read it, and its format may change in any release.
func (t *Table) EmbeddedData() ([]byte, error) { return t.file.EmbeddedData() }

// TestSource returns a test file to put beside [Table.Source]. It compares the table with
// a map, on every key and on near misses, and with its [Variable]. It also has a benchmark.
func (t *Table) TestSource() ([]byte, error) { return t.file.TestSource() }

// Predeclared returns the predeclared identifiers, such as len, that the code in [Table.Source]
// and in [Table.TestSource] needs. The table's package must not declare them. An identifier
// that appears only in the types, values and constants of the [Spec] is not included.
func (t *Table) Predeclared() (source, test []string, err error) {
	test, err = t.file.TestPredeclared()
	return t.file.Plan.Predeclared(), test, err
}

// Stats returns statistics about the table. Bytes is the size of its data in a 64-bit
// program, leaving out values that are expressions.
func (t *Table) Stats() fks.Stats {
	stats := fks.Stats(t.file.Plan.Search.Hash.Levels.Stats)
	stats.Histogram = slices.Clone(stats.Histogram)
	stats.Bytes = t.file.Plan.Size()
	return stats
}

// Unpacked returns the number of values that appear in the source as expressions.
// A large number makes the table slow to compile.
func (t *Table) Unpacked() int { return t.file.Plan.Unpacked() }
