package gopkg

import (
	"go/token"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// A Directory is a directory that may hold a package.
type Directory struct {
	Dir  string
	Tags []string // build tags

	files     []*file // of every build, with the tests last
	ignored   string  // the name of an ignored file to load with the package; see FindIgnored
	fset      *token.FileSet
	thisBuild func() tagSet // runs the go command the first time that it is called
}

// Open reads the heads of the Go files in dir.
func Open(dir string, tags []string) Directory {
	fset := token.NewFileSet()
	var sources, tests []*file
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if !IsSourceFile(entry.Name()) || !isRegularFile(path) {
			continue
		}
		if IsTest(path) {
			tests = append(tests, readFile(fset, path))
		} else {
			sources = append(sources, readFile(fset, path))
		}
	}

	files := append(sources, tests...) // a package's own files take precedence over its tests
	d := Directory{Dir: dir, files: files, fset: fset}
	return d.withTags(tags)
}

// withTags returns a copy of d for the build that has these tags.
func (d Directory) withTags(tags []string) Directory {
	d.Tags = tags
	d.thisBuild = sync.OnceValue(func() tagSet { return currentTags(d.Dir, tags) })
	return d
}

func isRegularFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// IsTest reports whether path names a test file.
func IsTest(path string) bool {
	return strings.HasSuffix(path, "_test.go")
}

// IsSourceFile reports whether the go command treats a file with this name as source.
func IsSourceFile(name string) bool {
	return filepath.Ext(name) == ".go" && name[0] != '.' && name[0] != '_'
}

// builds reports whether a file is in this build, or in its tests.
func (d Directory) builds(f *file) bool {
	return f.condition == nil || f.condition.holds(d.thisBuild())
}

// includedFiles yields the files that are in this build, or in its tests.
func (d Directory) includedFiles() iter.Seq[*file] {
	return func(yield func(*file) bool) {
		for _, f := range d.files {
			if d.builds(f) && !yield(f) {
				return
			}
		}
	}
}

// PackageName returns the package of the Go files other than output, or "".
func (d Directory) PackageName(output string) string {
	hasPackage := func(f *file) bool { return f.name != output && f.pkg != "" }
	for f := range d.includedFiles() {
		if hasPackage(f) {
			return f.testedPackage()
		}
	}

	// Only files of other builds are left. A program among them is a generator, and is not part
	// of the package.
	for _, f := range d.files {
		if hasPackage(f) && f.pkg != "main" {
			return f.testedPackage()
		}
	}
	return ""
}

// fileNamed returns the file that has the name. If there is none, it returns an empty file.
func (d Directory) fileNamed(name string) *file {
	for _, f := range d.files {
		if f.name == name {
			return f
		}
	}
	return new(file)
}

// PackageOf returns the name in the package clause of the named file, or "".
func (d Directory) PackageOf(name string) string {
	return d.fileNamed(name).pkg
}

// HasTable reports whether fksgen has written a table into the named file.
func (d Directory) HasTable(name string) bool {
	return d.fileNamed(name).table != ""
}

// Excludes reports whether build constraints leave the named file out.
func (d Directory) Excludes(name string) bool {
	return !d.builds(d.fileNamed(name))
}

// FindTable returns a file of this build, other than output, in which fksgen has declared name.
func (d Directory) FindTable(name, output string) (path string, ok bool) {
	for _, f := range d.files {
		if f.table == name && f.name != output && d.builds(f) {
			return f.path, true
		}
	}
	return "", false
}

// A Location is where a name is declared.
type Location struct {
	Pos     diag.Pos
	Package string
}

// Find returns where a file of this build, or of its tests, declares name.
// It passes over the files that fksgen has generated.
func (d Directory) Find(name string) (Location, bool) {
	return d.find(name, d.builds)
}

// FindExcluded is like Find, for the files that build constraints leave out.
func (d Directory) FindExcluded(name string) (Location, bool) {
	return d.find(name, func(f *file) bool { return !d.builds(f) })
}

func (d Directory) find(name string, accept func(*file) bool) (Location, bool) {
	for _, f := range d.files {
		decl, ok := f.lookup(name)
		if ok && !f.generated && accept(f) {
			return Location{Pos: f.pos(decl.line), Package: f.pkg}, true
		}
	}
	return Location{}, false
}

// FindMethod returns where any build declares a method on a type, or on an alias of the type.
func (d Directory) FindMethod(typeName, method string) (Location, bool) {
	receivers := append([]string{typeName}, d.aliasesOf(typeName)...)
	for _, receiver := range receivers {
		name := receiver + "." + method
		if location, ok := d.Find(name); ok {
			return location, true
		}
		if location, ok := d.FindExcluded(name); ok {
			return location, true
		}
	}
	return Location{}, false
}

// aliasesOf returns the sorted names of a type's aliases, including aliases of those aliases.
func (d Directory) aliasesOf(typeName string) []string {
	names := []string{typeName}
	for i := 0; i < len(names); i++ {
		for _, f := range d.files {
			for name, decl := range f.contents().byName {
				if decl.aliasOf == names[i] && !slices.Contains(names, name) {
					names = append(names, name)
				}
			}
		}
	}

	aliases := names[1:]
	slices.Sort(aliases)
	return aliases
}
