package gopkg

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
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

// contents are the names in a file.
type contents struct {
	declared map[string]declaration
	uses     map[string]bool // identifiers, but not the Second of time.Second
}

// A declaration describes a top-level name.
type declaration struct {
	line int
	// For a constant or a type, text is its definition, and mentions are the identifiers in that.
	text     string
	mentions []string
	constant bool
	aliasOf  string // the name that an alias stands for, or points at
}

func (f *file) pos(line int) diag.Pos { return diag.Pos{File: f.path, Line: line} }

var tableLine = regexp.MustCompile(`\nvar ([\pL\pN_]+) [\pL\pN_]+Table\r?\n`)

func readFile(path string) *file {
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
	f.contents = sync.OnceValue(func() *contents { return readContents(path) })
	if f.generated {
		// The file can be hundreds of megabytes long, and its other names all share a prefix.
		c := &contents{declared: map[string]declaration{}}
		if m := tableLine.FindSubmatchIndex(head); m != nil {
			f.table = string(head[m[2]:m[3]])
			d := declaration{line: 1 + bytes.Count(head[:m[2]], []byte("\n"))}
			c.declared[f.table], c.declared[generated.TypeName(f.table)] = d, d
		}
		f.contents = func() *contents { return c }
	}
	return f
}

func readContents(path string) *contents {
	c := &contents{map[string]declaration{}, map[string]bool{}}
	fset := token.NewFileSet()
	// A file with errors still shows most of its declarations.
	syntax, _ := parser.ParseFile(fset, path, nil, parser.SkipObjectResolution)
	if syntax == nil {
		return c
	}
	for _, id := range declared(syntax) {
		c.declared[id.Name] = declaration{line: fset.PositionFor(id.Pos(), false).Line}
	}
	ast.Inspect(syntax, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			c.uses[node.Name] = true
		case *ast.SelectorExpr:
			if id, ok := node.X.(*ast.Ident); ok {
				c.uses[id.Name] = true
				return false
			}
		}
		return true
	})
	for _, decl := range syntax.Decls {
		if group, ok := decl.(*ast.GenDecl); ok {
			c.describe(group)
		}
	}
	return c
}

// describe notes what the constants and types of a group are declared as.
func (c *contents) describe(group *ast.GenDecl) {
	var last declaration
	for iota, spec := range group.Specs {
		var names []*ast.Ident
		var exprs []ast.Expr
		if typ, ok := spec.(*ast.TypeSpec); ok {
			names, exprs = []*ast.Ident{typ.Name}, []ast.Expr{typ.Type}
		} else if value, ok := spec.(*ast.ValueSpec); ok && group.Tok == token.CONST {
			if names, exprs = value.Names, value.Values; value.Type != nil {
				exprs = append([]ast.Expr{value.Type}, exprs...)
			}
		}
		if exprs != nil {
			last = declaration{constant: group.Tok == token.CONST}
		}
		if typ, ok := spec.(*ast.TypeSpec); ok && typ.Assign.IsValid() {
			last.aliasOf = strings.Trim(types.ExprString(typ.Type), "(*)")
		}
		for _, expr := range exprs {
			last.text += types.ExprString(expr) + ","
			for node := range ast.Preorder(expr) {
				if id, ok := node.(*ast.Ident); ok {
					last.mentions = append(last.mentions, id.Name)
				}
			}
		}
		for _, id := range names {
			d := last
			if d.line = c.declared[id.Name].line; slices.Contains(d.mentions, "iota") {
				d.text += strconv.Itoa(iota)
			}
			c.declared[id.Name] = d
		}
	}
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
				receiver, _, _ = strings.Cut(receiver, "[")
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
