package convert

import (
	"errors"
	"fmt"
	"go/types"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/cexpr"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/number"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// expression returns one cell as an expression of type typ, or "" for the zero value.
// If needsType is false, a composite literal may leave its type out.
func (c *Converter) expression(cell row.Cell, typ types.Type, needsType bool) (string, error) {
	if cell.Kind == row.Missing || cell.Kind == row.PackageSource {
		return cell.Text, nil
	}

	src := strings.TrimSpace(cell.Text)
	switch {
	case gotype.IsString(typ):
		return c.stringExpression(cell, typ)
	case cell.Kind == row.Quoted && !gotype.IsBasic(typ):
		return strconv.Quote(cell.Text), nil
	case src == "":
		return "", nil
	case gotype.IsBoolean(typ) && isTrueOrFalse(src):
		return strings.ToLower(src), nil
	case gotype.IsInteger(typ) && hasDecimalPoint(src):
		return "", fmt.Errorf("the value %s is not an integer; write it without a decimal point", diag.Quote(src))
	}
	return c.goExpression(src, typ, needsType)
}

// stringExpression returns the name of one of the type's constants, or else a string literal.
func (c *Converter) stringExpression(cell row.Cell, typ types.Type) (string, error) {
	if cell.Kind == row.Unquoted && c.scope.IsConstantOf(cell.Text, typ) {
		return cell.Text, nil
	}
	text, err := Text(cell)
	if err != nil {
		return "", fmt.Errorf("the value %w", err)
	}
	return strconv.Quote(text), nil
}

// goExpression reads src as Go.
func (c *Converter) goExpression(src string, typ types.Type, needsType bool) (string, error) {
	src = number.GoSpelling(src)
	if !strings.HasPrefix(src, "{") {
		return src, scope.CheckSyntax(src)
	}

	if err := scope.CheckSyntax("_" + src); err != nil {
		return "", err
	}
	if needsType {
		return cexpr.WithType(src, typ, c.scope.Qualify), nil
	}
	return src, nil
}

// Text returns the string that a cell stands for.
// The text of an error continues the words "the key" or "the value".
func Text(cell row.Cell) (string, error) {
	if cell.Kind != row.Expression {
		return cell.Text, nil
	}
	if cell.Text[0] == '{' {
		return "", errors.New("is an array or an object, not text; " +
			"name a type that fits it, as in -value-type []string, or choose another -value-column")
	}
	return "", fmt.Errorf("starts with a quote, so it must be one string literal; "+
		"to use this text as a value, write %s", diag.Quote(cell.Text))
}

// isTrueOrFalse ignores case, because a spreadsheet saves these words in capitals.
func isTrueOrFalse(src string) bool {
	return strings.EqualFold(src, "true") || strings.EqualFold(src, "false")
}

var withDecimalPoint = regexp.MustCompile(`^[-+]?\d+\.\d*([eE][-+]?\d+)?$`)

// hasDecimalPoint reports whether src is a number such as 3.000, which is 3 in Go but 3000 in many countries.
func hasDecimalPoint(src string) bool {
	return strings.Contains(src, ".") && withDecimalPoint.MatchString(src)
}

// Nanoseconds returns a cell such as 1m30s as a plain number, if typ is time.Duration.
// It returns false for any other cell or type.
func Nanoseconds(cell row.Cell, typ types.Type) (row.Cell, bool) {
	if cell.Kind == row.PackageSource || !gotype.IsDuration(typ) {
		return cell, false
	}
	duration, err := time.ParseDuration(strings.TrimSpace(cell.Text))
	if err != nil {
		return cell, false
	}
	plain := row.Unquoted.Cell(strconv.FormatInt(int64(duration), 10))
	return plain, plain != cell
}
