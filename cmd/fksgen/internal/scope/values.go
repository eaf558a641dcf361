package scope

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/codegen"
)

// Values are the result of type-checking a [List] of values.
type Values struct {
	Errors []string // the type checker's first message for each expression, or ""
	// Cycle is the name of a declaration that leads from the values back to their table, or "".
	Cycle string

	Imports []codegen.Import       // the imports that the type and the expressions use
	Names   []string               // the package's own declarations that the expressions need
	Wide    map[int][]WideConstant // by the index of their expression
}

// HasErrors reports whether the values would not compile.
func (v Values) HasErrors() bool {
	isError := func(message string) bool { return message != "" }
	return v.Cycle != "" || slices.ContainsFunc(v.Errors, isError)
}

// Errors loads the package, and returns the type checker's first message for each expression, or "".
func (s *Scope) Errors(list List) ([]string, error) {
	_, lists, err := s.checkInPackage([]List{list})
	if err != nil {
		return nil, err
	}
	return lists[0].errors, nil
}

// Mistakes is like [Scope.Errors] for several lists, whose expressions may refer to the table itself.
// It finds no mistake in an expression that does.
func (s *Scope) Mistakes(lists []List) ([][]string, error) {
	_, checked, err := s.checkInPackage(lists)
	if err != nil {
		return nil, err
	}

	mistakes := make([][]string, len(lists))
	for i, list := range checked {
		mistakes[i] = list.errors
		for n, message := range list.errors {
			if message == "undefined: "+s.table {
				mistakes[i][n] = ""
			}
		}
	}
	return mistakes, nil
}

// CheckValues type-checks all the lists together, as the values and the default of a table.
// It loads the package only if they do not compile without it.
// If that fails, it returns the results without the package together with the error.
func (s *Scope) CheckValues(signatures Signatures, lists []List) ([]Values, error) {
	if len(lists) == 0 {
		return nil, nil
	}
	results, err := s.checkValues(signatures, lists)
	compiles := err == nil && !slices.ContainsFunc(results, Values.HasErrors)
	if compiles || s.isLoaded {
		return results, err
	}

	if _, err := s.Package(); err != nil {
		return results, err
	}
	return s.checkValues(signatures, lists)
}

func (s *Scope) checkValues(signatures Signatures, lists []List) ([]Values, error) {
	standIn, err := s.parseFile(signatures.declare(s.table))
	if err != nil {
		return nil, err
	}
	checked, checkedLists, err := s.check(lists, standIn)
	if err != nil {
		return nil, err
	}

	results := make([]Values, len(lists))
	for i, list := range checkedLists {
		results[i] = s.describeValues(list, checked)
		results[i].Cycle = findCycle(list.decl, lists[i].IsDefault, standIn, checked)
	}
	return results, nil
}

func (s *Scope) describeValues(list checkedList, checked gopkg.Checked) Values {
	values := Values{Errors: list.errors, Imports: list.imports, Wide: map[int][]WideConstant{}}
	for i, element := range list.elements {
		if wide := s.wideConstants(element, checked); wide != nil {
			values.Wide[i] = wide
		}
		values.Names = append(values.Names, declaredNames(element, checked.Info)...)
		values.Names = append(values.Names, implementingMethods(element, list.elementType, checked.Info)...)
	}
	return values
}

// implementingMethods returns the package's own methods by which expr implements typ, if that is an interface.
func implementingMethods(expr ast.Expr, typ types.Type, info *types.Info) []string {
	exprType := info.Types[expr].Type
	if typ == nil || exprType == nil {
		return nil
	}
	iface, ok := typ.Underlying().(*types.Interface)
	if !ok {
		return nil
	}

	var names []string
	for wanted := range iface.Methods() {
		method, _, _ := types.LookupFieldOrMethod(exprType, false, wanted.Pkg(), wanted.Name())
		if name := gopkg.DeclaredName(method); name != "" {
			names = append(names, name)
		}
	}
	return names
}
