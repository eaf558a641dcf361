package scope

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/types"
	"sort"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/generated"
)

// This file type-checks lists of expressions. It adds a file of this form to the package:
//
//	var _fksgen_list0 = []token.Token{
//		token.IF,
//		token.ELSE,
//	}

// A List is some expressions of one type. Each must have passed [CheckSyntax], or be the package's own source.
type List struct {
	Type  string
	Exprs []string
	// IsQualified says that the expressions name packages only as [Scope.Qualify] has named them.
	// Otherwise a package is sought for each name before a dot.
	IsQualified bool
	// IsDefault says that the expressions make the table's default, and not its values.
	IsDefault bool
}

// A checkedList is what the type checker has found out about a [List].
type checkedList struct {
	decl     ast.Decl
	elements []ast.Expr

	elementType types.Type // nil if the type has an error
	typeError   string     // the first error in the type, or ""
	errors      []string   // the first error in each element, or ""
	imports     []codegen.Import
}

// errNotParsed means that the type of a list is an expression, but not a type.
var errNotParsed = errors.New("not a Go type")

// check type-checks lists in the package, as far as that is loaded.
// If standIn is not nil, it declares the table, so that the expressions may use it.
func (s *Scope) check(lists []List, standIn *ast.File) (gopkg.Checked, []checkedList, error) {
	file, err := s.parseFile(declareLists(lists))
	if err != nil {
		return gopkg.Checked{}, nil, errNotParsed
	}
	if err := s.importAll(lists, file.Decls); err != nil {
		return gopkg.Checked{}, nil, err
	}

	files := []*ast.File{file}
	if standIn != nil {
		s.pkg.RevealCycles(file, s.table, generated.TypeName(s.table))
		files = append(files, standIn)
	}
	for _, f := range files {
		s.addImports(f)
	}
	checked := s.pkg.Check(files...)

	results := make([]checkedList, len(lists))
	for i := range lists {
		// The first declaration now holds the imports.
		results[i] = examineList(file.Decls[1+i], checked)
		if err := s.checkAllowed(results[i].imports); err != nil {
			return gopkg.Checked{}, nil, err
		}
	}
	return checked, results, nil
}

// checkInPackage loads the package, and type-checks lists in it.
func (s *Scope) checkInPackage(lists []List) (gopkg.Checked, []checkedList, error) {
	if _, err := s.Package(); err != nil {
		return gopkg.Checked{}, nil, err
	}
	return s.check(lists, nil)
}

// parseFile parses some declarations as a file of the table's package.
func (s *Scope) parseFile(decls string) (*ast.File, error) {
	src := "package " + s.target.Package + "\n" + decls
	return parser.ParseFile(s.pkg.Fset, "", src, parser.SkipObjectResolution)
}

func declareLists(lists []List) string {
	var src strings.Builder
	for i, list := range lists {
		fmt.Fprintf(&src, "var _fksgen_list%d = []%s{\n", i, list.Type)
		for _, expr := range list.Exprs {
			src.WriteString(expr)
			src.WriteString(",\n")
		}
		src.WriteString("}\n")
	}
	return src.String()
}

// importAll finds the packages that the declarations of the lists name.
func (s *Scope) importAll(lists []List, decls []ast.Decl) error {
	for i, list := range lists {
		if list.IsQualified {
			continue
		}
		if err := s.importQualifiers(decls[i]); err != nil {
			return err
		}
	}
	return s.checkImportNames()
}

// examineList collects the results for the declaration of one list.
func examineList(decl ast.Decl, checked gopkg.Checked) checkedList {
	list := checkedList{decl: decl, imports: importsUsedIn(decl, checked.Info)}
	spec := decl.(*ast.GenDecl).Specs[0].(*ast.ValueSpec)
	if literal, ok := spec.Values[0].(*ast.CompositeLit); ok {
		list.elements = literal.Elts
	}

	variable := checked.Info.Defs[spec.Names[0]]
	slice, ok := variable.Type().(*types.Slice)
	if ok && slice.Elem().Underlying() != types.Typ[types.Invalid] {
		list.elementType = slice.Elem()
	}

	list.errors = make([]string, len(list.elements))
	for _, e := range checked.Errors {
		// A message that starts with a tab continues another one.
		if e.Pos < decl.Pos() || e.Pos > decl.End() || strings.HasPrefix(e.Msg, "\t") {
			continue
		}
		following := sort.Search(len(list.elements), func(i int) bool {
			return list.elements[i].Pos() > e.Pos
		})
		switch {
		case following == 0 && list.typeError == "":
			list.typeError = e.Msg
		case following > 0 && list.errors[following-1] == "":
			list.errors[following-1] = simplifyMessage.Replace(e.Msg)
		}
	}
	return list
}

// simplifyMessage makes one line of a message, and removes the mention of a list that the user never wrote.
var simplifyMessage = strings.NewReplacer(" in array or slice literal", "", "\n\t\t", ", ", "\n\t", ", ")

// Remedy returns what the user can do about a message of the type checker.
func (s *Scope) Remedy(message string) string {
	if strings.HasPrefix(message, "undefined: ") {
		return s.pkg.Remedy("check the spelling, declare it, or name its package with -import")
	}
	return s.pkg.Remedy("fix the value, or check -value-type")
}

// declaredNames returns the package's own declarations that node names, with methods as in T.Get.
func declaredNames(node ast.Node, info *types.Info) []string {
	var names []string
	for inner := range ast.Preorder(node) {
		id, ok := inner.(*ast.Ident)
		if !ok {
			continue
		}
		if name := gopkg.DeclaredName(info.Uses[id]); name != "" {
			names = append(names, name)
		}
	}
	return names
}
