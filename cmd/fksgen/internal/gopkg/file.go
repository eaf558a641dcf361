package gopkg

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/internal/generated"
)

// A file describes a Go file from any build, without type information.
type file struct {
	path      string
	name      string // the last element of path
	pkg       string // the name in the package clause
	condition condition
	imports   []fileImport
	generated bool   // fksgen wrote the file
	table     string // the table that a generated file declares

	// contents reads the whole file the first time that it is called.
	contents func() *contents
}

// A fileImport is one import of a file.
type fileImport struct {
	name string // empty unless the import gives the package a name
	path string
	line int
}

// readFile reads the head of a file. If the rest is needed later, it is parsed into fset.
func readFile(fset *token.FileSet, path string) *file {
	const mode = parser.ImportsOnly | parser.ParseComments | parser.SkipObjectResolution
	head, _ := outfile.Head(path)
	headFset := token.NewFileSet()
	syntax, _ := parser.ParseFile(headFset, path, append(head, '\n'), mode)

	name := filepath.Base(path)
	f := &file{
		path:      path,
		name:      name,
		pkg:       syntax.Name.Name,
		condition: conditionOf(syntax, name),
		generated: outfile.Generated(head),
	}
	for _, spec := range syntax.Imports {
		f.imports = append(f.imports, fileImport{
			name: importName(spec, ""),
			path: importedPath(spec),
			line: lineOf(headFset, spec.Pos()),
		})
	}

	if f.generated {
		table, line := findTable(head)
		f.table = table
		f.contents = sync.OnceValue(func() *contents { return tableContents(table, line) })
	} else {
		f.contents = sync.OnceValue(func() *contents { return readContents(fset, path) })
	}
	return f
}

// tableLine matches the declaration of a table, such as "var Keywords KeywordsTable".
var tableLine = regexp.MustCompile(`\nvar ([\pL\pN_]+) [\pL\pN_]+Table\r?\n`)

// findTable returns the table that the head of a generated file declares, or "".
func findTable(head []byte) (name string, line int) {
	match := tableLine.FindSubmatchIndex(head)
	if match == nil {
		return "", 0
	}
	start, end := match[2], match[3]
	return string(head[start:end]), 1 + bytes.Count(head[:start], []byte("\n"))
}

// tableContents stands in for the contents of a generated file, which can be hundreds of megabytes
// long. It declares only the table and its type, because the file's other names all share a prefix.
func tableContents(table string, line int) *contents {
	if table == "" {
		return new(contents)
	}
	decl := declaration{outline: new(outline), line: line}
	return &contents{byName: map[string]declaration{table: decl, generated.TypeName(table): decl}}
}

// pos returns the position of a line of the file.
func (f *file) pos(line int) diag.Pos {
	return diag.Pos{File: f.path, Line: line}
}

// lookup returns the file's declaration of a top-level name, or of a method such as T.Get.
func (f *file) lookup(name string) (declaration, bool) {
	decl, ok := f.contents().byName[name]
	return decl, ok
}

// testedPackage returns the file's package, or for an external test, the package that it tests.
func (f *file) testedPackage() string {
	if IsTest(f.name) {
		return strings.TrimSuffix(f.pkg, "_test")
	}
	return f.pkg
}

// importedPath returns the path in an import, without its quotes.
func importedPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value)
	return path
}

// importName returns the name that an import gives to its package, or else fallback.
func importName(spec *ast.ImportSpec, fallback string) string {
	if spec.Name == nil {
		return fallback
	}
	return spec.Name.Name
}

// lineOf returns the line of pos, ignoring //line directives.
func lineOf(fset *token.FileSet, pos token.Pos) int {
	return fset.PositionFor(pos, false).Line
}
