package gopkg

import (
	"errors"
	"fmt"
	"go/ast"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
)

// A Target is the package that a table is written into.
type Target struct {
	Directory
	Package string
	// Output is the name of the table's file. The package is read as if the file
	// were empty, because it may be missing, out of date or truncated.
	Output     string
	TestOutput string // that of its test, if one is written
}

// A Package is the parsed source of a target, and its imports as they are needed.
//
// Everything is type-checked from source, because the compiler's export data
// cannot be read when the go command is newer than this program. Errors outside
// the requested declarations are ignored, because code that uses a table does not
// compile until the table is there.
type Package struct {
	Fset *token.FileSet

	target       Target
	path         string // its import path
	language     string // the version of Go that it is written in, if known
	files        []*contents
	revealed     int // grows when more of the files is revealed
	sources      map[*token.File][]byte
	imports      map[string]*packages.Package // by import path
	checked      map[string]*types.Package    // by package path
	std          []*packages.Package          // names only
	declarations Checked
	empty        bool
	inGoRoot     bool

	// Varies uses these.
	constSpecs   map[token.Pos]*ast.ValueSpec // that give each constant of the package and its imports its value
	importedUses map[*ast.Ident]types.Object
	importedDirs map[string]Directory
	varying      map[token.Pos]bool
}

// Empty returns a package with no declarations and nothing to import.
// It does not run the go command.
func Empty(name string) *Package {
	return &Package{Fset: token.NewFileSet(), target: Target{Package: name}, language: "go1.21", empty: true}
}

// Load parses the target.
func Load(t Target) (*Package, error) {
	p := &Package{
		Fset: t.fset, target: t, sources: map[*token.File][]byte{}, imports: map[string]*packages.Package{}, checked: map[string]*types.Package{},
		constSpecs: map[token.Pos]*ast.ValueSpec{}, importedUses: map[*ast.Ident]types.Object{}, importedDirs: map[string]Directory{}, varying: map[token.Pos]bool{},
	}
	root, err := p.listRoot()
	if err != nil {
		return nil, err
	}
	p.path, p.inGoRoot = root.PkgPath, root.Module == nil && root.PkgPath != "command-line-arguments"
	if root.Module != nil && root.Module.GoVersion != "" {
		p.language = "go" + root.Module.GoVersion
	}
	maps.Copy(p.imports, root.Imports)
	for _, path := range sourceFiles(root) {
		if name := filepath.Base(path); name == t.Output || name == t.TestOutput {
			continue
		}
		var c *contents
		if f := t.named(filepath.Base(path)); f.path != "" && !f.generated {
			c = f.contents()
		} else {
			c = readContents(p.Fset, path) // another table, or the output of cgo
		}
		if _, isSyntax := errors.AsType[scanner.ErrorList](c.err); c.err != nil && !isSyntax {
			return nil, c.err
		}
		p.files, p.sources[p.Fset.File(c.syntax.FileStart)] = append(p.files, c), c.text
		p.recordConstants(c.syntax)
	}
	return p, nil
}

const withImports = packages.NeedName | packages.NeedFiles | packages.NeedCompiledGoFiles | packages.NeedImports | packages.NeedDeps

// listRoot returns the package that the output belongs to.
func (p *Package) listRoot() (*packages.Package, error) {
	t := p.target
	output, err := filepath.Abs(filepath.Join(t.Dir, t.Output))
	if err != nil {
		return nil, err
	}
	config := p.config(withImports | packages.NeedModule)
	config.Tests = IsTest(t.Output)
	config.Overlay = map[string][]byte{output: []byte("package " + t.Package + "\n")}
	root, err := loadPackageWith(config, t.Output, ".")
	if err != nil && strings.Contains(err.Error(), "GOMODCACHE ()") {
		// With no HOME there is no module cache, and the go command assumes that every file is in it.
		config.Env = append(os.Environ(), "GOMODCACHE="+output+".none")
		root, err = loadPackageWith(config, t.Output, ".")
	}
	if root != nil {
		return root, nil
	}
	// Outside a module, the go command takes only a list of files.
	var files []string
	for file := range t.files(true) {
		if config.Tests || !IsTest(file.path) {
			files = append(files, filepath.Join(filepath.Dir(output), filepath.Base(file.path)))
		}
	}
	if !slices.Contains(files, output) {
		files = append(files, output)
	}
	if root, _ = loadPackageWith(config, t.Output, files...); root == nil {
		// go/packages reports a confusing error about its own flags when the go command cannot start at all.
		list := exec.Command("go", "list", "-e", "unsafe")
		list.Dir = t.Dir
		if _, failure := list.Output(); failure != nil {
			if exit, ok := errors.AsType[*exec.ExitError](failure); ok {
				failure = errors.New(string(exit.Stderr))
			}
			err = failure
		}
		return nil, fmt.Errorf("cannot load the Go package in %s: %s; check that go list works there", t.Dir, strings.TrimSpace(err.Error()))
	}
	return root, nil
}

// loadPackageWith returns the package that holds the named file, among those that the patterns match.
func loadPackageWith(config *packages.Config, name string, patterns ...string) (*packages.Package, error) {
	pkgs, err := packages.Load(config, patterns...)
	if err != nil {
		return nil, err
	}
	err = fmt.Errorf("no package there would include %s", name)
	for _, pkg := range pkgs {
		if slices.ContainsFunc(pkg.GoFiles, func(path string) bool { return filepath.Base(path) == name }) {
			return pkg, nil
		}
		if len(pkg.Errors) > 0 {
			err = errors.New(pkg.Errors[0].Msg)
		}
	}
	return nil, err
}

func (p *Package) config(mode packages.LoadMode) *packages.Config {
	return &packages.Config{Mode: mode, Dir: p.target.Dir, BuildFlags: tagFlags(p.target.Tags)}
}

// sourceFiles returns the output of cgo if it ran, and otherwise the original files.
func sourceFiles(pkg *packages.Package) []string {
	if len(pkg.CompiledGoFiles) >= len(pkg.GoFiles) {
		return pkg.CompiledGoFiles
	}
	return pkg.GoFiles
}

// Position returns a position as the user would write it. It obeys only the //line
// directives that cgo has added, which lead back to the original file.
func (p *Package) Position(pos token.Pos) diag.Pos {
	at := p.Fset.PositionFor(pos, false)
	if p.target.PackageOf(filepath.Base(at.Filename)) == "" {
		at = p.Fset.Position(pos)
	}
	return p.position(at)
}

func (p *Package) position(pos token.Position) diag.Pos {
	return diag.Pos{File: filepath.Join(p.target.Dir, filepath.Base(pos.Filename)), Line: pos.Line}
}

// syntaxError returns the first syntax error, because the parser may have skipped some of the named things.
func (p *Package) syntaxError(things string) error {
	for _, c := range p.files {
		list, _ := errors.AsType[scanner.ErrorList](c.err)
		for _, e := range list {
			// The parser skips nothing after this error, and a newer Go allows it.
			if !strings.Contains(e.Msg, "method must have no type parameters") && !outfile.Generated(c.text) {
				return p.position(e.Pos).Errorf("%s; %s", e.Msg, p.Remedy("fix this first, because it may hide some "+things))
			}
		}
	}
	return nil
}
