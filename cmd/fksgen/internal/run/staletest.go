package run

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/goname"
)

// warnOfStaleTest warns if an earlier run with -test left a file that does not suit the table.
// It is only a warning under -check too, because the command does not name that file as its output.
func warnOfStaleTest(where place.Place, table *codegen.Table, log *diag.Log) {
	if where.TestPath != "" || where.Path == "-" {
		return
	}
	path := where.UsualTestPath()
	old, ok := readTest(path)
	if !ok {
		return
	}
	current, err := table.TestSource()
	if err != nil || !isStale(old, current, where.Table) {
		return
	}
	log.Warnf(diag.Pos{File: path}, "this test is stale, and does not suit the table any more; "+
		"run fksgen with -test to update it, or delete it")
}

// keyCount matches the check of the table's size, which the test of every release has.
var keyCount = regexp.MustCompile(`tb\.Fatalf\("%d different keys, want \d+;`)

// readTest returns the content of a file, if -test wrote it. A table for tests can have the same name.
func readTest(path string) ([]byte, bool) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil, false
	}
	src, err := os.ReadFile(path)
	if err != nil {
		return nil, false
	}
	return src, outfile.Generated(src) && keyCount.Match(src)
}

// isStale reports whether the old test needs something of the table that the current test does not.
// A test that only differs in its own code is not stale.
func isStale(old, current []byte, table string) bool {
	if !bytes.Equal(keyCount.Find(old), keyCount.Find(current)) {
		return true
	}
	had, err := parseNeeds(old, table)
	if err != nil {
		return true
	}
	has, err := parseNeeds(current, table)
	if err != nil {
		return false
	}
	for need := range had {
		if !has[need] {
			return true
		}
	}
	return !goname.Used(old)[table]
}

// parseNeeds returns what a test assumes of its table, in words such as "package p" and "method KeyOf".
func parseNeeds(src []byte, table string) (map[string]bool, error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", src, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	needs := map[string]bool{"package " + file.Name.Name: true}
	declared := map[string]bool{}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			declared[node.Name.Name] = true
		case *ast.ValueSpec:
			name := node.Names[0].Name
			declared[name] = true
			if name == generated.PrivateName(table, "testVariable") && len(node.Values) == 1 {
				needs["variable "+types.ExprString(node.Values[0])] = true
			}
		case *ast.TypeSpec:
			// The test has aliases for the types of the keys and the values.
			declared[node.Name.Name] = true
			needs["type "+node.Name.Name+" = "+types.ExprString(node.Type)] = true
		case *ast.SelectorExpr:
			// Every table has the other methods.
			if node.Sel.Name == "KeyOf" || node.Sel.Name == "LookupBytes" {
				needs["method "+node.Sel.Name] = true
			}
		}
		return true
	})

	// The tests of some releases call the table's private functions, whose signatures are not kept.
	for name := range goname.Used(src) {
		if strings.HasPrefix(name, generated.PrivateName(table, "")) && !declared[name] {
			needs["name "+name] = true
		}
	}
	return needs, nil
}
