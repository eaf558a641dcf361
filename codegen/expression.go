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
	c := Column{data: column.Column{Kind: column.Expression}}
	if c.data.Text, c.data.Imports, c.err = reprintAll(exprs, imports); c.err != nil {
		return Column{err: c.err}
	}
	return c.typed(typ, imports)
}

// reprintAll reprints the expressions that are not empty, and returns the imports that they name.
func reprintAll(exprs []string, imports []Import) ([]string, []column.Import, error) {
	printed, named := make([]string, len(exprs)), map[string]bool{}
	for i, expr := range exprs {
		if expr == "" {
			continue
		}
		var err error
		if printed[i], err = reprint(expr, named); err != nil {
			return nil, nil, fmt.Errorf("the value at position %d, %q: %w", i, expr, err)
		}
	}
	return printed, namedImports(imports, named), nil
}

// namedImports returns the first import of each of the names.
func namedImports(imports []Import, named map[string]bool) (used []column.Import) {
	for _, imp := range imports {
		if named[imp.Name] {
			used = append(used, column.Import(imp))
			delete(named, imp.Name)
		}
	}
	return used
}

// reprint parses src as one expression and prints it again. Only what the parser
// understood reaches the output, so no comment or stray brace can escape.
// It adds the packages that src may name to named.
func reprint(src string, named map[string]bool) (string, error) {
	if goname.Is(src) {
		if qualifier, _, ok := strings.Cut(src, "."); ok {
			named[qualifier] = true
		}
		return src, nil
	}
	placeholder := ""
	if strings.HasPrefix(src, "{") {
		placeholder = "_"
	}
	fset := token.NewFileSet()
	expr, err := parser.ParseExprFrom(fset, "", placeholder+src, 0)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		return "", fmt.Errorf("not one Go expression: %s", list[0].Msg)
	} else if err != nil {
		return "", err
	}
	for node := range ast.Preorder(expr) {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			if id, ok := node.X.(*ast.Ident); ok {
				named[id.Name] = true
			}
		case *ast.BasicLit:
			// go generate does not parse, and would obey a line inside a raw string.
			if text, err := strconv.Unquote(node.Value); err == nil && strings.Contains(node.Value, "\n") {
				node.Value = strconv.Quote(text)
			}
		}
	}
	var out strings.Builder
	err = format.Node(&out, fset, expr)
	return strings.TrimPrefix(out.String(), placeholder), err
}
