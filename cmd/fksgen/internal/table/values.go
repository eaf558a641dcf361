package table

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
)

// setValues gives spec, which has one key for now, its values and its default.
func setValues(spec *codegen.Spec, set row.Set, o Options, scope *value.Scope, log *diag.Log) (err error) {
	sample, rows, typ := value.Sample{Spec: *spec}, set.Rows, set.ValueType
	bare := !slices.ContainsFunc(rows, func(r row.Row) bool { return len(r.Cells) > 0 })
	if set.Positions && inOrder(rows) {
		rows, bare = make([]row.Row, len(rows)), true
		rows[0].Pos = set.Rows[0].Pos
	}
	if bare {
		typ = cmp.Or(typ, "int")
	}
	valueType, err := scope.Type("-value-type", cmp.Or(typ, "string"))
	if err != nil {
		return err
	}
	filled := valueType.FilledBy(set)
	if set.ValueBase != 0 && (bare || !filled.HasIntegers()) {
		return diag.Pos{File: rows[0].Pos.File}.Errorf("-value-base is for integer values, but there are none; check -value-type and -value-column, or remove it")
	}
	options := value.Options{Type: filled, Base: set.ValueBase, Data: set.Data, Sparse: set.Sparse, Columns: set.Columns, Constant: o.Reverse, Sample: sample}
	if spec.Values, err = scope.Values(rows, options, log); err != nil {
		return err
	}
	spec.Reverse, sample.IsDefault = o.Reverse, true
	switch {
	case o.Default != nil:
		fallback := row.Row{Pos: diag.Pos{File: "-default"}, Cells: []row.Cell{cmp.Or(set.Default, keyfile.Value(*o.Default))}}
		spec.Default, err = scope.Values([]row.Row{fallback}, value.Options{Type: valueType, Base: set.ValueBase, Sample: sample}, log)
	case (set.Positions || bare) && valueType.IsInteger() && (typ != "int" || !bare):
		// That is -1, or the greatest value of an unsigned type.
		spec.Default, err = scope.Values([]row.Row{{Cells: []row.Cell{row.PackageSource.Cell("^" + typ + "(0)")}}}, value.Options{Type: valueType, Sample: sample}, log)
	}
	return err
}

// inOrder reports whether the value of each row is its position.
func inOrder(rows []row.Row) bool {
	for i, r := range rows {
		if r.Cell(0).Text != strconv.Itoa(i) {
			return false
		}
	}
	return true
}
