package value

import (
	"errors"
	"fmt"
	"go/types"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
)

// A Type is the type of keys or values.
type Type struct {
	Source string // as the table's file spells it
	types.Type
	names []string // of the package, in Source
	parts []Type   // of a key, if it is a tuple

	filled []byname.Field // by each cell of a row; nil if one cell is the whole value
	byName bool
}

// IsInteger reports whether t is an integer type, named or not.
func (t Type) IsInteger() bool { return is(t.Type, types.IsInteger) }

// HasIntegers reports whether t is an integer type, or a struct with a field of one.
func (t Type) HasIntegers() bool {
	return t.IsInteger() || slices.ContainsFunc(slices.Concat(t.filled, inOrder(t.Fields())), func(f byname.Field) bool { return is(f.Type(), types.IsInteger) })
}

func (t Type) isNamed() bool {
	_, basic := types.Unalias(t.Type).(*types.Basic)
	return !basic
}

// KeyType is like Type, for one that keys must be able to have.
func (s *Scope) KeyType(flag, src string) (Type, error) {
	t, err := s.Type(flag, src)
	if err != nil || is(t.Type, types.IsString|types.IsInteger) {
		return t, err
	}
	cause := errors.New("it is not a string, an integer, a struct or an array")
	if IsTuple(t.Type) {
		t.parts, cause = s.addParts(nil, t.Type, "")
	}
	if cause != nil {
		err = fmt.Errorf("keys cannot have %s %s: %v; choose another type, or select a field of a list's structs with -key-column", flag, src, cause)
	}
	return t, err
}

func is(typ types.Type, info types.BasicInfo) bool {
	basic, ok := typ.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

// Type resolves the source of a type, which messages say comes from flag.
func (s *Scope) Type(flag, src string) (Type, error) {
	if builtin, ok := types.Universe.Lookup(src).(*types.TypeName); ok && is(builtin.Type(), types.IsConstType) {
		return Type{Source: src, Type: builtin.Type()}, nil
	}
	if t, ok := s.types[src]; ok {
		return t, nil
	}
	if err := s.parse(src); err != nil {
		return Type{}, fmt.Errorf("%s %s is not a Go type; fix it", flag, diag.Quote(src))
	}
	err := s.retryWithPackage(new(diag.Log), func(*diag.Log) error {
		result, err := s.typeCheck(src, nil, nil)
		switch {
		case err != nil:
			return err
		case result.typeError != "":
			return fmt.Errorf("%s %s: %s; %s", flag, src, result.typeError, s.remedy(result.typeError))
		case result.typ == nil:
			return fmt.Errorf("%s %s: its declaration has an error; %s", flag, src, s.pkg.Remedy(gopkg.FixFirst))
		}
		s.types[src] = Type{Source: src, Type: result.typ, names: result.typeNames}
		mark(s.needs.Names, result.typeNames)
		return nil
	})
	return s.types[src], err
}

// fieldsOf returns the fields of a struct, or of a pointer to one, that can be set.
func fieldsOf(typ types.Type) []*types.Var {
	s := byname.StructOf(typ)
	if s == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Collect(s.Fields()), func(f *types.Var) bool { return f.Name() == "_" })
}
