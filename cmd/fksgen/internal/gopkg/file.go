package gopkg

import (
	"bytes"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"strconv"
	"sync"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/internal/generated"
)

// A file describes a Go file from any build, without type information.
type file struct {
	path, pkg string
	condition condition
	imports   []fileImport
	table     string // if fksgen wrote the file, the table that it declares
	generated bool   // by fksgen

	// contents reads the whole file, once.
	contents func() *contents
}

type fileImport struct {
	name, path string // the name may be empty
	line       int
}

func (f *file) pos(line int) diag.Pos { return diag.Pos{File: f.path, Line: line} }

var tableLine = regexp.MustCompile(`\nvar ([\pL\pN_]+) [\pL\pN_]+Table\r?\n`)

// readFile reads the head of a file. If the rest is needed, it is parsed into whole.
func readFile(whole *token.FileSet, path string) *file {
	head, _ := outfile.Head(path)
	fset := token.NewFileSet()
	syntax, _ := parser.ParseFile(fset, path, append(head, '\n'), parser.ImportsOnly|parser.ParseComments|parser.SkipObjectResolution)
	f := &file{path: path, pkg: syntax.Name.Name, condition: conditionOf(syntax, filepath.Base(path)), generated: outfile.Generated(head)}
	for _, spec := range syntax.Imports {
		imp := fileImport{line: fset.PositionFor(spec.Pos(), false).Line}
		if imp.path, _ = strconv.Unquote(spec.Path.Value); spec.Name != nil {
			imp.name = spec.Name.Name
		}
		f.imports = append(f.imports, imp)
	}
	f.contents = sync.OnceValue(func() *contents { return readContents(whole, path) })
	if f.generated {
		// The file can be hundreds of megabytes long, and its other names all share a prefix.
		c := &contents{declared: map[string]declaration{}}
		if m := tableLine.FindSubmatchIndex(head); m != nil {
			f.table = string(head[m[2]:m[3]])
			d := declaration{outline: new(outline), line: 1 + bytes.Count(head[:m[2]], []byte("\n"))}
			c.declared[f.table], c.declared[generated.TypeName(f.table)] = d, d
		}
		f.contents = func() *contents { return c }
	}
	return f
}
