// Package gopkg answers questions about the user's Go package.
//
// A [Directory] reads only the source, and so works without the go command.
// A [Package] loads the package with go/packages and type-checks it.
package gopkg

import (
	"go/token"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// A Directory is a directory that may hold a package.
type Directory struct {
	Dir  string
	Tags []string // build tags

	all   []*file
	fset  *token.FileSet
	build func() func(tag string) bool
}

// Open reads the heads of the Go files in dir.
func Open(dir string, tags []string) Directory {
	f := Directory{Dir: dir, Tags: tags, fset: token.NewFileSet(), build: sync.OnceValue(func() func(string) bool { return currentBuild(dir, tags) })}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if !Includes(entry.Name()) {
			continue
		}
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			f.all = append(f.all, readFile(f.fset, path))
		}
	}
	// A package's own files take precedence over its tests.
	slices.SortStableFunc(f.all, func(a, b *file) int {
		return strings.Compare(strconv.FormatBool(IsTest(a.path)), strconv.FormatBool(IsTest(b.path)))
	})
	return f
}

// A Location is where a name is declared.
type Location struct {
	Pos     diag.Pos
	Package string
}

// IsTest reports whether path is that of a test file.
func IsTest(path string) bool { return strings.HasSuffix(path, "_test.go") }

// Includes reports whether the go command treats a file with this name as source.
func Includes(name string) bool {
	return filepath.Ext(name) == ".go" && name[0] != '.' && name[0] != '_'
}

// builds reports whether a file is in this build, or in its tests.
func (f Directory) builds(file *file) bool {
	return file.condition == nil || file.condition.holds(f.build())
}

// files yields the files that are in this build, or if built is false, those that are not.
func (f Directory) files(built bool) iter.Seq[*file] {
	return func(yield func(*file) bool) {
		for _, file := range f.all {
			if f.builds(file) == built && !yield(file) {
				return
			}
		}
	}
}

// PackageName returns the package of the Go files other than output, or "".
func (f Directory) PackageName(output string) string {
	for _, built := range []bool{true, false} {
		for file := range f.files(built) {
			// A program that the build leaves out is a generator, and is not part of the package.
			if filepath.Base(file.path) == output || file.pkg == "" || !built && file.pkg == "main" {
				continue
			}
			if IsTest(file.path) {
				return strings.TrimSuffix(file.pkg, "_test")
			}
			return file.pkg
		}
	}
	return ""
}

// named returns the file that has the name. If there is none, it returns an empty one.
func (f Directory) named(name string) *file {
	for _, file := range f.all {
		if filepath.Base(file.path) == name {
			return file
		}
	}
	return new(file)
}

// PackageOf returns the package clause of the named file, or "".
func (f Directory) PackageOf(name string) string { return f.named(name).pkg }

// HasTable reports whether the named file is one that fksgen has written.
func (f Directory) HasTable(name string) bool { return f.named(name).table != "" }

// Excludes reports whether build constraints leave the named file out.
func (f Directory) Excludes(name string) bool { return !f.builds(f.named(name)) }

// FindTable returns a file of this build, other than output, in which fksgen has declared name.
func (f Directory) FindTable(name, output string) (path string, ok bool) {
	for _, file := range f.all {
		if file.table == name && filepath.Base(file.path) != output && f.builds(file) {
			return file.path, true
		}
	}
	return "", false
}

// Find returns where a file that fksgen did not generate declares name, in this build or its tests.
func (f Directory) Find(name string) (Location, bool) { return f.find(name, true) }

// FindExcluded is like Find, for the files that build constraints leave out.
func (f Directory) FindExcluded(name string) (Location, bool) { return f.find(name, false) }

func (f Directory) find(name string, built bool) (Location, bool) {
	for _, file := range f.all {
		if d, ok := file.contents().declared[name]; ok && !file.generated && f.builds(file) == built {
			return Location{file.pos(d.line), file.pkg}, true
		}
	}
	return Location{}, false
}

// FindMethod returns where the package declares a method on a type or on an alias of it, in any build.
func (f Directory) FindMethod(typeName, method string) (Location, bool) {
	for _, receiver := range f.withAliases(typeName) {
		for _, built := range []bool{true, false} {
			if site, ok := f.find(receiver+"."+method, built); ok {
				return site, true
			}
		}
	}
	return Location{}, false
}

// withAliases returns the name of a type, followed by those of its aliases.
func (f Directory) withAliases(typeName string) []string {
	names := []string{typeName}
	for i := 0; i < len(names); i++ {
		for _, file := range f.all {
			for name, d := range file.contents().declared {
				if d.aliasOf == names[i] && !slices.Contains(names, name) {
					names = append(names, name)
				}
			}
		}
	}
	slices.Sort(names[1:])
	return names
}
