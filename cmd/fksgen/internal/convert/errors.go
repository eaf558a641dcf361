package convert

import (
	"errors"
	"fmt"
	"go/types"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/internal/goname"
)

// This file reports the values that do not fit their types.

// A valueError says which part of a cell is at fault.
type valueError struct {
	value value
	cause error
}

func (e *valueError) Error() string { return e.cause.Error() }

// errMismatch says that a JSON value is of the wrong kind for its type.
var errMismatch = errors.New("the value does not fit its type")

// A syntaxError says why text is not a Go expression.
type syntaxError struct{ cause error }

func (e syntaxError) Error() string { return e.cause.Error() }
func (e syntaxError) Unwrap() error { return e.cause }

// A typeError is a message of the type checker, with its remedy.
type typeError string

func (e typeError) Error() string { return string(e) }

// logError logs an error in v, or in a part of it. For a data file, it says where the value was to go.
func (c *Converter) logError(v value, err error) {
	if inPart, ok := errors.AsType[*valueError](err); ok {
		v = inPart.value
		err = inPart.cause
	}

	switch {
	case !c.isData():
		c.log.Errorf(v.pos, "%v", err)
	case v.method != nil:
		c.logMethodError(v)
	default:
		c.log.Errorf(v.pos, "%s, %s", c.place(v), c.explain(v, err))
	}
}

// place says where in a data file v is, and what it was to fill.
func (c *Converter) place(v value) string {
	column := c.set.Columns[v.column]
	switch {
	case !v.isCell():
		return fmt.Sprintf("in %s, for the type %s", c.pathOf(v), messageName(v.typ))
	case c.Fields != nil:
		field := c.Fields[v.column]
		return fmt.Sprintf("in column %s, for the field %s of type %s", column, field.Name(), messageName(field.Type()))
	}
	return fmt.Sprintf("in column %s, for the type %s", column, c.Type.Source)
}

// pathOf returns the path of v, such as geo.lat. It starts with the key if the column has no name.
func (c *Converter) pathOf(v value) string {
	root := c.set.Columns[v.column].Name
	if root == "" {
		root = c.set.Rows[v.row].Key.Text
	}
	return strings.TrimPrefix(nameStep(root), ".") + v.path
}

// messageName returns what messages call a type.
func messageName(typ types.Type) string {
	return types.TypeString(typ, gopkg.MessageQualifier)
}

// maxShown is how many characters of a JSON value a message shows.
const maxShown = 60

// quoted returns v as a message shows it. JSON is shown as the file has it, but on one line.
func (v value) quoted() string {
	if v.cell.Kind != row.JSON || v.isJSONString() {
		return diag.Quote(v.trimmed())
	}
	oneLine := strings.Join(strings.Fields(v.cell.Text), " ")
	if shown := fmt.Sprintf("%.*s", maxShown, oneLine); shown != oneLine {
		return shown + "..."
	}
	return oneLine
}

// explain rewords an error about Go, unless the author of the data file meant the value as Go.
func (c *Converter) explain(v value, err error) string {
	_, isTypeError := errors.AsType[typeError](err)
	_, isSyntaxError := errors.AsType[syntaxError](err)
	if !isTypeError && !isSyntaxError && err != errMismatch {
		return err.Error()
	}

	what, remedy := c.describe(v)
	switch {
	case what != "" && (!c.isMeantAsGo(v) || gotype.IsBasic(v.typ) && errors.Is(err, scope.ErrNotExpression)):
		return fmt.Sprintf("the value %s is not %s; %s", v.quoted(), what, remedy)
	case isTypeError:
		return fmt.Sprintf("the value %s has an error: %v", v.quoted(), err)
	case errors.Is(err, scope.ErrNotExpression):
		return fmt.Sprintf(`the value %s %v; write a name, or a literal such as {1, 2} or {"a", "b"}`,
			v.quoted(), scope.ErrNotExpression)
	}
	return err.Error()
}

// hasGoOperator matches the operators that arithmetic has, and that dates, amounts and units lack.
var hasGoOperator = regexp.MustCompile(`\w ?(<<|>>|\||\*|\+) ?\w`)

// isMeantAsGo reports whether the compiler's words would help with v more than a description of its type.
func (c *Converter) isMeantAsGo(v value) bool {
	if !v.isText() {
		return false
	}
	text := v.trimmed()
	typ := gotype.Deref(v.typ)
	if !gotype.IsBasic(typ) {
		// JSON, Python and PostgreSQL write braces too, but not around the fields of a struct in order.
		mayBeOtherSyntax := strings.HasPrefix(text, "{") && (!gotype.IsStruct(typ) || strings.Contains(text, `":`))
		return c.looksLikeGo(text) && !mayBeOtherSyntax
	}

	mayBeConstant := goname.Is(text) && !gotype.IsPredeclared(typ) && !gotype.IsDuration(typ)
	return mayBeConstant || hasGoOperator.MatchString(text)
}

// describe says what a value of v's type is, and how to write one. It returns "" if only Go can write one.
func (c *Converter) describe(v value) (what, remedy string) {
	const (
		integer = "an integer in the type's range"
		orName  = ", or the name of a variable"
	)
	isInSheet := c.set.Sheet && v.isCell()
	forZero := ", or null for zero"
	if isInSheet {
		forZero = ", or leave the cell empty for zero"
	}

	switch typ := gotype.Deref(v.typ); {
	case gotype.IsDuration(typ):
		return "a duration", "write one such as 5s or 1m30s" + forZero
	case c.isTime(typ) && isInSheet:
		return "a time", "write it in the form 2006-01-02, 2006-01-02 15:04:05 or RFC 3339, " +
			"as in 2006-01-02T15:04:05+07:00" + forZero
	case c.isTime(typ):
		return "a time", `write it in the form of RFC 3339, as in "2006-01-02T15:04:05Z"` + forZero
	case gotype.IsString(typ):
		return "a string", "put it in quotes, or change the type"
	case gotype.IsBoolean(typ) && isInSheet:
		return "a boolean", "write true or false, yes or no, or 1 or 0"
	case gotype.IsBoolean(typ):
		return "a boolean", "write true or false"
	case gotype.IsInteger(typ) && c.set.ValueBase != 0 && v.isCell():
		return integer, fmt.Sprintf("write its digits in base %d", c.set.ValueBase) + forZero
	case gotype.IsInteger(typ):
		return integer, "write digits such as 42, with no separators or unit, or the name of a constant" + forZero
	case gotype.IsBasic(typ), gotype.IsAny(typ) && !v.isText():
		return "a number in the type's range",
			"write one such as 3.5, with a decimal point and no separators or unit" + forZero
	case gotype.IsRawMessage(typ):
		return "valid JSON", "fix it, or use the type string"
	case gotype.IsBytes(typ) && !isInSheet:
		return "a string in base64, or an array of bytes", `write one such as "aGk=" or [104, 105]` + orName
	case gotype.IsList(typ):
		return "a JSON array", `write one such as [2, 1] or ["a", "b"]` + orName
	case gotype.IsMap(typ), gotype.IsStruct(typ):
		return "a JSON object", `write one such as {"name": 1}` + orName
	case !v.isText():
		return "a Go name", "write the name of a declaration in a string, because JSON has no value of this type"
	}
	return "", ""
}
