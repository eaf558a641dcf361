package gopkg

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
)

// A Package is the parsed source of a target, with its imports as they are needed.
//
// Everything is type-checked from source, because the compiler's export data
// cannot be read when the go command is newer than this program. Errors outside
// the requested declarations are ignored, because code that uses a table does not
// compile until the table is there.
type Package struct {
	Fset *token.FileSet

	target   Target
	path     string // the import path
	language string // the version of Go that the package is written in, if it is known
	inGoRoot bool
	empty    bool // the package comes from Empty

	files        []*contents // the files of this build, without the output
	ignored      *contents   // the last of files, if that is in no build
	sources      map[*token.File][]byte
	revealed     int     // the number of hidden nodes in files that have been revealed
	declarations Checked // the result of Declarations, once it has been called

	listed   map[string]*packages.Package // the imports that the go command has listed, by import path
	imported map[string]*types.Package    // the imports that have been type-checked, by package path
	std      []*packages.Package          // the standard library, with only names and paths

	constants constantIndex
}

// Empty returns a package with no declarations and nothing to import.
// It does not run the go command.
func Empty(name string) *Package {
	return &Package{Fset: token.NewFileSet(), target: Target{Package: name}, language: "go1.21", empty: true}
}

// Load asks the go command for the files of the target, and parses them.
func Load(t Target) (*Package, error) {
	root, err := t.list()
	if err != nil {
		return nil, err
	}

	p := &Package{
		Fset:      t.fset,
		target:    t,
		path:      root.PkgPath,
		inGoRoot:  root.Module == nil && root.PkgPath != "command-line-arguments",
		sources:   map[*token.File][]byte{},
		listed:    map[string]*packages.Package{},
		imported:  map[string]*types.Package{},
		constants: newConstantIndex(),
	}
	if root.Module != nil && root.Module.GoVersion != "" {
		p.language = "go" + root.Module.GoVersion
	}
	maps.Copy(p.listed, root.Imports)

	for _, path := range sourceFiles(root) {
		if name := filepath.Base(path); t.isOutput(name) || name == t.ignored {
			continue
		}
		if err := p.addFile(t.contentsOf(path)); err != nil {
			return nil, err
		}
	}
	if err := p.addIgnored(); err != nil {
		return nil, err
	}
	return p, nil
}

// addFile adds a file to the package. It returns an error if the file could not be read.
func (p *Package) addFile(c *contents) error {
	if c.err != nil && c.syntaxErrors() == nil {
		return c.err
	}
	p.files = append(p.files, c)
	p.sources[p.Fset.File(c.syntax.FileStart)] = c.text
	p.constants.add(c.syntax)
	return nil
}

// contentsOf returns the contents of a file that the go command has listed.
func (t Target) contentsOf(path string) *contents {
	f := t.fileNamed(filepath.Base(path))
	if f.path == "" || f.generated {
		// The directory does not hold the output of cgo, and it has only the head of another table.
		return readContents(t.fset, path)
	}
	return f.contents()
}

// Syntax returns the files of this build. Some of their code may be hidden.
func (p *Package) Syntax() []*ast.File {
	return syntaxOf(p.files)
}

// Declares reports whether the package declares name at its top level, in this build.
func (p *Package) Declares(name string) bool {
	for _, c := range p.files {
		if c.declares(name) {
			return true
		}
	}
	return false
}

// Text returns the source between two positions of one file.
func (p *Package) Text(from, to token.Pos) string {
	file := p.Fset.File(from)
	return string(p.sources[file][file.Offset(from):file.Offset(to)])
}

// Position returns a position as the user would write it. It obeys only the //line
// directives that cgo has added, which lead back to the original file.
func (p *Package) Position(pos token.Pos) diag.Pos {
	position := p.Fset.PositionFor(pos, false)
	writtenByCgo := p.target.PackageOf(filepath.Base(position.Filename)) == ""
	if writtenByCgo {
		position = p.Fset.Position(pos)
	}
	return p.userPosition(position)
}

// userPosition returns a position in the target's directory, as the user has spelled that directory.
func (p *Package) userPosition(position token.Position) diag.Pos {
	path := filepath.Join(p.target.Dir, filepath.Base(position.Filename))
	return diag.Pos{File: path, Line: position.Line}
}

// checkSyntax returns the first syntax error, because the parser may have skipped some of the
// things that the caller is looking for, such as "constants".
func (p *Package) checkSyntax(things string) error {
	for _, c := range p.files {
		for _, e := range c.syntaxErrors() {
			// The parser skips nothing after this error, and a newer Go allows such methods.
			isGenericMethod := strings.Contains(e.Msg, "method must have no type parameters")
			if isGenericMethod || outfile.Generated(c.text) {
				continue
			}
			remedy := p.Remedy("fix this first, because it may hide some " + things)
			return p.userPosition(e.Pos).Errorf("%s; %s", e.Msg, remedy)
		}
	}
	return nil
}
