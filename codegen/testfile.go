package codegen

import (
	"bytes"
	_ "embed"
	"fmt"
	"go/format"
	"text/template"

	"github.com/fksgen/fksgen/internal/generated"
)

// The test is the same for every table but for its names, so it is kept as text.
//
//go:embed testfile.tmpl
var testTemplate string

// testData is what the template sees.
type testData struct {
	*Spec
	Header, KeyType string
	KeyImports      []Import
	Len             int
	Text, Wide      bool
	Parts           []testPart // of a key of several
	Find            string     // the call that finds the position of the variable query
}

type testPart struct {
	Path       string
	Text, Bool bool
}

// TestSource returns a test file to put beside [Table.Source]. It holds the table against
// a map, on every key and on near misses, and against its [Variable], and benchmarks it.
func (t *Table) TestSource() ([]byte, error) {
	// The template spells the user's names only at the top level, where none of its own can hide them.
	name := func(part string) string { return generated.PrivateName(t.spec.Name, "test"+part) }
	tmpl, err := template.New("").Funcs(template.FuncMap{"name": name}).Parse(testTemplate)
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
	_, finder := t.plan.print(&t.spec)
	var src bytes.Buffer
	err = tmpl.Execute(&src, testData{
		Spec: &t.spec, Header: t.spec.header(), KeyType: keys.typ, KeyImports: keys.typeImports,
		Len: keys.len(), Text: keys.kind == stringKind, Wide: keys.wide(), Parts: parts, Find: finder.find(expr{"query", keys.typ}),
	})
	if err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}
	formatted, err := format.Source(src.Bytes())
	return append(t.spec.preamble(), formatted...), err
}
