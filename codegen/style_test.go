package codegen

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"
)

// checkStyle reports parentheses and conversions that do nothing in the generated files of a directory.
func checkStyle(t *testing.T, dir string) {
	t.Helper()
	fset := token.NewFileSet()
	paths, _ := filepath.Glob(filepath.Join(dir, "*_fks.go"))
	var files []*ast.File
	for _, path := range paths {
		file, err := parser.ParseFile(fset, path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	// The user's types are not among these files. The compiler has already found any real error.
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	config := types.Config{Importer: importer.Default(), Error: func(error) {}}
	_, _ = config.Check("main", fset, files, info)

	reported := map[string]bool{}
	report := func(e ast.Expr, what string) {
		if at := fset.Position(e.Pos()); len(reported) < 10 && !reported[types.ExprString(e)] {
			reported[types.ExprString(e)] = true
			t.Errorf("%s:%d: %s in %s", filepath.Base(at.Filename), at.Line, what, types.ExprString(e))
		}
	}
	for _, file := range files {
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.ParenExpr:
				if _, ok := n.X.(*ast.BinaryExpr); !ok {
					report(n, "needless parentheses")
				}
			case *ast.CallExpr:
				for _, arg := range n.Args {
					if _, ok := arg.(*ast.ParenExpr); ok {
						report(n, "needless parentheses")
					}
				}
				if to := info.Types[n.Fun]; to.IsType() && !strings.Contains(to.Type.String(), "invalid") {
					if from := info.Types[n.Args[0]]; from.Value == nil && from.Type != nil && types.Identical(from.Type, to.Type) {
						report(n, "a conversion that does nothing")
					}
				}
			}
			return true
		})
	}
}
