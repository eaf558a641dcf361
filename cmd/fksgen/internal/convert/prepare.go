package convert

import (
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// Prepare checks that the cells can fill the type, and rewrites each cell as either text or Go source.
// It works in place, because a file may have millions of rows. It logs and empties a cell that has an error.
func (c *Converter) Prepare() error {
	if !c.set.Sparse {
		c.warnOfMissing()
	}
	if err := c.checkWidth(); err != nil {
		return err
	}
	holdsField, err := c.rowsHoldingFirstField()
	if err != nil {
		return err
	}

	for j := range c.Width {
		c.prepareColumn(j, holdsField)
	}
	return nil
}

// warnOfMissing warns of the rows that lack a cell.
func (c *Converter) warnOfMissing() {
	var first diag.Pos
	count := 0
	for _, r := range c.set.Rows {
		if !c.lacksCell(r) {
			continue
		}
		if count == 0 {
			first = r.Pos
		}
		count++
	}
	if count > 0 {
		c.log.Warnf(first, "a value is missing in %d of the %d rows, starting with this one; "+
			"those keys get the zero value", count, len(c.set.Rows))
	}
}

// lacksCell reports whether a row has an empty cell. In a record, only a number or a boolean counts.
func (c *Converter) lacksCell(r row.Row) bool {
	for j := range c.Width {
		if r.Cell(j) != (row.Cell{}) {
			continue
		}
		if !c.isByName() || gotype.Is(c.CellType(j), types.IsNumeric|types.IsBoolean) {
			return true
		}
	}
	return false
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

// prepareColumn rewrites cell j of each row. holdsField is the result of rowsHoldingFirstField.
func (c *Converter) prepareColumn(j int, holdsField []bool) {
	digits := NewDigitReader("-value-base", c.set.ValueBase, c.log)
	to := destination{typ: c.CellType(j), isField: c.Fields != nil}
	for i, r := range c.set.Rows {
		if j >= len(r.Cells) || r.Cells[j].Kind == row.PackageSource {
			continue
		}

		var cell row.Cell
		var err error
		if holdsField[i] {
			cell, err = c.prepareFirstField(r.Pos, r.Cells[j], digits)
		} else {
			cell, err = c.prepareCell(r.Pos, r.Cells[j], to, digits)
		}
		if err != nil {
			c.LogError(r, j, err)
			cell = row.Cell{}
		}
		r.Cells[j] = cell
	}
	digits.WarnIfPadded()
}

// A destination is what a cell fills.
type destination struct {
	typ     types.Type
	isField bool
}

// prepareCell returns a cell as either text or Go source.
func (c *Converter) prepareCell(pos diag.Pos, cell row.Cell, to destination, digits *DigitReader) (row.Cell, error) {
	typ := to.typ
	cell, isDuration := Nanoseconds(cell, typ)
	// Unless the user gives a base, C has its own rules for digits.
	isPlainC := cell.Kind == row.CInitializer && c.set.ValueBase == 0
	if gotype.IsInteger(typ) && !isDuration && !isPlainC {
		var err error
		cell, err = digits.Value(pos, cell)
		if err != nil {
			return row.Cell{}, err
		}
	}

	switch {
	case cell.Kind == row.CInitializer:
		return c.fromC(pos, cell.Text, typ, to.isField), nil
	case cell.Kind == row.JSONString && isInterfaceForString(typ):
		return c.textOrName(pos, cell.Text), nil
	case cell.Kind == row.JSONString:
		cell.Kind = row.Unquoted
	}
	if cell.Kind == row.Unquoted && !gotype.IsString(typ) {
		c.warnOfArithmetic(pos, strings.TrimSpace(cell.Text), typ)
	}
	return cell, nil
}

func isInterfaceForString(typ types.Type) bool {
	return types.IsInterface(typ) && types.AssignableTo(types.Typ[types.String], typ)
}

var nameOrCall = regexp.MustCompile(`^&?[\pL\pN_.]+([({].*[)}])?$`)

// namesDeclaration reports whether text is a declared name, alone or in a call or a literal.
func (c *Converter) namesDeclaration(text string) bool {
	return nameOrCall.MatchString(text) && c.scope.StartsWithDeclared(text)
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
	if !c.namesDeclaration(text) {
		return row.Quoted.Cell(text)
	}

	c.log.Warnf(pos, "the string %s names a Go declaration, so fksgen uses that; "+
		"if that is intended, name its type with -value-type, and otherwise write %s",
		diag.Quote(text), diag.Quote(strconv.Quote(text)))
	return row.Unquoted.Cell(text)
}
