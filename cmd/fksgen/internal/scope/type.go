package scope

import (
	"fmt"
	"go/types"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
)

// A Type is the type of keys or values.
type Type struct {
	Source string // as the table's file spells it, such as "[]token.Token"
	Go     types.Type
	Names  []string // the package's own declarations that Source names

	// Members are the fields or the elements of a key that is a struct or an array.
	Members []Member
	parts   []Type // see the method Parts
}

// IsInteger reports whether t is an integer type, defined or predeclared.
func (t Type) IsInteger() bool { return gotype.IsInteger(t.Go) }

// IsString reports whether t is a string type, defined or predeclared.
func (t Type) IsString() bool { return gotype.IsString(t.Go) }

// IsTuple reports whether t is a struct or an array.
func (t Type) IsTuple() bool { return gotype.IsTuple(t.Go) }

// Type resolves the source of a type, and imports the packages that it names.
// Messages say that the source comes from flag.
func (s *Scope) Type(flag, src string) (Type, error) {
	predeclared, ok := types.Universe.Lookup(src).(*types.TypeName)
	if ok && gotype.IsBasic(predeclared.Type()) {
		return Type{Source: src, Go: predeclared.Type()}, nil
	}
	if t, ok := s.types[src]; ok {
		return t, nil
	}
	if CheckSyntax(src) != nil {
		return Type{}, fmt.Errorf("%s %s is not a Go type; fix it", flag, diag.Quote(src))
	}

	t, err := s.checkType(flag, src)
	if err != nil && !s.isLoaded {
		if _, err := s.Package(); err != nil {
			return Type{}, err
		}
		t, err = s.checkType(flag, src)
	}
	if err != nil {
		return Type{}, err
	}
	s.types[src] = t
	return t, nil
}

// checkType resolves a type by checking an empty list of it.
func (s *Scope) checkType(flag, src string) (Type, error) {
	checked, lists, err := s.check([]List{{Type: src}}, nil)
	if err == errNotParsed {
		return Type{}, fmt.Errorf("%s %s: not a Go type; %s", flag, src, s.Remedy(""))
	}
	if err != nil {
		return Type{}, err
	}

	list := lists[0]
	if list.typeError != "" {
		return Type{}, fmt.Errorf("%s %s: %s; %s", flag, src, list.typeError, s.Remedy(list.typeError))
	}
	if list.elementType == nil {
		return Type{}, fmt.Errorf("%s %s: its declaration has an error; %s", flag, src, s.pkg.Remedy(gopkg.FixFirst))
	}
	return Type{Source: src, Go: list.elementType, Names: declaredNames(list.decl, checked.Info)}, nil
}
