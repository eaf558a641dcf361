// Package gopkg answers questions about the user's Go package.
//
// What a [Folder] can tell from the source alone needs no go command.
// A [Package] asks go/packages which files and imports there are.
package gopkg

import (
	"bytes"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
)

// A Folder is a directory that may hold a package.
type Folder struct {
	Dir  string
	Tags []string // build tags
}

// A Site is where a name is declared.
type Site struct {
	Pos     diag.Pos
	Package string
}

// IsTest reports whether path is that of a test file.
func IsTest(path string) bool { return strings.HasSuffix(path, "_test.go") }

// Includes reports whether the go command takes a file of this name for source.
func Includes(name string) bool {
	return filepath.Ext(name) == ".go" && name[0] != '.' && name[0] != '_'
}

// files lists the Go files: first those in this build, then its tests, and then
// those that build constraints leave out.
func (f Folder) files() (built, tests, others []string) {
	entries, _ := os.ReadDir(f.Dir)
	context := build.Default
	context.BuildTags = f.Tags
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || !Includes(name) {
			continue
		}
		path := filepath.Join(f.Dir, name)
		switch match, _ := context.MatchFile(f.Dir, name); {
		case !match:
			others = append(others, path)
		case IsTest(name):
			tests = append(tests, path)
		default:
			built = append(built, path)
		}
	}
	return built, tests, others
}

// PackageName returns the package of the Go files other than output, or "".
func (f Folder) PackageName(output string) string {
	built, tests, others := f.files()
	for i, paths := range [][]string{built, tests, others} {
		for _, path := range paths {
			if filepath.Base(path) == filepath.Base(output) {
				continue
			}
			head, _ := outfile.Head(path)
			file, err := parser.ParseFile(token.NewFileSet(), path, head, parser.PackageClauseOnly)
			// A program that the build leaves out is a generator, and no part of the package.
			if err != nil || i == 2 && file.Name.Name == "main" {
				continue
			}
			if IsTest(path) {
				return strings.TrimSuffix(file.Name.Name, "_test")
			}
			return file.Name.Name
		}
	}
	return ""
}

// Excludes reports whether build constraints leave the named file out.
func (f Folder) Excludes(name string) bool {
	_, _, others := f.files()
	return slices.Contains(others, filepath.Join(f.Dir, name))
}

// FindTable returns a file of this build, other than output, in which fksgen has declared name.
func (f Folder) FindTable(name, output string) (path string, ok bool) {
	built, _, _ := f.files()
	for _, path := range built {
		head, _ := outfile.Head(path)
		if filepath.Base(path) != output && outfile.Generated(head) && bytes.Contains(head, []byte("\nvar "+name+" "+name+"Table\n")) {
			return path, true
		}
	}
	return "", false
}

// Find returns where a person has declared name at the top level, in this build or its tests.
func (f Folder) Find(name string) (Site, bool) {
	built, tests, _ := f.files()
	return find(append(built, tests...), name)
}

// FindExcluded is like Find, for the files that build constraints leave out.
func (f Folder) FindExcluded(name string) (Site, bool) {
	_, _, others := f.files()
	return find(others, name)
}

func find(paths []string, name string) (Site, bool) {
	for _, path := range paths {
		if head, err := outfile.Head(path); err != nil || outfile.Generated(head) {
			continue
		}
		src, err := os.ReadFile(path)
		if err != nil || !bytes.Contains(src, []byte(name[strings.Index(name, ".")+1:])) {
			continue
		}
		// A file with errors still shows most of its declarations.
		fset := token.NewFileSet()
		file, _ := parser.ParseFile(fset, path, src, parser.SkipObjectResolution)
		for _, id := range declared(file) {
			if id.Name == name {
				return Site{diag.Pos{File: path, Line: fset.PositionFor(id.Pos(), false).Line}, file.Name.Name}, true
			}
		}
	}
	return Site{}, false
}

// declared returns the names that file adds to its package, with methods as in T.Get.
func declared(file *ast.File) (names []*ast.Ident) {
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv == nil {
				names = append(names, decl.Name)
			} else if len(decl.Recv.List) == 1 {
				receiver := strings.Trim(types.ExprString(decl.Recv.List[0].Type), "(*)")
				names = append(names, &ast.Ident{NamePos: decl.Name.Pos(), Name: receiver + "." + decl.Name.Name})
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					names = append(names, spec.Name)
				case *ast.ValueSpec:
					names = append(names, spec.Names...)
				}
			}
		}
	}
	return names
}
