package main

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
)

// A place is where a table goes, with every default filled in.
type place struct {
	table       string // its identifier
	path        string // its file, or "-"
	defaultFile string // the name of its file without -output
	target      gopkg.Target
}

// settle fills in j.place. With -type, home is where the type is declared.
func (j *job) settle(home gopkg.Site) error {
	switch {
	case j.name != "":
		j.table = j.name
	case j.typeName != "":
		j.table = j.typeName + "ByName"
	case j.keys == "-":
		j.table = "Keys"
	default:
		j.table = naming.Table(j.keys)
	}
	j.defaultFile = naming.File(j.table) + ".go"
	if gopkg.IsTest(home.Pos.File) {
		j.defaultFile = naming.File(j.table) + "_test.go"
	}
	j.path = cmp.Or(j.output, filepath.Join(j.dir, j.defaultFile))

	j.target = gopkg.Target{Folder: gopkg.Folder{Dir: j.dir, Tags: j.tags}, Output: j.defaultFile}
	if j.path != "-" && j.typeName == "" {
		j.target.Dir = filepath.Dir(j.path)
	}
	if base := filepath.Base(j.path); gopkg.Includes(base) && sameFile(filepath.Dir(j.path), j.target.Dir) {
		j.target.Output = base
	}
	if j.target.Package = cmp.Or(home.Package, j.pkg); j.target.Package == "" {
		j.target.Package = j.findPackage()
	}
	if gopkg.IsTest(home.Pos.File) && !gopkg.IsTest(j.target.Output) {
		return home.Pos.Errorf("only tests can see %s; end the -output in _test.go", j.typeName)
	}
	if j.path == "-" || j.flags.Changed("explain") {
		return nil
	}
	j.warnOfPlace()
	return j.checkPlace()
}

func (j *job) findPackage() string {
	if name := os.Getenv("GOPACKAGE"); name != "" && sameFile(j.target.Dir, ".") && !j.target.Excludes(os.Getenv("GOFILE")) {
		if gopkg.IsTest(os.Getenv("GOFILE")) && !gopkg.IsTest(j.path) {
			return strings.TrimSuffix(name, "_test")
		}
		return name
	}
	if name := j.target.PackageName(j.target.Output); name != "" {
		return name
	}
	dir, _ := filepath.Abs(j.target.Dir)
	if sameFile(dir, ".") && os.Getenv("GOPACKAGE") != "" {
		return os.Getenv("GOPACKAGE")
	}
	return naming.Package(dir)
}

// checkPlace refuses, before any work is done, an output that would do harm.
func (j *job) checkPlace() error {
	paths := []string{j.path}
	if j.test {
		paths = append(paths, j.testPath())
	}
	for _, path := range paths {
		if j.keys != "-" && sameFile(path, j.keys) {
			return diag.Pos{File: path}.Errorf("this is the key file, and will not be overwritten; choose another -output")
		}
		if err := outfile.CheckPath(path); err != nil {
			return err
		}
	}
	for _, name := range []string{j.table, j.table + "Table"} {
		if site, ok := j.target.Find(name); ok && site.Package == j.target.Package {
			return site.Pos.Errorf("%s is already declared here; choose another -name for the table", name)
		}
	}
	return nil
}

// warnOfPlace warns of an output that will not compile where it is. The user may
// mean to move it.
func (j *job) warnOfPlace() {
	output := diag.Pos{File: j.path}
	if !gopkg.Includes(filepath.Base(j.path)) {
		return
	}
	if !sameFile(filepath.Dir(j.path), j.target.Dir) {
		if j.typeName != "" {
			j.log.Warnf(output, "the table names the constants of %s, and compiles only beside them; move it, or drop -output", j.typeName)
		}
		return
	}
	if beside := j.target.PackageName(j.target.Output); j.pkg != "" && beside != "" && strings.TrimSuffix(j.pkg, "_test") != beside {
		j.log.Warnf(output, "the files beside it are in package %s, not %s; drop -package", beside, j.pkg)
	}
	if other, ok := j.target.FindTable(j.table, j.target.Output); ok {
		j.log.Warnf(output, "%s also declares %s; delete that file, or choose another -name", other, j.table)
	}
}

// testPath returns the file that -test writes.
func (p *place) testPath() string {
	if stem, ok := strings.CutSuffix(p.path, "_test.go"); ok {
		return stem + "_table_test.go"
	}
	return strings.TrimSuffix(p.path, ".go") + "_test.go"
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
