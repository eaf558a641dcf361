package codegen

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"go/format"
	"slices"
	"text/template"

	"github.com/fksgen/fksgen/internal/generated"
)

// The test is the same for every table but for its names, so it is kept as text.
//
//go:embed testfile.tmpl testvariable.tmpl
var testTemplates embed.FS

// testData is what the template sees.
type testData struct {
	*Spec
	Header, KeyType, ValueType string
	Imports                    []Import // those that the types name
	HasGet, HasKeyOf           bool
	Default                    string // what Get returns on a miss, unless that is the zero value
	Len                        int
	Text, Wide                 bool
	Parts                      []testPart // of a key of several
	Find                       string     // the call that finds the position of the variable query
}

type testPart struct {
	Path       string
	Text, Bool bool
}

// TestSource returns a test file to put beside [Table.Source]. It compares the table with
// a map, on every key and on near misses, and with its [Variable]. It also has a benchmark.
func (t *Table) TestSource() ([]byte, error) {
	// The template spells the user's names only at the top level, where none of its own can hide them.
	name := func(part string) string { return generated.PrivateName(t.spec.Name, "test"+part) }
	tmpl, err := template.New("testfile.tmpl").Funcs(template.FuncMap{"name": name}).ParseFS(testTemplates, "*.tmpl")
	if err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}
	keys := &t.spec.Keys
	var parts []testPart
	leaves := keys.leaves()
	for n, path := range keys.paths() {
		if kind := leaves[n].kind; path != "" {
			parts = append(parts, testPart{path, kind == stringKind, kind == boolKind})
		}
	}
	p, finder := t.plan.print(&t.spec)
	data := testData{
		Spec: &t.spec, Header: t.spec.header(), KeyType: keys.typ, ValueType: cmp.Or(t.spec.Values.typ, "int"),
		Imports: uniqueImports(slices.Concat(keys.typeImports, t.spec.Values.typeImports)),
		HasGet:  t.spec.declares("Get"), HasKeyOf: t.spec.Reverse && t.spec.declares("KeyOf"),
		Len: keys.len(), Text: keys.kind == stringKind, Wide: keys.wide(), Parts: parts, Find: finder.find(expr{"query", keys.typ}),
	}
	if t.plan.fallback != nil {
		data.Default = t.plan.declareDefault(p).as(name("Value")).src
	} else if t.spec.positional() {
		data.Default = "-1"
	}
	var src bytes.Buffer
	err = tmpl.Execute(&src, data)
	if err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}
	formatted, err := format.Source(src.Bytes())
	return append(t.spec.preamble(), formatted...), err
}
