package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var allMaps = flag.Bool("allmaps", false, "try every large map literal in Go's source tree, and not a seeded few")

// A goMap is a package-level map literal of eight or more entries in Go's own tree.
type goMap struct{ dir, pkg, name string }

func goMaps(t *testing.T, patterns ...string) (found []goMap) {
	out, err := exec.Command("go", append([]string{"list", "-f", "{{.Dir}}{{range .GoFiles}}\t{{.}}{{end}}"}, patterns...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		names := strings.Split(strings.TrimSpace(line), "\t")
		for _, name := range names[1:] {
			file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(names[0], name), nil, parser.SkipObjectResolution)
			if err != nil {
				continue // a newer Go's
			}
			ast.Inspect(file, func(node ast.Node) bool {
				if spec, ok := node.(*ast.ValueSpec); ok && len(spec.Values) == 1 {
					if literal, ok := spec.Values[0].(*ast.CompositeLit); ok && len(literal.Elts) >= 8 {
						if _, ok := literal.Type.(*ast.MapType); ok {
							found = append(found, goMap{names[0], file.Name.Name, spec.Names[0].Name})
						}
					}
				}
				_, isFunc := node.(*ast.FuncDecl)
				return !isFunc
			})
		}
	}
	return found
}

// agreement is laid over a package beside its table. It needs no import, which could make a cycle.
const agreement = `package %s

func FksgenCheck(same func(a, b interface{}) bool) (entries int) {
	for key, want := range %s {
		if got, ok := %[2]sHash.Lookup(key); !ok || !same(got, want) || !same(%[2]sHash.Get(key), want) {
			return -1
		}
		entries++
	}
	return entries - %[2]sHash.Len()
}
`

const agreementTest = `package %s%s

import (
	fksgenfmt "fmt"
	fksgentesting "testing"
	%s
)

func TestFksgen(t *fksgentesting.T) {
	if FksgenCheck(func(a, b interface{}) bool { return fksgenfmt.Sprintf("%%#v", a) == fksgenfmt.Sprintf("%%#v", b) }) != 0 {
		t.Fail()
	}
}
`

// The tree stays untouched: the table is printed, and the go command lays it over the package.
func TestMapsOfGoItself(t *testing.T) {
	t.Parallel()
	var maps []goMap
	if *allMaps {
		maps = goMaps(t, "std", "cmd")
	} else {
		// These packages' tests are quick to build.
		maps = goMaps(t, "mime/...", "text/...", "html/...", "regexp/...", "debug/dwarf", "encoding/xml")
		rand.New(rand.NewPCG(1, 1)).Shuffle(len(maps), func(i, j int) { maps[i], maps[j] = maps[j], maps[i] })
		maps = maps[:3]
	}
	message := regexp.MustCompile(`^\S+:\d+: .+; .+`)
	for _, m := range maps {
		t.Run(m.pkg+"."+m.name, func(t *testing.T) {
			var said strings.Builder
			generate := exec.Command("fksgen", "-var", m.name, "-o", "-", m.dir)
			generate.Stderr = &said
			table, err := generate.Output()
			if err != nil && *allMaps && message.MatchString(said.String()) {
				t.Skipf("refused: %s", &said)
			} else if err != nil {
				t.Fatalf("%v: %s", err, &said)
			}
			m.agree(t, string(table))
		})
	}
}

func (m goMap) agree(t *testing.T, table string) {
	_, path, _ := strings.Cut(filepath.ToSlash(m.dir), "/src/")
	test := fmt.Sprintf(agreementTest, m.pkg, "_test", fmt.Sprintf(". %q", path))
	if m.pkg == "main" || slices.Contains(strings.Split(path, "/"), "vendor") {
		test = fmt.Sprintf(agreementTest, m.pkg, "", "")
	}
	scratch, replace := t.TempDir(), map[string]string{}
	write := func(name, content string) string {
		if err := os.WriteFile(filepath.Join(scratch, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(scratch, name)
	}
	// The package's own tests are hidden, as some take long to build.
	own, _ := filepath.Glob(filepath.Join(m.dir, "*_test.go"))
	for _, path := range own {
		replace[path] = ""
	}
	for name, content := range map[string]string{"z_fks.go": table, "z.go": fmt.Sprintf(agreement, m.pkg, m.name), "z_test.go": test} {
		replace[filepath.Join(m.dir, name)] = write(name, content)
	}
	overlay, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		t.Fatal(err)
	}
	run := exec.Command("go", "test", "-v", "-vet=off", "-overlay", write("overlay.json", string(overlay)), "-run", "^TestFksgen$", ".")
	run.Dir = m.dir
	if out, err := run.CombinedOutput(); err != nil || !strings.Contains(string(out), "--- PASS: TestFksgen") {
		t.Errorf("%v: %.2000s", err, out)
	}
}
