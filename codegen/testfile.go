package codegen

import (
	"bytes"
	_ "embed"
	"fmt"
	"go/format"
	"text/template"
)

// The test is the same for every table but for its names, so it is kept as text.
//
//go:embed testfile.tmpl
var testTemplate string

// TestSource returns a test file to put beside [Table.Source]. It holds the
// table against a map, on every key and on near misses, and benchmarks the two.
func (t *Table) TestSource() ([]byte, error) {
	tmpl, err := template.New("").Funcs(template.FuncMap{"name": func(part string) string { return privateName(t.spec.Name, part) }}).Parse(testTemplate)
	if err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}
	var src bytes.Buffer
	err = tmpl.Execute(&src, struct {
		*Spec
		Header, KeyType string
		Len             int
		Wide            bool
	}{&t.spec, t.spec.header(), t.spec.Keys.typ, t.spec.Keys.len(), t.spec.Keys.storedType() != t.spec.Keys.typ})
	if err != nil {
		return nil, fmt.Errorf("codegen: %w", err)
	}
	return format.Source(src.Bytes())
}
