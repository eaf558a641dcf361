package gopkg

import (
	"cmp"
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"os"
	"strconv"
	"strings"
)

// contents is a whole file, parsed, with its function bodies and its literals hidden.
type contents struct {
	text   []byte
	syntax *ast.File // even a file with errors shows most of its declarations
	err    error     // from reading the file, or else from parsing it

	declarations []declaration // in source order
	byName       map[string]declaration
	mentions     map[string]bool // everything that the declarations mention
}

// A declaration describes a top-level name or a method.
type declaration struct {
	kind    token.Token // CONST, FUNC, TYPE or VAR
	name    string      // a method is named as in "T.Get"
	mention string      // how other code mentions the name; a method is mentioned as in ".Get"
	pos     token.Pos   // the position of the name
	line    int
	outline *outline

	// definition is set for a constant or a type, so that two builds can be compared.
	definition string
	// aliasOf is T for an alias of T or of *T.
	aliasOf string
}

// readContents reads a file and parses it into fset.
func readContents(fset *token.FileSet, path string) *contents {
	text, readErr := os.ReadFile(path)
	syntax, syntaxErr := parser.ParseFile(fset, path, text, parser.ParseComments|parser.SkipObjectResolution)
	c := &contents{
		text:     text,
		syntax:   syntax,
		err:      cmp.Or(readErr, syntaxErr),
		byName:   map[string]declaration{},
		mentions: map[string]bool{},
	}

	for _, node := range syntax.Decls {
		for _, decl := range describe(node) {
			decl.line = lineOf(fset, decl.pos)
			c.declarations = append(c.declarations, decl)
			c.byName[decl.name] = decl
			maps.Copy(c.mentions, decl.outline.mentions)
		}
	}
	return c
}

// declares reports whether the file declares a name at its top level.
func (c *contents) declares(name string) bool {
	_, ok := c.byName[name]
	return ok
}

// syntaxErrors returns the parser's errors, if it had any.
func (c *contents) syntaxErrors() scanner.ErrorList {
	list, _ := errors.AsType[scanner.ErrorList](c.err)
	return list
}

// syntaxOf returns the syntax tree of each file.
func syntaxOf(files []*contents) []*ast.File {
	var syntax []*ast.File
	for _, c := range files {
		syntax = append(syntax, c.syntax)
	}
	return syntax
}

// describe returns the names that node declares, and hides its code.
func describe(node ast.Decl) []declaration {
	switch node := node.(type) {
	case *ast.FuncDecl:
		return []declaration{describeFunc(node)}
	case *ast.GenDecl:
		if node.Tok == token.TYPE {
			return describeTypes(node)
		}
		return describeValues(node)
	}
	return nil
}

func newDeclaration(kind token.Token, id *ast.Ident, outline *outline) declaration {
	return declaration{kind: kind, name: id.Name, mention: id.Name, pos: id.Pos(), outline: outline}
}

func describeFunc(function *ast.FuncDecl) declaration {
	decl := newDeclaration(token.FUNC, function.Name, outlineOf(function))
	if function.Recv.NumFields() == 0 {
		return decl
	}

	receiver := trimPointer(types.ExprString(function.Recv.List[0].Type))
	receiver, _, _ = strings.Cut(receiver, "[")
	decl.mention = "." + function.Name.Name
	decl.name = receiver + decl.mention
	return decl
}

func describeTypes(group *ast.GenDecl) []declaration {
	var decls []declaration
	for _, spec := range group.Specs {
		spec := spec.(*ast.TypeSpec)
		decl := newDeclaration(token.TYPE, spec.Name, outlineOf(spec))
		decl.definition = types.ExprString(spec.Type)
		if spec.Assign.IsValid() {
			decl.aliasOf = trimPointer(decl.definition)
		}
		decls = append(decls, decl)
	}
	return decls
}

func describeValues(group *ast.GenDecl) []declaration {
	var decls []declaration
	var code *outline
	for i, spec := range specsOf(group) {
		// A constant that repeats an earlier line shares that line's outline.
		if spec.source == spec.written {
			code = outlineOf(&ast.ValueSpec{Type: spec.source.Type, Values: spec.source.Values})
		}

		definition := ""
		if group.Tok == token.CONST {
			for _, value := range spec.source.Values {
				definition += types.ExprString(spec.source.Type) + "=" + types.ExprString(value)
			}
		}
		if code.mentions["iota"] {
			definition += strconv.Itoa(i)
		}

		for _, id := range spec.written.Names {
			decl := newDeclaration(group.Tok, id, code)
			decl.definition = definition
			decls = append(decls, decl)
		}
	}
	return decls
}

// trimPointer returns "T" for the source of a type such as "*T" or "(*T)".
func trimPointer(typ string) string {
	return strings.Trim(typ, "(*)")
}
