package codegen

import (
	"bytes"
	"encoding/gob"
	"flag"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
)

var (
	goarch      = flag.String("goarch", "", "build generated code for this `GOARCH`")
	emulator    = flag.String("emulator", "", "run generated code under this `program`")
	staticcheck = flag.String("staticcheck", "", "also run go vet and this staticcheck `program` on generated code")
)

// A module collects generated tables, to compile and run them in one build.
type module struct {
	t     *testing.T
	dir   string
	wants map[string]want
	calls []string
	added int // the calls of add
	// openFilters makes every later table's filter pass all queries.
	openFilters bool
}

// want mirrors the driver's type.
type want struct {
	Strings    []string
	Integers   []uint64
	Values     []string
	IgnoreCase bool
	Default    string
}

func newModule(t *testing.T) *module {
	t.Parallel()
	m := &module{t: t, dir: t.TempDir(), wants: map[string]want{}}
	if err := os.CopyFS(m.dir, os.DirFS("testdata/driver")); err != nil {
		t.Fatal(err)
	}
	// The generated files are compiled as Go 1.13, unless one embeds its data.
	// The driver's files ask for a later version.
	m.write("go.mod", "module example.test/m\n\ngo 1.13\n")
	// Names that careless generated code would clash with.
	m.write("names.go", "package main\n\nvar min, max, bits, hash, key, i, n, ok, yield, S, sum int\n\n"+
		"var _ = min + max + bits + hash + key + i + n + ok + yield + S + sum\n")
	return m
}

func (m *module) write(name, content string) {
	m.t.Helper()
	path := filepath.Join(m.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		m.t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		m.t.Fatal(err)
	}
}

// add generates a table. Values that are expressions need printed, their values
// as fmt.Sprint prints them. Every fourth table gets a twin that embeds its data.
func (m *module) add(spec Spec, printed ...string) *Table {
	m.t.Helper()
	m.added++
	if m.added%4 == 0 && spec.EmbedFile == "" {
		twin := spec
		twin.EmbedFile = "data"
		m.addOne(twin, printed)
	}
	return m.addOne(spec, printed)
}

func (m *module) addOne(spec Spec, printed []string) *Table {
	m.t.Helper()
	maker := spec.Name
	spec.Package, spec.Name = "main", fmt.Sprintf("%s%d", "T"+spec.Name, len(m.calls))
	if spec.EmbedFile != "" {
		spec.EmbedFile = spec.Name + " [data].bin"
		m.write("go.mod", "module example.test/m\n\ngo 1.16\n")
	}
	table, err := Build(spec)
	if err != nil {
		m.t.Fatalf("%s: %v", spec.Name, err)
	}
	if m.openFilters {
		openFilters(table.file.Plan)
	}
	src, err := table.Source()
	if err != nil {
		m.t.Fatalf("%s: %v", spec.Name, err)
	}
	if formatted, err := format.Source(src); err != nil || !bytes.Equal(src, formatted) {
		m.t.Errorf("%s is not as gofmt has it (error: %v)", spec.Name, err)
	}
	if bytes.Contains(src, []byte("\n//go:generate")) {
		m.t.Errorf("%s has a line that go generate would run", spec.Name)
	}
	for line := range bytes.Lines(src) {
		if len(line) > 32<<10 {
			m.t.Errorf("%s has a line of %d bytes", spec.Name, len(line))
		}
	}
	checkPredeclared(m.t, table, src)
	m.write(spec.Name+"_fks.go", string(src))
	if spec.EmbedFile != "" {
		data, err := table.EmbeddedData()
		if err != nil {
			m.t.Fatalf("%s: %v", spec.Name, err)
		}
		m.write(spec.EmbedFile, string(data))
	}

	if spec.Values.data.Kind == column.String {
		printed = spec.Values.data.Text
	}
	for _, w := range spec.Values.data.Words {
		if spec.Values.data.Signed {
			printed = append(printed, fmt.Sprint(int64(w)))
		} else {
			printed = append(printed, fmt.Sprint(w))
		}
	}
	w := want{Strings: spec.Keys.data.Text, Integers: spec.Keys.data.Words, Values: printed, IgnoreCase: spec.IgnoreCase}
	if spec.Default.data.Kind != column.None {
		w.Default = strings.Trim(spec.Default.data.Literal(0), `"`)
	} else if spec.Values.dataOrNil() == nil {
		w.Default = "-1"
	}
	m.wants[spec.Name] = w
	call := "CheckIntegers(%[1]q, %[1]s)"
	if spec.Keys.data.Kind == column.String {
		call = "CheckStrings(%[1]q, %[1]s, %[1]s.LookupBytes)"
	}
	if spec.IgnoreUnicodeCase {
		call = "CheckUnicode(%[1]q, %[1]s, %[1]s.LookupBytes)"
	} else if spec.Keys.data.Kind == column.Struct {
		// The test declares a function that makes keys, with the name that it gave the table.
		call = fmt.Sprintf("CheckParts(%%[1]q, %%[1]s, %s, %d)", maker, spec.Keys.data.Len())
	}
	if spec.Reverse && spec.Values.data.Kind == column.String {
		call += `; CheckReverse(%[1]q, %[1]s, %[1]s.KeyOf, "", "none", "00")`
	} else if spec.Reverse {
		call += "; CheckReverse(%[1]q, %[1]s, %[1]s.KeyOf, 0, -1, 1, 127, 9999)"
	}
	m.calls = append(m.calls, fmt.Sprintf(call, spec.Name))
	return table
}

func openFilters(p *plan.Plan) {
	if s := p.Search; s.ByteFilter != nil {
		s.ByteFilter.Cells = bytes.Repeat([]byte{0xff}, 4)
	} else if s.HashFilter != nil {
		s.HashFilter.Bits = bytes.Repeat([]byte{0xff}, 8)
	}
}

func (m *module) writeCases() {
	m.t.Helper()
	var cases strings.Builder
	if err := gob.NewEncoder(&cases).Encode(m.wants); err != nil {
		m.t.Fatal(err)
	}
	m.write("cases.gob", cases.String())
}

// run compiles the tables, and compares each with a map.
func (m *module) run() {
	m.t.Helper()
	m.writeCases()
	m.write("main.go", "//go:build go1.21\n\npackage main\n\nfunc main() {\n"+strings.Join(m.calls, "\n")+"\nprint(passed)\n}\n")
	// Inlining takes most of the compiler's time. The slower runs, which .ci/run makes, keep it.
	gcflags := "-gcflags=-l"
	if *staticcheck != "" || *goarch != "" {
		gcflags = "-gcflags="
	}
	if got := m.command("go", "run", gcflags, "-exec="+*emulator, "."); got != fmt.Sprint(len(m.calls)) {
		m.t.Fatalf("%q tables passed, want %d", got, len(m.calls))
	}
	checkStyle(m.t, m.dir)
	if *staticcheck != "" {
		m.command("go", "vet", ".")
		m.command(*staticcheck, ".")
	}
}

func (m *module) command(name string, args ...string) string {
	m.t.Helper()
	cmd := exec.Command(name, args...)
	cmd.Dir = m.dir
	// The compiler is much faster if it collects garbage less often.
	cmd.Env = append(cmd.Environ(), "GOWORK=off", "GOGC=400")
	if *goarch != "" {
		cmd.Env = append(cmd.Env, "GOARCH="+*goarch)
	}
	out, err := cmd.CombinedOutput()
	if err != nil {
		m.t.Fatalf("%s %s: %v\n%.4000s", name, args[0], err, out)
	}
	return string(out)
}
