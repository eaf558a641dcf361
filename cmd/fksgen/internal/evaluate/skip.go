package evaluate

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/convert"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// skipInvalid returns the rows that have a key, and a number wherever one belongs.
func (e evaluator) skipInvalid(set row.Set, keyType scope.Type) ([]row.Row, error) {
	valueType, err := e.scope.Type("-value-type", cmp.Or(set.ValueType, "string"))
	if err != nil {
		return nil, err
	}
	nonNumbers := convert.NonNumbers(set, valueType, e.scope)

	var firstPos diag.Pos
	firstReason := ""
	ranges := 0
	kept := set.Rows[:0]
	for i, r := range set.Rows {
		reason := e.whyKeyIsInvalid(r, keyType, set.KeyBase)
		if text, found := nonNumbers[i]; found && reason == "" {
			reason = "value " + diag.Quote(text) + " is not a single number"
		}
		if reason == "" {
			kept = append(kept, r)
			continue
		}

		if firstReason == "" {
			firstPos = r.Pos
			firstReason = reason
		}
		if hasRange(r, keyType) {
			ranges++
		}
	}

	if len(kept) == 0 {
		return nil, firstPos.Errorf("-skip-invalid skips every row, including this one, whose %s; "+
			"check the columns, their types and their bases", firstReason)
	}
	if skipped := len(set.Rows) - len(kept); skipped > 0 {
		e.log.Warnf(firstPos, "skipped %d of the %d rows, starting with this one, whose %s%s",
			skipped, len(set.Rows), firstReason, noteOnRanges(ranges))
	}
	return kept, nil
}

// whyKeyIsInvalid returns the words that follow "whose" in a message, or "" if the key is valid.
func (e evaluator) whyKeyIsInvalid(r row.Row, typ scope.Type, base int) string {
	cells := r.KeyCells()
	if !slices.ContainsFunc(cells, func(cell row.Cell) bool { return cell.Text != "" }) {
		return "key is empty"
	}
	for n, part := range typ.Parts()[:len(cells)] {
		if part.IsInteger() && !convert.IsNumber(cells[n], part.Go, base, e.scope) {
			return "key " + diag.Quote(cells[n].Text) + " is not a single number"
		}
	}
	return ""
}

func noteOnRanges(count int) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("; in %d of them the key is a range, and none of its numbers is in the table", count)
}
