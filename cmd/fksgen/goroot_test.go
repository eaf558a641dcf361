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
	fksgenreflect "reflect"
	fksgenregexp "regexp"
	fksgentesting "testing"
	%s
)

func TestFksgen(t *fksgentesting.T) {
	const copies = %t
	address := fksgenregexp.MustCompile("[(]0x[0-9a-f]+[)]")
	same := func(a, b interface{}) bool {
		x, y := fksgenfmt.Sprintf("%%#v", a), fksgenfmt.Sprintf("%%#v", b)
		// DeepEqual rejects functions, and a copy of one has another address.
		return x == y || copies && (fksgenreflect.DeepEqual(a, b) || address.ReplaceAllString(x, "") == address.ReplaceAllString(y, ""))
	}
	if FksgenCheck(same) != 0 {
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
		maps = maps[:2]
	}
	for _, copies := range []bool{false, true} {
		var agreed, warned, static int
		for _, m := range maps {
			t.Run(fmt.Sprintf("%s.%s,copy=%t", m.pkg, m.name, copies), func(t *testing.T) {
				table, warnings := m.generate(t, copies)
				binary := m.agree(t, table, copies)
				if agreed++; strings.Contains(warnings, "cannot prove") {
					warned++
				}
				if *allMaps && !needsStartUp(t, table, binary) {
					static++
				}
			})
		}
		t.Logf("-copy=%t: of %d maps, %d agree with their tables, %d get the warning about uses, and %d leave no start-up work", copies, len(maps), agreed, warned, static)
	}
}

var errorMessage = regexp.MustCompile(`^\S+:\d+: .+; .+`)

func (m goMap) generate(t *testing.T, copies bool) (table, warnings string) {
	var stderr strings.Builder
	generate := exec.Command("fksgen", "-var", m.name, fmt.Sprint("-copy=", copies), "-o", "-", m.dir)
	generate.Stderr = &stderr
	out, err := generate.Output()
	if err != nil && *allMaps && errorMessage.MatchString(stderr.String()) {
		t.Skipf("refused: %s", &stderr)
	} else if err != nil {
		t.Fatalf("%v: %s", err, &stderr)
	}
	t.Log(&stderr)
	return string(out), stderr.String()
}

// needsStartUp reports whether a table reads values from a map, or has code in its package's initializer.
func needsStartUp(t *testing.T, table, binary string) bool {
	code, err := exec.Command("go", "tool", "objdump", "-s", `\.init$`, binary).Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Contains(table, "_loadValue(") || strings.Contains(string(code), "z_fks.go:")
}

// agree compares a table with its map, and returns the path of the test binary.
func (m goMap) agree(t *testing.T, table string, copies bool) string {
	_, path, _ := strings.Cut(filepath.ToSlash(m.dir), "/src/")
	test := fmt.Sprintf(agreementTest, m.pkg, "_test", fmt.Sprintf(". %q", path), copies)
	if m.pkg == "main" || slices.Contains(strings.Split(path, "/"), "vendor") {
		test = fmt.Sprintf(agreementTest, m.pkg, "", "", copies)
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
	binary := filepath.Join(scratch, "test.exe")
	run := exec.Command("go", "test", "-o", binary, "-v", "-vet=off", "-overlay", write("overlay.json", string(overlay)), "-run", "^TestFksgen$", ".")
	run.Dir = m.dir
	if out, err := run.CombinedOutput(); err != nil || !strings.Contains(string(out), "--- PASS: TestFksgen") {
		t.Fatalf("%v: %.2000s", err, out)
	}
	return binary
}
