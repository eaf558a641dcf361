// Package place chooses the name, package and output file of a table. It refuses an output that
// would overwrite one of the user's files.
//
// Start at [Choose].
package place

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/internal/generated"
)

// A Request holds the flags that affect the place. Any field may be empty.
type Request struct {
	Dir     string   // the directory of the package that the table belongs to
	Tags    []string // the build tags with which to read that package
	Output  string
	Package string
	Name    string
	Test    bool // a test is written too
	Embed   bool // the packed data is written to a file of its own
	DryRun  bool // nothing is written, so the output is not checked
}

// An Origin is where the keys come from: a key file, or a declaration in Go source.
type Origin struct {
	Name  string // what messages call the origin
	Table string // the table's name if -name is not given

	KeyFile string // the path of the key file, or "" if the keys are declared in Go source

	Location  gopkg.Location  // the declaration, if there is no key file
	Directory gopkg.Directory // the directory that holds the declaration
}

// inGoSource reports whether the keys come from a declaration.
func (o Origin) inGoSource() bool { return o.KeyFile == "" }

// inTestFile reports whether the keys come from a declaration that only tests can see.
func (o Origin) inTestFile() bool { return gopkg.IsTest(o.Location.Pos.File) }

// A Place is where a table goes, with every default filled in.
type Place struct {
	Table   string // the table's name
	Package string // the name in the output's package clause

	Path        string // the output file, or "-" for standard output
	TestPath    string // the file that -test writes, or "" without that flag
	DataPath    string // the file that -embed writes, or "" without that flag
	DefaultFile string // the output's base name if -output is not given
	BaseDir     string // the directory that the paths in the header are relative to

	Target    gopkg.Target // the package in which types and values are checked
	InPackage bool         // the output is meant to compile with the target's files
	Omit      []string     // the table's methods that the user has declared by hand
}

// Choose returns the place of a table.
func Choose(r Request, from Origin, log *diag.Log) (Place, error) {
	var p Place
	p.Table = cmp.Or(r.Name, from.Table)
	p.DefaultFile = defaultFile(p.Table, from)
	p.Path = cmp.Or(r.Output, filepath.Join(r.Dir, p.DefaultFile))
	if r.Test {
		p.TestPath = testPath(p.Path)
	}
	if r.Embed {
		p.DataPath = p.UsualDataPath()
	}
	p.BaseDir = cmp.Or(r.Dir, filepath.Dir(p.Path))

	p.Target = p.chooseTarget(r, from)
	if from.inTestFile() && !gopkg.IsTest(p.Target.Output) {
		return Place{}, from.Location.Pos.Errorf("only tests can see %s; %s", from.Name, chooseTestOutput)
	}
	p.Package = cmp.Or(r.Package, p.Target.Package)
	p.InPackage = p.joinsTarget(r, from)
	p.Omit = declaredMethods(p.Target, p.Table)

	if p.Path == "-" || r.DryRun {
		return p, nil
	}
	if err := p.checkTestPackage(); err != nil {
		return Place{}, err
	}
	p.warn(from, log)
	if err := p.checkOverwrite(from); err != nil {
		return Place{}, err
	}
	if err := p.checkData(from); err != nil {
		return Place{}, err
	}
	return p, nil
}

// defaultFile returns the name of a table's file, such as keywords_fks.go.
func defaultFile(table string, from Origin) string {
	if from.inTestFile() {
		return naming.File(table) + "_test.go"
	}
	return naming.File(table) + ".go"
}

// declaredMethods returns the optional methods of the table that the target already declares.
func declaredMethods(target gopkg.Target, table string) []string {
	var declared []string
	for _, method := range []string{"Get", "KeyOf"} {
		if _, ok := target.FindMethod(generated.TypeName(table), method); ok {
			declared = append(declared, method)
		}
	}
	return declared
}

// UsualTestPath returns the file that -test writes, even if this command does not have that flag.
func (p Place) UsualTestPath() string { return testPath(p.Path) }

// UsualDataPath returns the file that -embed writes, even if this command does not have that flag.
// If the output is a symbolic link, that is beside the link, where the go command looks for it.
func (p Place) UsualDataPath() string { return strings.TrimSuffix(p.Path, ".go") + ".bin" }

// EmbedFile returns the name by which the output embeds its data, or "" without -embed.
func (p Place) EmbedFile() string {
	if p.DataPath == "" {
		return ""
	}
	return filepath.Base(p.DataPath)
}

// testPath returns the file that -test writes beside the output at path.
func testPath(path string) string {
	if stem, ok := strings.CutSuffix(path, "_test.go"); ok {
		return stem + "_table_test.go"
	}
	return strings.TrimSuffix(path, ".go") + "_test.go"
}

// sameFile reports whether two paths name the same existing file or directory.
func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
