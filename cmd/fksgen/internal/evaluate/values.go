package evaluate

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/convert"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// valuesAndDefault evaluates the values of the rows that are kept, and the table's default.
func (e evaluator) valuesAndDefault(set row.Set, keyType scope.Type) (values, fallback column, err error) {
	if set.Positions && hasOwnPositions(set.Rows) {
		set.Rows = withoutCells(set.Rows)
	}
	hasCells := set.Width() > 0
	typ, err := e.valueType(set, hasCells)
	if err != nil {
		return column{}, column{}, err
	}

	// A table that is given no values returns positions of type int.
	var valueDraft, defaultDraft draft
	if hasCells || typ.Source != "int" {
		valueDraft, err = e.draftOf(set, typ, e.options.Reverse)
		if err != nil {
			return column{}, column{}, err
		}
	}
	if defaultSet, ok := e.defaultRow(set, typ, hasCells); ok {
		defaultDraft, err = e.draftOf(defaultSet, typ, false)
		if err != nil {
			return column{}, column{}, err
		}
		defaultDraft.isDefault = true
	}

	signatures := scope.Signatures{Key: keyType, Value: typ, OmitGet: e.options.OmitGet}
	columns, err := e.check(signatures, valueDraft, defaultDraft)
	if err != nil {
		return column{}, column{}, err
	}
	if valueDraft.converter != nil && e.log.Err() == nil {
		valueDraft.converter.Warn()
	}
	values = columns[0]
	values.names = append(values.names, typ.Names...)
	return values, columns[1], nil
}

// hasOwnPositions reports whether the value of each row is its position.
func hasOwnPositions(rows []row.Row) bool {
	for i, r := range rows {
		if r.Cell(0).Text != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// withoutCells returns rows that have only their places in the input.
func withoutCells(rows []row.Row) []row.Row {
	bare := make([]row.Row, len(rows))
	for i, r := range rows {
		bare[i].Pos = r.Pos
	}
	return bare
}

// valueType returns the type of the values. By default they are text, or positions if there are no cells.
func (e evaluator) valueType(set row.Set, hasCells bool) (scope.Type, error) {
	src := cmp.Or(set.ValueType, "string")
	if !hasCells {
		src = cmp.Or(set.ValueType, "int")
	}
	typ, err := e.scope.Type("-value-type", src)
	if err != nil {
		return scope.Type{}, err
	}

	if set.ValueBase == 0 {
		return typ, nil
	}
	if !hasCells || !convert.New(set, typ, e.scope, e.log).HasIntegers() {
		return scope.Type{}, set.File().Errorf("-value-base is for integer values, but there are none; " +
			"check -value-type and -value-column, or remove it")
	}
	return typ, nil
}

// defaultRow returns a set whose one row holds the default. It returns false if codegen's own
// default is right, which is -1 for plain positions and otherwise the zero value.
func (e evaluator) defaultRow(set row.Set, typ scope.Type, hasCells bool) (row.Set, bool) {
	if e.options.Default != nil {
		cell := cmp.Or(set.Default, keyfile.Value(*e.options.Default))
		r := row.Row{Pos: diag.Pos{File: "-default"}, Cells: []row.Cell{cell}}
		return row.Set{Rows: []row.Row{r}, ValueBase: set.ValueBase}, true
	}

	arePositions := typ.IsInteger() && (set.Positions || !hasCells)
	arePlainPositions := !hasCells && typ.Source == "int"
	if !arePositions || arePlainPositions {
		return row.Set{}, false
	}
	// That is -1, or the greatest value of an unsigned type.
	r := row.Row{Cells: []row.Cell{row.PackageSource.Cell("^" + typ.Source + "(0)")}}
	return row.Set{Rows: []row.Row{r}}, true
}

// draftOf converts the cells of a set to values of type typ, as far as that is possible without type-checking them.
func (e evaluator) draftOf(set row.Set, typ scope.Type, areConstants bool) (draft, error) {
	converter := convert.New(set, typ, e.scope, e.log)
	if err := converter.Prepare(); err != nil {
		return draft{}, err
	}

	if areConstants {
		constants, err := e.constantValues(set, converter)
		return draft{finished: constants, converter: converter}, err
	}
	if data, ok := converter.Plain(); ok {
		return draft{finished: column{data: data}}, nil
	}
	return e.draftExpressions(set, converter), nil
}

// constantValues returns values that can be looked up in reverse.
func (e evaluator) constantValues(set row.Set, converter *convert.Converter) (column, error) {
	typ := converter.Type
	if !typ.IsString() && !typ.IsInteger() {
		return column{}, set.File().Errorf("-reverse needs values that are strings or integers, "+
			"but these are of type %s; remove the flag", typ.Source)
	}

	values, err := e.constants(typ, len(set.Rows), func(i int) row.Cell {
		cell := converter.Cell(i, 0)
		// Unlike a key, a value may be any expression.
		if typ.IsInteger() && convert.IsIntegerExpression(cell) {
			return row.Formula.Cell(strings.TrimSpace(cell.Text))
		}
		return cell
	})
	if err != nil {
		return column{}, err
	}
	for i, r := range set.Rows {
		if err := values.errs[i]; err != nil {
			e.log.Errorf(r.Pos, "the value %v, or remove -reverse", err)
		}
	}
	return values.column(len(set.Rows), e.scope.Imports()), nil
}
