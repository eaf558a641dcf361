package scope

import (
	"cmp"
	"errors"
	"fmt"
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
)

// maxParts keeps the code that reads a key short.
const maxParts = 256

// A Member is a field of a struct, or an element of an array.
type Member struct {
	Name string // empty for an element
	Type Type
}

// Parts returns the strings, integers and booleans that a key of type t is made of, from left
// to right and however deep they lie. A key that is not a tuple is its own only part.
func (t Type) Parts() []Type {
	if t.parts == nil {
		return []Type{t}
	}
	return t.parts
}

// KeyType is like [Scope.Type], but also returns an error if keys cannot have the type.
func (s *Scope) KeyType(flag, src string) (Type, error) {
	t, err := s.Type(flag, src)
	if err != nil {
		return Type{}, err
	}
	if t.IsString() || t.IsInteger() {
		return t, nil
	}

	cause := errors.New("it is not a string, an integer, a struct or an array")
	var tuple Type
	if t.IsTuple() {
		tuple, cause = s.partType(t.Go, "")
	}
	if cause != nil {
		return Type{}, fmt.Errorf("keys cannot have %s %s: %v; "+
			"choose another type, or select a field of a list's structs with -key-column", flag, src, cause)
	}
	t.Members = tuple.Members
	t.parts = tuple.parts
	return t, nil
}

// partType describes the part of a key at a path such as "Pos.X". The path of the whole key is empty.
func (s *Scope) partType(typ types.Type, path string) (Type, error) {
	shown := types.TypeString(typ, gopkg.MessageQualifier)
	if name := gotype.Name(typ); name != nil && s.usableName(name) == nil {
		return Type{}, fmt.Errorf("its part %s has the type %s, which this package cannot refer to", path, shown)
	}

	if gotype.Is(typ, types.IsString|types.IsInteger|types.IsBoolean) {
		return Type{Source: s.TypeString(typ), Go: typ}, nil
	}

	var t Type
	var err error
	switch underlying := typ.Underlying().(type) {
	case *types.Array:
		t, err = s.arrayType(underlying, path)
	case *types.Struct:
		t, err = s.structType(underlying, path)
	default:
		err = fmt.Errorf("its part %s has the type %s, which is not a string, an integer or a boolean", path, shown)
	}
	if err != nil {
		return Type{}, err
	}
	if len(t.parts) == 0 {
		return Type{}, fmt.Errorf("%s has no parts", cmp.Or(path, "it"))
	}
	t.Source = s.TypeString(typ)
	t.Go = typ
	return t, nil
}

func (s *Scope) arrayType(array *types.Array, path string) (Type, error) {
	var t Type
	for i := range array.Len() {
		element, err := s.partType(array.Elem(), fmt.Sprintf("%s[%d]", path, i))
		if err != nil {
			return Type{}, err
		}
		if err := t.addMember("", element); err != nil {
			return Type{}, err
		}
	}
	return t, nil
}

func (s *Scope) structType(typ *types.Struct, path string) (Type, error) {
	var t Type
	for _, field := range gotype.Fields(typ) {
		fieldPath := strings.TrimPrefix(path+"."+field.Name(), ".")
		if !s.CanName(field) {
			return Type{}, fmt.Errorf("its part %s is not exported", fieldPath)
		}
		fieldType, err := s.partType(field.Type(), fieldPath)
		if err != nil {
			return Type{}, err
		}
		if err := t.addMember(field.Name(), fieldType); err != nil {
			return Type{}, err
		}
	}
	return t, nil
}

func (t *Type) addMember(name string, member Type) error {
	t.Members = append(t.Members, Member{Name: name, Type: member})
	t.parts = append(t.parts, member.Parts()...)
	if len(t.parts) > maxParts {
		return fmt.Errorf("it has more than the limit of %d parts", maxParts)
	}
	return nil
}
