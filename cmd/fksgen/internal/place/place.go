// Package place chooses the name, package and output file of a table, and refuses to overwrite the user's files.
package place

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/internal/generated"
)

// A Request holds the flags that affect the place. Any field may be empty.
type Request struct {
	Dir                   string // of the package that the table belongs to
	Tags                  []string
	Output, Package, Name string
	Test                  bool // a test is written too
	DryRun                bool // nothing is written or checked
}

// An Origin is where the keys come from.
type Origin struct {
	Name  string // for messages
	Table string // the table's identifier without -name

	KeyFile   string          // its path, if the keys are in one
	Location  gopkg.Location  // else where they are declared
	Directory gopkg.Directory // which has that site
}

// A Place is where a table goes, with every default filled in.
type Place struct {
	Table, Package string
	Path, TestPath string // the first may be "-", and the second empty
	DefaultFile    string // the name of its file without -output
	Target         gopkg.Target
	InPackage      bool     // the output is meant to compile with the target's files
	BaseDir        string   // the directory that the paths in its header are relative to
	Omit           []string // the methods that the package declares on the table itself
}

// Choose returns the place of a table.
func Choose(r Request, from Origin, log *diag.Log) (Place, error) {
	p := Place{Table: cmp.Or(r.Name, from.Table)}
	onlyTests := gopkg.IsTest(from.Location.Pos.File)
	if p.DefaultFile = naming.File(p.Table) + ".go"; onlyTests {
		p.DefaultFile = naming.File(p.Table) + "_test.go"
	}
	dir := cmp.Or(r.Dir, ".")
	if p.Path = cmp.Or(r.Output, filepath.Join(dir, p.DefaultFile)); r.Test {
		p.TestPath = testPath(p.Path)
	}
	p.Target = gopkg.Target{Directory: from.Directory, Output: p.DefaultFile}
	if from.KeyFile != "" {
		p.Target.Directory = gopkg.Open(cmp.Or(r.Dir, filepath.Dir(p.Path)), r.Tags)
	}
	if p.BaseDir = filepath.Dir(p.Path); r.Dir != "" {
		p.BaseDir = r.Dir
	}
	if base := filepath.Base(p.Path); gopkg.Includes(base) && (p.inTarget() || r.Dir != "" && (from.KeyFile != "" || p.Target.HasTable(base))) {
		p.Target.Output = base
	}
	if r.Test {
		p.Target.TestOutput = testPath(p.Target.Output)
	}
	if p.Target.Package = cmp.Or(from.Location.Package, r.Package); p.Target.Package == "" {
		p.Target.Package = findPackage(p.Target)
	}
	p.Package = cmp.Or(r.Package, p.Target.Package)
	if onlyTests && !gopkg.IsTest(p.Target.Output) {
		return p, from.Location.Pos.Errorf("only tests can see %s; choose an -output that ends in _test.go", from.Name)
	}
	for _, method := range []string{"Get", "KeyOf"} {
		if _, ok := p.Target.FindMethod(generated.TypeName(p.Table), method); ok {
			p.Omit = append(p.Omit, method)
		}
	}
	beside := p.Target.PackageName(p.Target.Output)
	belongs := r.Dir != "" || from.KeyFile == "" || p.Path != "-" && filepath.Ext(p.Path) == ".go"
	p.InPackage = belongs && p.Package == p.Target.Package && (beside == "" || strings.TrimSuffix(p.Package, "_test") == strings.TrimSuffix(beside, "_test"))
	if p.Path == "-" || r.DryRun {
		return p, nil
	}
	if strings.TrimSuffix(p.Package, "_test") == beside && p.Package != beside && !gopkg.IsTest(p.Path) {
		return p, diag.Pos{File: p.Path}.Errorf("only a test file can be in package %s; choose an -output that ends in _test.go", p.Package)
	}
	p.warn(from, log)
	return p, p.check(from)
}

func (p Place) inTarget() bool { return sameFile(filepath.Dir(p.Path), p.Target.Dir) }

func findPackage(t gopkg.Target) string {
	generating := os.Getenv("GOPACKAGE") != "" && sameFile(t.Dir, ".")
	if name := os.Getenv("GOPACKAGE"); generating && !t.Excludes(os.Getenv("GOFILE")) {
		if gopkg.IsTest(os.Getenv("GOFILE")) && !gopkg.IsTest(t.Output) {
			return strings.TrimSuffix(name, "_test")
		}
		return name
	}
	// Outside go generate, only the previous output shows which of the two test packages it belongs to.
	name, old := t.PackageName(t.Output), t.PackageOf(t.Output)
	if t.HasTable(t.Output) && (name == "" && !generating || gopkg.IsTest(t.Output) && old == name+"_test") {
		return old
	} else if name != "" {
		return name
	}
	if generating {
		return os.Getenv("GOPACKAGE")
	}
	dir, _ := filepath.Abs(t.Dir)
	return naming.Package(outfile.Resolve(dir))
}

// check refuses, before any work is done, an output that would do harm.
func (p Place) check(from Origin) error {
	for _, path := range []string{p.Path, p.TestPath} {
		if path == "" {
			continue
		}
		if from.KeyFile != "-" && sameFile(path, from.KeyFile) {
			return diag.Pos{File: path}.Errorf("this is the key file, and will not be overwritten; choose another -output")
		}
		if err := outfile.CheckPath(path); err != nil {
			return err
		}
	}
	return nil
}

// warn warns of an output that will not compile where it is. The user may mean to move it.
func (p Place) warn(from Origin, log *diag.Log) {
	output := diag.Pos{File: p.Path}
	if !gopkg.Includes(filepath.Base(p.Path)) {
		return
	}
	if !p.inTarget() {
		if from.KeyFile == "" {
			log.Warnf(output, "the table refers to %s, so it compiles only in that package; move it, or remove -output", from.Name)
		}
		return
	}
	if beside := p.Target.PackageName(p.Target.Output); beside != "" && strings.TrimSuffix(p.Package, "_test") != beside {
		log.Warnf(output, "the other files in its directory are in package %s, not %s; remove -package", beside, p.Package)
	}
	if other, ok := p.Target.FindTable(p.Table, p.Target.Output); ok && !p.InPackage {
		log.Warnf(output, "%s also declares %s; delete that file, or choose another -name", other, p.Table)
	}
}

// UsualTestPath returns the file that -test writes, even if this command does not have that flag.
func (p Place) UsualTestPath() string { return testPath(p.Path) }

// testPath returns the file that -test writes.
func testPath(path string) string {
	if stem, ok := strings.CutSuffix(path, "_test.go"); ok {
		return stem + "_table_test.go"
	}
	return strings.TrimSuffix(path, ".go") + "_test.go"
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
