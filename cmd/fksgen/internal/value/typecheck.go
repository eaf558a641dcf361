package value

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/types"
	"slices"
	"sort"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/generated"
)

// valuesName is the slice in which expressions are tried.
const valuesName = "_fksgen_values"

// A checkResult is the result of type-checking expressions in the table's package.
type checkResult struct {
	typ       types.Type // nil if it has an error
	typeError string
	errs      map[int]string         // the first of each expression
	values    []constant.Value       // nil for an expression that is not constant
	varies    func(i int) bool       // reports whether constant i depends on the system
	wide      map[int][]wideConstant // of each expression that has any
	cycle     string                 // what leads from the values back to the table, if anything
	imports   []codegen.Import       // those that are used

	typeNames []string   // what the type names in the package
	names     [][]string // and what each expression does
}

// typeCheck type-checks exprs as values of a type. With a sample,
// it also finds what would make an initialization cycle.
func (s *Scope) typeCheck(typ string, exprs []string, sample *Sample) (checkResult, error) {
	if err := s.findImports(); err != nil {
		return checkResult{}, err
	}
	var src strings.Builder
	fmt.Fprintf(&src, "package %s\n", s.target.Package)
	for _, imp := range s.importList() {
		fmt.Fprintf(&src, "import %s %q\n", imp.Name, imp.Path)
	}
	typeStart := src.Len()
	fmt.Fprintf(&src, "var %s = []%s{\n", valuesName, typ)
	starts := make([]int, len(exprs))
	for i, expr := range exprs {
		starts[i] = src.Len()
		src.WriteString(expr + ",\n")
	}
	src.WriteString("}\n")
	file, err := parser.ParseFile(s.pkg.Fset, "", src.String(), parser.SkipObjectResolution)
	if err != nil {
		return checkResult{typeError: "not a Go type"}, nil
	}
	files := []*ast.File{file}
	if sample != nil {
		placeholderFile, err := s.placeholderFile(*sample, typ)
		if err != nil {
			return checkResult{}, err
		}
		files = append(files, placeholderFile)
		s.pkg.RevealCycles(file, s.table, generated.TypeName(s.table))
	}

	checked := s.pkg.Check(files...)
	t := checkResult{errs: map[int]string{}, wide: map[int][]wideConstant{}, imports: usedImports(file, checked.Info)}
	for _, e := range checked.Errors {
		offset := int(e.Pos - file.FileStart)
		_, cause, cyclic := strings.Cut(e.Msg, valuesName+" refers to ")
		switch i := sort.SearchInts(starts, offset+1) - 1; {
		case cyclic:
			t.cycle, _, _ = strings.Cut(cause, "\n")
		case offset < typeStart || e.Pos > file.FileEnd || strings.HasPrefix(e.Msg, "\t") || strings.HasPrefix(e.Msg, "initialization cycle"):
		case i < 0:
			t.typeError = cmp.Or(t.typeError, e.Msg)
		default:
			t.errs[i] = cmp.Or(t.errs[i], simplifyMessage.Replace(e.Msg))
		}
	}
	if slice, ok := checked.Types.Scope().Lookup(valuesName).Type().(*types.Slice); ok && slice.Elem().Underlying() != types.Typ[types.Invalid] {
		t.typ = slice.Elem()
	}
	if literal, ok := file.Decls[len(file.Decls)-1].(*ast.GenDecl).Specs[0].(*ast.ValueSpec).Values[0].(*ast.CompositeLit); ok {
		for i, element := range literal.Elts {
			if wide := s.wideConstants(element, checked); wide != nil {
				t.wide[i] = wide
			}
			t.values = append(t.values, checked.Info.Types[element].Value)
			t.names = append(t.names, append(ownNames(element, checked.Info), methodsFor(t.typ, checked.Info.Types[element].Type)...))
		}
		t.varies = func(i int) bool { return s.pkg.Varies(literal.Elts[i], checked) }
		t.typeNames = ownNames(literal.Type, checked.Info)
	}
	for _, imp := range t.imports {
		if pkg, err := s.pkg.Import(imp.Path); err == nil {
			if err := s.pkg.CheckImport(pkg); err != nil {
				return t, err
			}
		}
	}
	return t, nil
}

// placeholderFile returns a file that takes the place of the table's. Its methods are the
// real ones, and its one value, or its default, depends on all that are tried.
func (s *Scope) placeholderFile(sample Sample, typ string) (*ast.File, error) {
	sample.Values, sample.Layout = codegen.Expressions(typ, []string{valuesName + "[0]"}, s.importList()...), ""
	if sample.IsDefault {
		sample.Values, sample.Default = codegen.Expressions(typ, []string{""}, s.importList()...), sample.Values
	}
	table, err := codegen.Build(sample.Spec)
	if err != nil {
		return nil, err
	}
	src, err := table.Source()
	if err != nil {
		return nil, err
	}
	return parser.ParseFile(s.pkg.Fset, "", src, parser.SkipObjectResolution)
}

// simplifyMessage removes the details of the temporary file from the type checker's messages.
var simplifyMessage = strings.NewReplacer(" in array or slice literal", "", "\n\t\t", ", ", "\n\t", ", ")

func (s *Scope) remedy(message string) string {
	if strings.HasPrefix(message, "undefined: ") {
		return s.pkg.Remedy("check the spelling, declare it, or name its package with -import")
	}
	return s.pkg.Remedy("fix the value, or check -value-type")
}

func usedImports(file *ast.File, info *types.Info) (imports []codegen.Import) {
	for id, obj := range info.Uses {
		if name, ok := obj.(*types.PkgName); ok && file.FileStart <= id.Pos() && id.Pos() < file.FileEnd {
			if imp := (codegen.Import{Name: name.Name(), Path: gopkg.ImportPath(name.Imported())}); !slices.Contains(imports, imp) {
				imports = append(imports, imp)
			}
		}
	}
	return imports
}
