package convert

import (
	"errors"
	"fmt"
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/internal/goname"
)

// This file reports the cells that do not fit their types.

// A TypeError is a message of the type checker, with its remedy.
type TypeError string

func (e TypeError) Error() string { return string(e) }

// NamesColumns reports whether an error names the column of its cell, as it does for a data file.
func (c *Converter) NamesColumns() bool { return c.set.Columns != nil }

// LogError logs an error in cell j of a row. For a data file, it says where the cell was to go.
func (c *Converter) LogError(r row.Row, j int, err error) {
	if j >= len(c.set.Columns) {
		c.log.Errorf(r.Pos, "%v", err)
		return
	}

	typ := c.CellType(j)
	place := "the type " + c.Type.Source
	if c.Fields != nil {
		typeName := types.TypeString(typ, gopkg.MessageQualifier)
		place = fmt.Sprintf("the field %s of type %s", c.Fields[j].Name(), typeName)
	}
	cause := c.explain(strings.TrimSpace(r.Cell(j).Text), typ, err)
	c.log.Errorf(r.Pos, "in column %s, for %s, %s", c.set.Columns[j], place, cause)
}

// explain rewords an error about Go, because the author of a data file did not write the cell as Go.
func (c *Converter) explain(text string, typ types.Type, err error) string {
	_, isTypeError := errors.AsType[TypeError](err)
	isSyntaxError := errors.Is(err, scope.ErrNotExpression)
	if !isTypeError && !isSyntaxError {
		return err.Error()
	}

	// The type checker knows best what is wrong with the name of a constant.
	mayBeConstant := isTypeError && goname.Is(text) && !gotype.IsPredeclared(typ) && !gotype.IsDuration(typ)
	what, remedy := c.describe(typ)
	switch {
	case what != "" && !mayBeConstant:
		return fmt.Sprintf("the value %s is not %s; %s", diag.Quote(text), what, remedy)
	case isTypeError:
		return fmt.Sprintf("the value %s has an error: %v", diag.Quote(text), err)
	}
	return fmt.Sprintf(`the value %s %v; write a name, or a literal such as {1, 2} or {"a", "b"}`,
		diag.Quote(text), scope.ErrNotExpression)
}

// describe says what a value of a basic type is, and how to write one. For any other type it returns "".
func (c *Converter) describe(typ types.Type) (what, remedy string) {
	const (
		orEmpty = ", or leave the cell empty for zero"
		integer = "an integer in the type's range"
	)
	typ = gotype.Deref(typ)
	switch {
	case gotype.IsDuration(typ):
		return "a duration", "write one such as 5s or 1m30s" + orEmpty
	case gotype.IsBoolean(typ):
		return "a boolean", "write true or false"
	case gotype.IsInteger(typ) && c.set.ValueBase != 0:
		return integer, fmt.Sprintf("write its digits in base %d", c.set.ValueBase) + orEmpty
	case gotype.IsInteger(typ):
		return integer, "write digits such as 42, with no separators or unit, or the name of a constant" + orEmpty
	case gotype.Is(typ, types.IsNumeric):
		return "a number in the type's range",
			"write one such as 3.5, with a decimal point and no separators or unit" + orEmpty
	}
	return "", ""
}
