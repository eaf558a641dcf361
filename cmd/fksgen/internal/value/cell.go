package value

import (
	"errors"
	"fmt"
	"go/types"
	"strconv"
	"strings"
	"time"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/internal/goname"
)

// This file reports the cells that do not fit their types. The author of a data file did not write it as Go.

var errNotExpression = errors.New("is not a single Go expression")

// cellError logs an error in cell j of a row. For a data file, it says where the cell was to go.
func (o Options) cellError(log *diag.Log, r row.Row, j int, err error) {
	if j < 0 || j >= len(o.Columns) {
		log.Errorf(r.Pos, "%v", err)
		return
	}
	typ := o.Type.cellType(j)
	place := "for the type " + o.Type.Source
	if o.Type.filled != nil {
		place = fmt.Sprintf("for the field %s of type %s", o.Type.filled[j].Name(), types.TypeString(typ, gopkg.MessageQualifier))
	}
	text, cause := strings.TrimSpace(r.Cell(j).Text), err.Error()
	fault, isTypeError := errors.AsType[typeError](err)
	switch what, remedy := o.describe(typ); {
	case !isTypeError && !errors.Is(err, errNotExpression):
	case what != "" && !(isTypeError && goname.Is(text) && Type{Type: typ}.isNamed() && !isDuration(typ)):
		cause = fmt.Sprintf("the value %s is not %s; %s", diag.Quote(text), what, remedy)
	case isTypeError:
		cause = fmt.Sprintf("the value %s has an error: %v", diag.Quote(text), fault)
	default:
		cause = fmt.Sprintf(`the value %s %v; write a name, or a literal such as {1, 2} or {"a", "b"}`, diag.Quote(text), errNotExpression)
	}
	log.Errorf(r.Pos, "in column %s, %s, %s", o.Columns[j], place, cause)
}

// A typeError is one that the type checker has found, with its remedy.
type typeError string

func (e typeError) Error() string { return string(e) }

// describe says what a value of a basic type is, and how one is written. For any other type it returns "".
func (o Options) describe(typ types.Type) (what, remedy string) {
	if pointer, ok := typ.Underlying().(*types.Pointer); ok {
		typ = pointer.Elem()
	}
	const orElse = ", or leave the cell empty for zero"
	switch {
	case isDuration(typ):
		return "a duration", "write one such as 5s or 1m30s" + orElse
	case is(typ, types.IsBoolean):
		return "a boolean", "write true or false"
	case is(typ, types.IsInteger) && o.Base != 0:
		return "an integer in the type's range", fmt.Sprintf("write its digits in base %d%s", o.Base, orElse)
	case is(typ, types.IsInteger):
		return "an integer in the type's range", "write digits such as 42, with no separators or unit, or the name of a constant" + orElse
	case is(typ, types.IsNumeric):
		return "a number in the type's range", "write one such as 3.5, with a decimal point and no separators or unit" + orElse
	}
	return "", ""
}

func isDuration(typ types.Type) bool {
	named, ok := types.Unalias(typ).(*types.Named)
	return ok && named.Obj().Name() == "Duration" && named.Obj().Pkg().Path() == "time"
}

// asNanoseconds returns a time.Duration that is written with a unit as a plain number, and any other cell as it is.
func asNanoseconds(cell row.Cell, typ types.Type) row.Cell {
	if cell.Kind != row.PackageSource && isDuration(typ) {
		if d, err := time.ParseDuration(strings.TrimSpace(cell.Text)); err == nil {
			return row.Unquoted.Cell(strconv.FormatInt(int64(d), 10))
		}
	}
	return cell
}
