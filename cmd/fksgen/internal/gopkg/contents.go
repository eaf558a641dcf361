package gopkg

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"strconv"
	"strings"
)

// contents are a whole file, parsed, with its function bodies and its data hidden.
type contents struct {
	syntax *ast.File // even a file with errors shows most of its declarations
	text   []byte
	err    error

	all      []declaration
	declared map[string]declaration // with methods as in T.Get
	uses     map[string]bool        // all that the declarations mention
}

// A declaration describes a top-level name.
type declaration struct {
	*outline
	kind    token.Token // CONST, FUNC, TYPE or VAR
	mention string      // how other code mentions it
	pos     token.Pos   // of the name
	line    int
	text    string // the definition of a constant or a type
	aliasOf string // the name that an alias stands for, or points at
}

func readContents(fset *token.FileSet, path string) *contents {
	c := &contents{declared: map[string]declaration{}, uses: map[string]bool{}}
	var syntaxErr error
	c.text, c.err = os.ReadFile(path)
	if c.syntax, syntaxErr = parser.ParseFile(fset, path, c.text, parser.ParseComments|parser.SkipObjectResolution); c.err == nil {
		c.err = syntaxErr
	}
	add := func(receiver string, id *ast.Ident, d declaration) {
		d.mention += id.Name
		d.pos = id.Pos()
		d.line = fset.PositionFor(id.Pos(), false).Line
		c.all, c.declared[receiver+d.mention] = append(c.all, d), d
		maps.Copy(c.uses, d.mentions)
	}
	for _, decl := range c.syntax.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Recv.NumFields() == 0 {
			add("", f.Name, declaration{outline: outlineOf(f), kind: token.FUNC})
		} else if ok {
			receiver, _, _ := strings.Cut(strings.Trim(types.ExprString(f.Recv.List[0].Type), "(*)"), "[")
			add(receiver, f.Name, declaration{outline: outlineOf(f), kind: token.FUNC, mention: "."})
		} else if group, ok := decl.(*ast.GenDecl); ok {
			describe(group, func(id *ast.Ident, d declaration) { add("", id, d) })
		}
	}
	return c
}

// describe calls add for each name in a group.
func describe(group *ast.GenDecl, add func(*ast.Ident, declaration)) {
	var d declaration
	for iota, spec := range group.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			if d = (declaration{outline: outlineOf(spec), kind: token.TYPE, text: types.ExprString(spec.Type)}); spec.Assign.IsValid() {
				d.aliasOf = strings.Trim(d.text, "(*)")
			}
			add(spec.Name, d)
		case *ast.ValueSpec:
			// A constant without a value repeats the one before it.
			if d.outline == nil || spec.Type != nil || spec.Values != nil {
				d = declaration{outline: outlineOf(&ast.ValueSpec{Type: spec.Type, Values: spec.Values}), kind: group.Tok}
				for i := 0; d.kind == token.CONST && i < len(spec.Values); i++ {
					d.text += types.ExprString(spec.Type) + "=" + types.ExprString(spec.Values[i])
				}
			}
			each := d
			if d.mentions["iota"] {
				each.text += strconv.Itoa(iota)
			}
			for _, id := range spec.Names {
				add(id, each)
			}
		}
	}
}
