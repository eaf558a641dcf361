package table

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
)

// skipInvalid returns the rows that have a key, and a number wherever one belongs.
func skipInvalid(set row.Set, scope *value.Scope, log *diag.Log) ([]row.Row, error) {
	keyType, err := scope.KeyType("-key-type", set.KeyType)
	if err != nil {
		return nil, err
	}
	valueType, err := scope.Type("-value-type", cmp.Or(set.ValueType, "string"))
	if err != nil {
		return nil, err
	}
	invalidValue, all := scope.Invalid(value.Width(set.Rows), valueType.FilledBy(set), set.ValueBase), len(set.Rows)
	fault := func(r row.Row) string {
		if !slices.ContainsFunc(r.KeyCells(), func(cell row.Cell) bool { return cell.Text != "" }) {
			return "key is empty"
		}
		for n, cell := range r.KeyCells() {
			if keyType.Parts()[n].IsInteger() && !scope.IsNumber(cell, keyType.Parts()[n].Type, set.KeyBase) {
				return "key " + diag.Quote(cell.Text) + " is not a single number"
			}
		}
		if cell, ok := invalidValue(r); ok {
			return "value " + diag.Quote(cell.Text) + " is not a single number"
		}
		return ""
	}
	var first row.Row
	ranges := 0
	rows := slices.DeleteFunc(set.Rows, func(r row.Row) bool {
		invalid := fault(r) != ""
		if invalid && first.Pos.File == "" {
			first = r
		}
		if invalid && hasRange(r, keyType) {
			ranges++
		}
		return invalid
	})
	if len(rows) == 0 {
		return nil, first.Pos.Errorf("-skip-invalid skips every row, including this one, whose %s; check the columns, their types and their bases", fault(first))
	}
	if len(rows) < all {
		note := ""
		if ranges > 0 {
			note = fmt.Sprintf("; in %d of them the key is a range, and none of its numbers is in the table", ranges)
		}
		log.Warnf(first.Pos, "skipped %d of the %d rows, starting with this one, whose %s%s", all-len(rows), all, fault(first), note)
	}
	return rows, nil
}
