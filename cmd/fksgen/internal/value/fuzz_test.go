package value

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

func FuzzParseInteger(f *testing.F) {
	for _, seed := range []string{"-010", "0x_1f", "'\\n'", "U+41", "9223372036854775808"} {
		f.Add(seed)
	}
	decimal, padded := regexp.MustCompile(`^[-+]?[0-9]+$`), regexp.MustCompile(`^[-+]?0[0-9_]`)
	f.Fuzz(func(t *testing.T, text string) {
		word, err := parseInteger(text, "int64")
		text = strings.TrimSpace(text)
		if want, _ := new(big.Int).SetString(text, 10); decimal.MatchString(text) && (want.IsInt64() != (err == nil) || err == nil && want.Int64() != int64(word)) {
			t.Errorf("%q gives %d, %v", text, int64(word), err)
		}
		// Every other spelling is Go's own, but for U+ and leading zeros.
		if err != nil || strings.ContainsAny(text, "uU") || padded.MatchString(text) {
			return
		}
		if want, err := types.Eval(token.NewFileSet(), nil, token.NoPos, text); err == nil && want.Value.ExactString() != formatInteger(word, "int64") {
			t.Errorf("%q gives %d, but Go says %v", text, int64(word), want.Value)
		}
	})
}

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
		scope := NewScope(gopkg.Target{Package: "p"}, "T", nil)
		scope.loaded = true // to stay away from the go command
		spec := codegen.Spec{Package: "p", Name: "T", Keys: codegen.Integers("int", []int{1}), Layout: fks.Direct}
		valueType, err := scope.Type("-value-type", typ)
		if err != nil {
			t.Fatal(err)
		}
		if spec.Values, err = scope.Values([]row.Row{{Cells: cells}}, Options{Type: valueType.FilledBy(row.Set{Rows: []row.Row{{Cells: cells}}}), Sample: Sample{Spec: spec}}, &log); log.With(err) != nil {
			return
		}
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
