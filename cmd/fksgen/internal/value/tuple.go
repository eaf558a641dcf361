package value

import (
	"cmp"
	"fmt"
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
)

// maxParts keeps the code that reads a key short.
const maxParts = 256

// members returns the fields of a struct that == compares, or nil for any other type.
func members(typ types.Type) []*types.Var {
	if _, ok := typ.Underlying().(*types.Struct); !ok {
		return nil
	}
	return fieldsOf(typ)
}

// IsTuple reports whether a key of type typ has several parts.
func IsTuple(typ types.Type) bool {
	switch typ.Underlying().(type) {
	case *types.Struct, *types.Array:
		return true
	}
	return false
}

// Parts returns the strings, integers and booleans that a key of type t is made of, or else t.
func (t Type) Parts() []Type {
	if t.parts == nil {
		return []Type{t}
	}
	return t.parts
}

// addParts appends the parts of typ, to which path leads from a key.
func (s *Scope) addParts(found []Type, typ types.Type, path string) (_ []Type, err error) {
	name, before := types.TypeString(typ, gopkg.MessageQualifier), len(found)
	named, isNamed := typ.(interface{ Obj() *types.TypeName })
	switch array, isArray := typ.Underlying().(*types.Array); {
	case isNamed && s.nameFor(named.Obj()) == nil:
		return nil, fmt.Errorf("its part %s has the type %s, which this package cannot refer to", path, name)
	case is(typ, types.IsString|types.IsInteger|types.IsBoolean):
		found = append(found, Type{Source: s.TypeString(typ), Type: typ})
	case !IsTuple(typ):
		return nil, fmt.Errorf("its part %s has the type %s, which is not a string, an integer or a boolean", path, name)
	case isArray:
		for i := int64(0); i < array.Len() && err == nil; i++ {
			found, err = s.addParts(found, array.Elem(), fmt.Sprintf("%s[%d]", path, i))
		}
	default:
		for _, field := range members(typ) {
			part := strings.TrimPrefix(path+"."+field.Name(), ".")
			if !s.CanName(field) {
				return nil, fmt.Errorf("its part %s is not exported", part)
			}
			if found, err = s.addParts(found, field.Type(), part); err != nil {
				break
			}
		}
	}
	if err == nil && len(found) == before {
		err = fmt.Errorf("%s has no parts", cmp.Or(path, "it"))
	} else if len(found) > maxParts {
		err = fmt.Errorf("it has more than the limit of %d parts", maxParts)
	}
	return found, err
}
