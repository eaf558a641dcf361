package codegen

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/emit"
	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// This file connects a table to the Go source that it was generated from.

// A Variable is a map, slice or array that a table replaces. The table's file
// counts as a use of it, and the test from [Table.TestSource] compares the two.
type Variable struct {
	Name string // in the table's package; empty if there is none

	List  bool   // a slice or array: its elements are the keys, and their indexes the values
	Field string // of each element, if that is the key
	Holes bool   // some elements are not written, and so are zero

	Omitted []string // its keys that are not in the table, as Go source
	Imports []Import // the packages that Omitted may name

	// Read lists the positions of the values that the table takes from the map when it is first
	// used, in place of evaluating their expressions a second time. It needs [Expressions].
	Read []int
	// Computed lists the positions of the values whose expressions need work at start-up, such
	// as map literals. They are arranged so that the linker can drop that work if the table is not
	// used. If Read is not empty, the map is linked anyway, and they are taken from it too.
	Computed []int
	// Copied says that some values are copies of the map's slices, pointers or functions,
	// so the test compares their content.
	Copied bool
}

func (v *Variable) check(values *column.Column) error {
	for _, i := range slices.Concat(v.Read, v.Computed) {
		if v.Name == "" || v.List || values.Kind != column.Expression || i < 0 || i >= values.Len() || values.Text[i] == "" && len(v.Read) == 0 {
			return fmt.Errorf("position %d is not that of an expression among the values of a map", i)
		}
	}
	v.Copied = v.Copied && v.Name != "" && !v.List
	for _, name := range []string{v.Name, v.Field} {
		if name != "" && !token.IsIdentifier(name) {
			return fmt.Errorf("%q is not the name of a variable or a field", name)
		}
	}
	_, _, err := reprintAll(v.Omitted, v.Imports)
	return err
}

// forPrinter returns what the printer needs to know of a checked Variable.
func (v *Variable) forPrinter() emit.Variable {
	omitted, imports, _ := reprintAll(v.Omitted, v.Imports)
	return emit.Variable{
		Name: v.Name, Field: v.Field,
		List: v.List, Holes: v.Holes, Copied: v.Copied,
		Omitted: omitted, Imports: imports,
	}
}

// From records the constant that each element of c comes from, as Go source, or "" if there is none.
// c must hold strings, integers or booleans. If a constant's value changes, the table stops compiling.
func (c Column) From(constants []string, imports ...Import) Column {
	if d := &c.data; d.Base == "" || d.Kind == column.Float || len(constants) != d.Len() {
		return Column{err: cmp.Or(c.err, fmt.Errorf("%d constants do not fit a column of %d of type %q", len(constants), d.Len(), d.Type))}
	}
	var named []column.Import
	if c.data.Constants, named, c.err = reprintAll(constants, imports); c.err != nil {
		return Column{err: c.err}
	}
	c.data.Imports = slices.Concat(c.data.Imports, named)
	return c
}

// split returns the values with only those that are static data, and describes the others, if there are any.
func (v *Variable) split(values *column.Column) (*column.Column, *plan.Deferred) {
	positions := slices.Concat(v.Read, v.Computed)
	if len(positions) == 0 {
		return values, nil
	}
	static := *values
	static.Text = slices.Clone(values.Text)
	var computed []string
	for _, i := range positions {
		computed, static.Text[i] = append(computed, values.Text[i]), ""
	}
	if len(v.Read) == 0 {
		return &static, plan.Defer("", positions, computed, values.Len())
	}
	// Only the expressions that remain need their imports.
	var imports []Import
	for _, imp := range values.Imports {
		imports = append(imports, Import(imp))
	}
	static = Expressions(static.Type, static.Text, imports...).data
	return &static, plan.Defer(v.Name, positions, nil, values.Len())
}
