package emit

import (
	"bytes"
	"embed"
	"fmt"
	"go/format"
	"go/types"
	"slices"
	"text/template"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/goname"
)

// The test is the same for every table but for its names, so it is kept as text. The templates spell
// the user's names only at the top level, where none of their own can hide them.
//
//go:embed testfile.tmpl testvariable.tmpl
var testTemplates embed.FS

// testData is what the templates see.
type testData struct {
	Header   string
	Package  string
	Imports  []column.Import // the packages that the types and the omitted keys name
	Name     string
	Variable Variable

	Len         int
	KeyType     string
	Text        bool       // the keys are strings
	Parts       []testPart // set if the keys have several parts
	Needs64Bits bool       // some key does not fit its type on a 32-bit machine
	Fold        bool
	FoldUnicode bool
	MayRepeat   bool

	ValueType    string
	HasPositions bool
	HasGet       bool
	HasKeyOf     bool
	OnMiss       string // what Get returns on a miss, unless that is the zero value
}

// A testPart is one part of a key. It is an integer unless Text or Bool is set.
type testPart struct {
	Path string
	Text bool
	Bool bool
}

// TestSource returns a test file to put beside the table.
func (f *File) TestSource() ([]byte, error) {
	src, err := f.expandTest(f.testData())
	if err != nil {
		return nil, err
	}
	formatted, err := format.Source(src)
	if err != nil {
		return nil, err
	}
	return wrapLongLines(append(f.preamble(), formatted...))
}

// TestPredeclared returns the predeclared identifiers that the test's own code needs, in sorted order.
func (f *File) TestPredeclared() ([]string, error) {
	// What the user has written does not count.
	data := f.testData()
	data.KeyType = "_"
	data.ValueType = "_"
	data.Variable.Omitted = nil
	if data.Variable.Name != "" {
		data.Variable.Name = "_"
	}

	src, err := f.expandTest(data)
	if err != nil {
		return nil, err
	}
	used := goname.Used(src)
	return slices.DeleteFunc(types.Universe.Names(), func(name string) bool { return !used[name] }), nil
}

func (f *File) expandTest(data testData) ([]byte, error) {
	funcs := template.FuncMap{"name": f.testName}
	tmpl, err := template.New("testfile.tmpl").Funcs(funcs).ParseFS(testTemplates, "*.tmpl")
	if err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}

	var src bytes.Buffer
	if err := tmpl.Execute(&src, data); err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}
	return src.Bytes(), nil
}

// testName returns the identifier of one of the test's own declarations.
func (f *File) testName(base string) string {
	return generated.PrivateName(f.Name, "test"+base)
}

func (f *File) testData() testData {
	p := f.Plan
	valueType := "int"
	imports := slices.Concat(p.Keys.TypeImports, f.Variable.Imports)
	if p.Values != nil {
		valueType = p.Values.Type
		imports = append(imports, p.Values.TypeImports...)
	}

	return testData{
		Header:   f.header(),
		Package:  f.Package,
		Imports:  uniqueImports(imports),
		Name:     f.Name,
		Variable: f.Variable,

		Len:         p.Len,
		KeyType:     p.Keys.Type,
		Text:        p.Keys.Kind == column.String,
		Parts:       testParts(p.Keys),
		Needs64Bits: f.someKeyNeeds64Bits(),
		Fold:        p.Fold,
		FoldUnicode: p.FoldUnicode,
		MayRepeat:   p.MayRepeat,

		ValueType:    valueType,
		HasPositions: f.hasPositions(),
		HasGet:       f.HasGet,
		HasKeyOf:     f.HasKeyOf,
		OnMiss:       f.testOnMiss(),
	}
}

func testParts(keys *column.Column) []testPart {
	if keys.Kind != column.Struct {
		return nil
	}
	paths := keys.Paths()
	var parts []testPart
	for n, leaf := range keys.Leaves() {
		parts = append(parts, testPart{
			Path: paths[n],
			Text: leaf.Kind == column.String,
			Bool: leaf.Kind == column.Bool,
		})
	}
	return parts
}

// testOnMiss returns the source of what Get returns on a miss, or "" for the zero value.
func (f *File) testOnMiss() string {
	if f.Plan.Default != nil {
		// The table's file has the declaration, so this printer only says how to refer to it.
		onMiss := newPrinter(f).declareDefault().as(f.testName("Value"))
		return jen.Add(onMiss.code).GoString()
	}
	if f.Plan.Values == nil {
		return "-1"
	}
	return ""
}

// someKeyNeeds64Bits reports whether some key overflows its type on a 32-bit machine. A varying constant
// such as math.MaxInt does not.
func (f *File) someKeyNeeds64Bits() bool {
	for _, leaf := range f.Plan.Keys.Leaves() {
		var fixed []int
		for i := range leaf.Words {
			if !f.Plan.Varying[leaf.Constant(i)] {
				fixed = append(fixed, i)
			}
		}
		if leaf.Select(fixed).Needs64Bits() {
			return true
		}
	}
	return false
}
