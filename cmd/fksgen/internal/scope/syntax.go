package scope

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/number"
)

// ErrNotExpression is wrapped by the error for text that does not parse.
var ErrNotExpression = errors.New("is not a single Go expression")

// CheckSyntax returns an error unless src is one expression and no more, wherever it is put.
// Text from a key file must pass this check before it is type-checked or written.
func CheckSyntax(src string) error {
	if token.IsIdentifier(src) || number.IsDecimal(src) {
		return nil
	}

	// A literal without a type is given as _{1, 2}, but the user wrote no underscore.
	shown := diag.Quote(strings.TrimPrefix(src, "_"))
	fset := token.NewFileSet()
	expr, err := parser.ParseExprFrom(fset, "", src, parser.SkipObjectResolution)
	if err != nil {
		return fmt.Errorf("the value %s %w; fix it, or use -value-type string for text", shown, ErrNotExpression)
	}
	if end := fset.File(expr.Pos()).Offset(expr.End()); end < len(src) {
		return fmt.Errorf("the value %s has more text after its expression; "+
			"remove that text, including any comment", shown)
	}
	return checkNoOctal(expr)
}

// checkNoOctal refuses a number such as 010, which is ten alone in a cell, but eight in Go.
func checkNoOctal(expr ast.Expr) error {
	for node := range ast.Preorder(expr) {
		literal, ok := node.(*ast.BasicLit)
		if !ok || literal.Kind != token.INT {
			continue
		}
		digits := number.GoSpelling(literal.Value)
		if digits != literal.Value && len(digits) > 1 {
			return fmt.Errorf("%s in an expression would be octal; write %s, or 0o%s", literal.Value, digits, digits)
		}
	}
	return nil
}
