package evaluate

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// Cells that pass the check must give a file that compiles, with one value for
// the one key and no declaration of the cells' making.
func FuzzCells(f *testing.F) {
	f.Add("1 + 2", "x", uint8(0))
	f.Add("{1, 2}", "", uint8(1))
	f.Add("func() { _ = `\n` }", "1}; func init() {}; var _ = []int{2", uint8(2))
	f.Add("{1}", "\"", uint8(3))
	f.Fuzz(func(t *testing.T, first, second string, choice uint8) {
		cells := []row.Cell{{Kind: row.Unquoted, Text: first}, {Kind: row.Unquoted, Text: second}}
		typ := []string{"float64", "[]int", "any", "struct{ A []any; B string }"}[choice%4]
		if choice%4 < 3 {
			cells = cells[:1]
		}
		var log diag.Log
		r := row.Row{Key: row.Unquoted.Cell("1"), Cells: cells}
		set := row.Set{Rows: []row.Row{r}, KeyType: "int", ValueType: typ}
		result, err := Rows(set, Options{}, scope.Detached("p", "T"), &log)
		if log.With(err) != nil {
			return
		}
		spec := codegen.Spec{Package: "p", Name: "T", Keys: result.Keys, Values: result.Values, Layout: fks.Direct}
		table, err := codegen.Build(spec)
		if err != nil {
			t.Fatal(err)
		}
		src, err := table.Source()
		if err != nil {
			t.Fatal(err)
		}
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, "", src, 0)
		if err == nil {
			_, err = new(types.Config).Check("p", fset, []*ast.File{file}, nil)
		}
		if err != nil {
			t.Fatalf("%v in\n%s", err, src)
		}
		// The file declares only the table, and its list holds one value.
		escaped, lists := false, 0
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				escaped = escaped || decl.Recv == nil && !strings.HasPrefix(decl.Name.Name, "_T_")
			case *ast.GenDecl:
				for _, spec := range decl.Specs {
					if v, ok := spec.(*ast.ValueSpec); ok && v.Names[0].Name == "_T_values" {
						escaped, lists = escaped || len(v.Values[0].(*ast.CompositeLit).Elts) > 1, lists+1
					} else if ok {
						escaped = escaped || v.Names[0].Name != "T" && !strings.HasPrefix(v.Names[0].Name, "_T_")
					}
				}
			}
		}
		if escaped || lists > 1 {
			t.Errorf("a cell has escaped:\n%s", src)
		}
	})
}
