package convert

import (
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// clearMissing empties the cells that stand for no value, such as NA in a sheet and null in JSON.
func (c *Converter) clearMissing() {
	if !c.isData() {
		return
	}
	const longestMark = len(`"NULL"`)
	for i, r := range c.set.Rows {
		for j, cell := range r.Cells {
			if cell.Kind == row.Missing || len(cell.Text) > longestMark {
				continue
			}
			v := c.valueAt(i, j)
			if v.isNull() && !gotype.IsRawMessage(v.typ) || c.isMissingMark(v) {
				r.Cells[j] = row.Cell{}
			}
		}
	}
}

// warnOfMissing warns of the rows that lack a cell. A JSON object need not have all its members.
func (c *Converter) warnOfMissing() {
	if c.isByName() && !c.set.Sheet {
		return
	}

	var first diag.Pos
	count := 0
	isLacking := make([]bool, c.Width)
	for _, r := range c.set.Rows {
		lacksCell := false
		for j := range c.Width {
			if r.Cell(j) != (row.Cell{}) {
				continue
			}
			c.warnOfDefaultOption(r, j)
			if c.needsCell(j) {
				isLacking[j] = true
				lacksCell = true
			}
		}
		if !lacksCell {
			continue
		}
		if count == 0 {
			first = r.Pos
		}
		count++
	}

	if count > 0 {
		c.log.Warnf(first, "a value is missing in %d of the %d rows, starting with this one; %s",
			count, len(c.set.Rows), c.effectOfMissing(isLacking))
	}
}

// needsCell reports whether an empty cell in column j deserves a warning.
// In a record it does only if the zero value could be mistaken for real data.
func (c *Converter) needsCell(j int) bool {
	typ := c.CellType(j)
	return !c.isByName() || gotype.Is(typ, types.IsNumeric|types.IsBoolean) || gotype.IsTime(typ)
}

// effectOfMissing says what becomes of the empty cells, and names the columns that have any.
func (c *Converter) effectOfMissing(isLacking []bool) string {
	var names []string
	for j, column := range c.set.Columns {
		if j < len(isLacking) && isLacking[j] {
			names = append(names, column.String())
		}
	}

	columns := "column " + strings.Join(names, ", ")
	if len(names) > 1 {
		columns = "the columns " + strings.Join(names, ", ")
	}
	switch {
	case names == nil:
		return "those keys get the zero value"
	case c.Fields == nil:
		return "those keys get the zero value, because " + columns + " has none for them"
	}
	return "where a cell in " + columns + " is missing, its field is zero"
}

// warnOfDefaultOption warns if the field of an empty cell has a tag that gives a default, as some CSV packages allow.
func (c *Converter) warnOfDefaultOption(r row.Row, j int) {
	field := c.set.OnlyField
	if c.isByName() {
		field = &c.Fields[j]
	}
	if field == nil {
		return
	}

	for _, option := range field.Options {
		if strings.HasPrefix(option, "default=") {
			c.log.WarnOf(field.Name(), r.Pos, "the option %s in the tag of the field %s is not used, "+
				"so the empty cell in column %s gives the zero value; write the value in the cell",
				diag.Quote(option), field.Name(), c.set.Columns[j])
		}
	}
}
