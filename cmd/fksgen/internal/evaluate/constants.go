package evaluate

import (
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"strconv"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/convert"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/number"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/internal/goname"
)

// This file finds the strings, integers and booleans that cells stand for.
// Keys need them, and so do values that are looked up in reverse.

// A known is what one cell stands for.
type known struct {
	text string // for a string type
	word uint64 // for an integer type, sign-extended; for a boolean type, 0 or 1
	// expr is an expression that has to be evaluated to get the text or the word, or "".
	expr string
}

// constants evaluates the cells from 0 to n-1 as typ, which is a string, integer or boolean type.
func (e evaluator) constants(typ scope.Type, n int, cellAt func(i int) row.Cell) (*constants, error) {
	c := newConstants(typ, n)
	isQualified := true
	for i := range n {
		cell := cellAt(i)
		value, err := e.readConstant(cell, typ)
		c.set(i, value)
		if err != nil {
			c.errs[i] = err
		}
		if value.expr != "" && cell.Kind != row.PackageSource {
			isQualified = false
		}
	}
	if c.exprs == nil {
		return c, nil
	}

	distinct := row.Distinct(c.exprs)
	results, err := e.scope.Evaluate(scope.List{Type: typ.Source, Exprs: distinct.Texts, IsQualified: isQualified})
	if err != nil {
		return nil, err
	}
	c.results = make(map[string]scope.Constant, len(results))
	for i, result := range results {
		c.results[distinct.Texts[i]] = result
	}
	for i, expr := range c.exprs {
		if expr != "" {
			c.setResult(i, expr)
		}
	}
	return c, nil
}

// readConstant reads one cell. It may return both an expression and an error,
// which then stands if the expression turns out to name nothing.
func (e evaluator) readConstant(cell row.Cell, typ scope.Type) (known, error) {
	switch {
	case cell.Kind == row.Missing:
		return known{}, nil
	case cell.Kind == row.PackageSource || cell.Kind == row.Formula:
		return known{expr: cell.Text}, nil
	case typ.IsInteger():
		return e.readInteger(cell, typ)
	case typ.IsString():
		return e.readString(cell, typ)
	}
	return e.readBoolean(cell, typ)
}

func (e evaluator) readString(cell row.Cell, typ scope.Type) (known, error) {
	if cell.Kind == row.Unquoted && e.scope.IsConstantOf(cell.Text, typ.Go) {
		return known{expr: cell.Text}, nil
	}
	text, err := convert.Text(cell)
	return known{text: text}, err
}

func (e evaluator) readBoolean(cell row.Cell, typ scope.Type) (known, error) {
	truth, err := strconv.ParseBool(strings.TrimSpace(cell.Text))
	if err == nil {
		return known{word: wordOf(truth)}, nil
	}
	if e.scope.IsConstantOf(cell.Text, typ.Go) {
		return known{expr: cell.Text}, nil
	}
	return known{}, fmt.Errorf("%s is not a boolean; write true or false", diag.Quote(cell.Text))
}

func (e evaluator) readInteger(cell row.Cell, typ scope.Type) (known, error) {
	word, err := number.Parse(cell.Text, underlyingName(typ))
	if errors.Is(err, number.ErrNotInteger) && cell.Kind == row.Unquoted {
		if src := strings.TrimSpace(cell.Text); e.mayBeConstant(src, typ) {
			return known{expr: src}, err
		}
	}
	return known{word: word}, err
}

// mayBeConstant reports whether a cell that is not a number should be type-checked.
// It must contain a name, because 148-252 in a file is a range, not a subtraction.
func (e evaluator) mayBeConstant(src string, typ scope.Type) bool {
	if token.IsIdentifier(src) {
		return e.scope.Declares(src)
	}
	if gotype.IsPredeclared(typ.Go) && !goname.Is(src) {
		return false
	}
	if !strings.ContainsFunc(src, unicode.IsLetter) || unicode.IsDigit(rune(src[0])) {
		return false
	}
	return scope.CheckSyntax(src) == nil
}

// setResult gives constant i the value of its expression, or an error.
func (c *constants) setResult(i int, expr string) {
	result := c.results[expr]
	switch {
	case strings.HasPrefix(result.Error, "undefined: ") && c.errs[i] != nil:
		// The cell was not meant as a name, so the first error says more.
	case result.Error != "":
		c.errs[i] = fmt.Errorf("%s has an error: %s; fix it", diag.Quote(expr), result.Error)
	case result.Value == nil || result.Value.Kind() == constant.Unknown:
		c.errs[i] = fmt.Errorf("%s is not constant; write a constant in its place", diag.Quote(expr))
	default:
		value := knownOf(result.Value, c.typ)
		// A literal cannot change, so the table need not check it.
		if !isLiteral(expr) {
			value.expr = expr
		}
		c.set(i, value)
		delete(c.errs, i)
	}
}

func knownOf(value constant.Value, typ scope.Type) known {
	switch {
	case value.Kind() == constant.Bool:
		return known{word: wordOf(constant.BoolVal(value))}
	case typ.IsInteger():
		// The type checker has found the number to be in range.
		word, _ := number.Parse(constant.ToInt(value).ExactString(), underlyingName(typ))
		return known{word: word}
	}
	return known{text: constant.StringVal(value)}
}

func isLiteral(src string) bool {
	if goname.Is(src) {
		return false
	}
	expr, _ := parser.ParseExpr(strings.TrimPrefix(src, "-"))
	_, ok := expr.(*ast.BasicLit)
	return ok
}

// underlyingName returns the name of the basic type that underlies typ, such as "int32".
func underlyingName(typ scope.Type) string {
	return typ.Go.Underlying().(*types.Basic).Name()
}

func wordOf(truth bool) uint64 {
	if truth {
		return 1
	}
	return 0
}
