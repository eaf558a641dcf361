package convert

import (
	"strconv"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/number"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// NonNumbers returns, by the index of its row, the text of a cell that should be a number and is not.
// Those are the rows that -skip-invalid skips. The set must not have been prepared.
func NonNumbers(set row.Set, typ scope.Type, s *scope.Scope) map[int]string {
	c := New(set, typ, s, new(diag.Log))
	if c.Width > 1 && c.Fields == nil {
		return nil // Prepare will say that the cells do not fit the type.
	}

	nonNumbers := make(map[int]string)
	var doubtful []value
	for i := range set.Rows {
		for j := range c.Width {
			v := c.valueAt(i, j)
			if c.isNonInteger(v) {
				nonNumbers[i] = v.textOrEmpty()
				break
			}
			if c.isDoubtfulFloat(v) {
				doubtful = append(doubtful, v)
			}
		}
	}

	for n, isFaulty := range c.faulty(doubtful) {
		if v := doubtful[n]; isFaulty {
			nonNumbers[v.row] = v.textOrEmpty()
		}
	}
	return nonNumbers
}

// isNonInteger reports whether v should be an integer, and is not a single one. The cell of a field may be empty.
func (c *Converter) isNonInteger(v value) bool {
	cell := v.cell
	if cell.Kind == row.JSON {
		cell = row.Unquoted.Cell(v.textOrEmpty())
	}
	isEmptyField := c.Fields != nil && cell.Text == ""
	return gotype.IsInteger(v.typ) && !isEmptyField && !IsNumber(cell, v.typ, c.set.ValueBase, c.scope)
}

// isDoubtfulFloat reports whether v should be a float, and is neither missing nor plainly a number in range.
func (c *Converter) isDoubtfulFloat(v value) bool {
	if !gotype.IsFloat(gotype.Deref(v.typ)) || c.isMissingMark(v) {
		return false
	}
	text := v.textOrEmpty()
	_, err := strconv.ParseFloat(text, 32)
	return text != "" && (err != nil || !number.IsDecimal(text))
}

// textOrEmpty returns the content of v, or "" if v is null.
func (v value) textOrEmpty() string {
	if v.isNull() {
		return ""
	}
	return content(v.cell)
}
