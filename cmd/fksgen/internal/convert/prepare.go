package convert

import (
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// Prepare checks that the cells can fill the type, and removes what is peculiar to their file.
// It works in place, because a file may have millions of rows. It logs and empties a cell that has an error.
func (c *Converter) Prepare() error {
	if err := c.checkWidth(); err != nil {
		return err
	}
	holdsField, err := c.rowsHoldingFirstField()
	if err != nil {
		return err
	}
	c.holdsField = holdsField

	c.clearMissing()
	c.warnOfMissing()
	c.noteRecordMethod()
	for j := range c.Width {
		c.prepareColumn(j)
	}
	return nil
}

// checkWidth returns an error if the number of cells does not suit the type.
func (c *Converter) checkWidth() error {
	if c.isByName() {
		return nil
	}
	fields := gotype.Fields(c.Type.Go)
	isEmptyStruct := types.Identical(c.Type.Go.Underlying(), types.NewStruct(nil, nil))
	widest := slices.MaxFunc(c.set.Rows, func(a, b row.Row) int { return len(a.Cells) - len(b.Cells) })

	switch {
	case c.Width > 1 && fields == nil:
		return widest.Pos.Errorf("each value has %d cells; "+
			"name a struct type for them with -value-type, or choose one with -value-column", c.Width)
	case c.Width > 1 && c.Width > len(fields):
		return widest.Pos.Errorf("this row has %d cells, but %s has %d fields; "+
			"add fields, or choose cells with -value-column", c.Width, c.Type.Source, len(fields))
	case c.Width == 0 && !c.Type.IsInteger() && !isEmptyStruct:
		return c.set.File().Errorf("there are no values to convert to %s; give each key a value, "+
			"choose their columns with -value-column A,B, or remove -value-type to get positions", c.Type.Source)
	}
	return nil
}

// prepareColumn rewrites cell j of each row.
func (c *Converter) prepareColumn(j int) {
	digits := NewDigitReader("-value-base", c.set.ValueBase, c.log)
	for i, r := range c.set.Rows {
		if j >= len(r.Cells) || r.Cells[j].Kind == row.PackageSource {
			continue
		}

		v := c.valueAt(i, j)
		c.noteMethod(v)
		cell, err := c.prepareCell(v, digits)
		if err != nil {
			c.logError(v, err)
		}
		if cell.Kind != row.Missing {
			cell.Line = v.cell.Line
		}
		r.Cells[j] = cell
	}
	digits.WarnIfPadded()
}

// prepareCell returns a cell as text, Go source or JSON. A cell for a basic type is left as JSON only if it is wrong.
func (c *Converter) prepareCell(v value, digits *DigitReader) (row.Cell, error) {
	switch {
	case v.cell.Kind == row.JSON:
		v.cell = c.fromJSONCell(v)
	case v.cell.Kind == row.Unquoted && c.set.Sheet:
		v.cell = c.fromSheet(v)
	}

	cell, isDuration := Nanoseconds(v.cell, v.typ)
	// Unless the user gives a base, C has its own rules for digits.
	isPlainC := cell.Kind == row.CInitializer && c.set.ValueBase == 0
	if gotype.IsInteger(v.typ) && !isDuration && !isPlainC && cell.Kind != row.JSON {
		var err error
		cell, err = digits.Value(v.pos, cell)
		if err != nil {
			return row.Cell{}, err
		}
	}

	if cell.Kind == row.CInitializer {
		return c.fromC(v.pos, cell.Text, v.typ, v.isField), nil
	}
	mayBeArithmetic := gotype.Is(gotype.Deref(v.typ), types.IsNumeric) || types.IsInterface(v.typ)
	if mayBeArithmetic && cell.Kind != row.Quoted && !v.isComposite() {
		c.warnOfArithmetic(v.pos, strings.TrimSpace(content(cell)), v.typ)
	}
	return cell, nil
}

// fromJSONCell returns a JSON string, number or boolean as text, if its type is basic.
func (c *Converter) fromJSONCell(v value) row.Cell {
	v.cell = c.withoutStringOption(v)
	switch {
	case v.isNull() && !gotype.IsRawMessage(v.typ):
		return row.Cell{}
	case gotype.IsBasic(v.typ) && !v.isComposite():
		return row.Unquoted.Cell(content(v.cell))
	case gotype.IsAny(v.typ) && v.isJSONString():
		return c.textOrName(v.pos, content(v.cell))
	}
	return v.cell
}

// textOrName reads a JSON string for an interface type, which could hold the string or anything else.
func (c *Converter) textOrName(pos diag.Pos, text string) row.Cell {
	if inner, err := strconv.Unquote(text); err == nil && text[0] == '"' {
		if !c.namesDeclaration(inner) {
			c.log.Warnf(pos, "the quotes inside the string %s are read as Go's quotes and removed; "+
				"remove them, or use -value-type string to keep them", diag.Quote(text))
		}
		return row.Quoted.Cell(inner)
	}
	// Neither a type nor the function main can be meant as a value.
	if !c.namesDeclaration(text) || c.scope.IsType(text) || text == "main" {
		return row.Quoted.Cell(text)
	}

	c.log.Warnf(pos, "the string %s names a Go declaration, so fksgen uses that; "+
		"if that is intended, name its type with -value-type, and otherwise write %s",
		diag.Quote(text), diag.Quote(strconv.Quote(text)))
	return row.Unquoted.Cell(text)
}
