package codegen

import (
	"errors"
	"fmt"
	"go/token"
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/emit"
	"github.com/fksgen/fksgen/codegen/internal/plan"
)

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
	// Unbuilt says that the variable is in a file that no build includes. Neither the table nor
	// its test then names it, so Read must be empty.
	Unbuilt bool
}

func (v *Variable) isMap() bool {
	return v.Name != "" && !v.List
}

// check returns an error if v does not fit the table's values.
func (v *Variable) check(values *column.Column) error {
	for _, i := range slices.Concat(v.Read, v.Computed) {
		if !v.canDefer(values, i) {
			return fmt.Errorf("position %d is not that of an expression among the values of a map", i)
		}
	}
	if v.Unbuilt && len(v.Read) > 0 {
		return errors.New("values cannot be read from a variable that is not built")
	}
	for _, name := range []string{v.Name, v.Field} {
		if name != "" && !token.IsIdentifier(name) {
			return fmt.Errorf("%q is not the name of a variable or a field", name)
		}
	}
	_, _, err := reprintAll(v.Omitted, v.Imports)
	return err
}

// canDefer reports whether position i may be in Read or Computed.
func (v *Variable) canDefer(values *column.Column, i int) bool {
	if !v.isMap() || values.Kind != column.Expression || i < 0 || i >= values.Len() {
		return false
	}
	// A value needs an expression, unless it is taken from the map.
	return len(v.Read) > 0 || values.Text[i] != ""
}

// forPrinter returns what the printer needs to know of a checked Variable.
func (v *Variable) forPrinter() emit.Variable {
	if v.Unbuilt {
		return emit.Variable{List: v.List}
	}
	omitted, imports, _ := reprintAll(v.Omitted, v.Imports)
	return emit.Variable{
		Name:    v.Name,
		Field:   v.Field,
		List:    v.List,
		Holes:   v.Holes,
		Copied:  v.Copied && v.isMap(),
		Omitted: omitted,
		Imports: imports,
	}
}

// splitValues returns a column that has only the values that are static data, with zero values in place
// of the others. If there are others, it describes them too.
func (v *Variable) splitValues(values *column.Column) (*column.Column, *plan.Deferred) {
	positions := slices.Concat(v.Read, v.Computed)
	if len(positions) == 0 {
		return values, nil
	}

	staticText := slices.Clone(values.Text)
	var computed []string
	for _, i := range positions {
		computed = append(computed, values.Text[i])
		staticText[i] = ""
	}

	if len(v.Read) == 0 {
		static := *values
		static.Text = staticText
		return &static, plan.Defer("", positions, computed, values.Len())
	}

	// The file does not spell the values that it takes from the map, so it may need fewer imports.
	var imports []Import
	for _, imp := range values.Imports {
		imports = append(imports, Import(imp))
	}
	static := Expressions(values.Type, staticText, imports...).data
	return &static, plan.Defer(v.Name, positions, nil, values.Len())
}
