package emit

import (
	"bytes"
	"embed"
	"fmt"
	"go/format"
	"go/types"
	"slices"
	"text/template"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/goname"
)

// The test is the same for every table but for its names, so it is kept as text.
//
//go:embed testfile.tmpl testvariable.tmpl
var testTemplates embed.FS

// testData is what the template sees.
type testData struct {
	File
	Header, KeyType, ValueType string
	Imports                    []column.Import // those that the types name
	OnMiss                     string          // what Get returns on a miss, unless that is the zero value
	Text, Wide                 bool
	Parts                      []testPart // of a key of several
}

type testPart struct {
	Path       string
	Text, Bool bool
}

func (f *File) testName(part string) string { return generated.PrivateName(f.Name, "test"+part) }

func (f *File) testData() testData {
	d := testData{File: *f, Header: f.header(), KeyType: f.Keys.Type, ValueType: "int", Imports: slices.Concat(f.Keys.TypeImports, f.Variable.Imports), Text: f.Keys.Kind == column.String, Wide: f.hasWideKey()}
	if f.Values != nil {
		d.ValueType, d.Imports = f.Values.Type, slices.Concat(d.Imports, f.Values.TypeImports)
	}
	d.Imports = uniqueImports(d.Imports)
	leaves := f.Keys.Leaves()
	for n, path := range f.Keys.Paths() {
		if kind := leaves[n].Kind; path != "" {
			d.Parts = append(d.Parts, testPart{path, kind == column.String, kind == column.Bool})
		}
	}
	if f.Default != nil {
		d.OnMiss = newPrinter(f).declareDefault().as(f.testName("Value")).src
	} else if f.Values == nil {
		d.OnMiss = "-1"
	}
	return d
}

// hasWideKey reports whether some key overflows its type on a 32-bit machine. A constant such as math.MaxInt does not.
func (f *File) hasWideKey() bool {
	for _, leaf := range f.Keys.Leaves() {
		var fixed []int
		for i := range leaf.Words {
			if leaf.Constants == nil || !f.Varying[leaf.Constants[i]] {
				fixed = append(fixed, i)
			}
		}
		if leaf.Select(fixed).Wide() {
			return true
		}
	}
	return false
}

func (d testData) expand() ([]byte, error) {
	// The template spells the user's names only at the top level, where none of its own can hide them.
	tmpl, err := template.New("testfile.tmpl").Funcs(template.FuncMap{"name": d.testName}).ParseFS(testTemplates, "*.tmpl")
	var src bytes.Buffer
	if err == nil {
		err = tmpl.Execute(&src, d)
	}
	if err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}
	return src.Bytes(), nil
}

// TestSource returns a test file to put beside the table.
func (f *File) TestSource() ([]byte, error) {
	src, err := f.testData().expand()
	if err == nil {
		src, err = format.Source(src)
	}
	if err != nil {
		return nil, err
	}
	return wrapLongLines(append(f.preamble(), src...))
}

// TestPredeclared returns the predeclared identifiers that the test's own code needs, in sorted order.
func (f *File) TestPredeclared() ([]string, error) {
	d := f.testData()
	d.KeyType, d.ValueType, d.Variable.Omitted = "_", "_", nil
	if d.Variable.Name != "" {
		d.Variable.Name = "_"
	}
	src, err := d.expand()
	used := goname.Used(src)
	return slices.DeleteFunc(types.Universe.Names(), func(name string) bool { return !used[name] }), err
}
