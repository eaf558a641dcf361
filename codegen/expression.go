package codegen

import (
	"errors"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/scanner"
	"go/token"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/goname"
)

// An Import is a package that a type or an expression refers to.
type Import struct {
	Name string // the name before the dot
	Path string
}

// Expressions returns a column of values of any type, written as Go source.
// An empty expression is the zero value, and a composite literal may leave out
// its type. Each must be exactly one expression; its type is left for the
// compiler to check. Imports that are not used are dropped.
func Expressions(typ string, exprs []string, imports ...Import) Column {
	printed, used, err := reprintAll(exprs, imports)
	if err != nil {
		return Column{err: err}
	}
	data := column.Column{Kind: column.Expression, Text: printed, Imports: used}
	return withType(data, typ, imports)
}

// reprintAll reprints the expressions that are not empty, and returns the imports that they name.
func reprintAll(exprs []string, imports []Import) ([]string, []column.Import, error) {
	printed := make([]string, len(exprs))
	named := map[string]bool{}
	for i, expr := range exprs {
		if expr == "" {
			continue
		}
		var err error
		printed[i], err = reprint(expr, named)
		if err != nil {
			return nil, nil, fmt.Errorf("the value at position %d, %q: %w", i, expr, err)
		}
	}
	return printed, usedImports(imports, named), nil
}

// usedImports returns the first import of each name in the set.
func usedImports(imports []Import, named map[string]bool) []column.Import {
	var used []column.Import
	seen := map[string]bool{}
	for _, imp := range imports {
		if named[imp.Name] && !seen[imp.Name] {
			seen[imp.Name] = true
			used = append(used, column.Import(imp))
		}
	}
	return used
}

// reprint parses src as one expression and prints it again. Only what the parser understood reaches
// the output, so no comment or stray brace can escape.
//
// It adds the packages that src may name to the set named, which a million values can share.
func reprint(src string, named map[string]bool) (string, error) {
	// Most values are names, which need no parser.
	if goname.Is(src) {
		if qualifier, _, ok := strings.Cut(src, "."); ok {
			named[qualifier] = true
		}
		return src, nil
	}

	// A composite literal that leaves out its type is not an expression by itself.
	missingType := ""
	if strings.HasPrefix(src, "{") {
		missingType = "_"
	}
	fset := token.NewFileSet()
	expr, err := parser.ParseExprFrom(fset, "", missingType+src, 0)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		return "", fmt.Errorf("not one Go expression: %s", list[0].Msg)
	}
	if err != nil {
		return "", err
	}

	for node := range ast.Preorder(expr) {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			if id, ok := node.X.(*ast.Ident); ok {
				named[id.Name] = true
			}
		case *ast.BasicLit:
			node.Value = onOneLine(node.Value)
		}
	}

	var out strings.Builder
	if err := format.Node(&out, fset, expr); err != nil {
		return "", err
	}
	return strings.TrimPrefix(out.String(), missingType), nil
}

// onOneLine returns a literal without line breaks. The go generate command does not parse a file, and
// would obey a directive inside a raw string.
func onOneLine(literal string) string {
	if !strings.Contains(literal, "\n") {
		return literal
	}
	text, err := strconv.Unquote(literal)
	if err != nil {
		return literal
	}
	return strconv.Quote(text)
}
