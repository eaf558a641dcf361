// Package gotype answers small questions about Go types.
// Unless a function says otherwise, it looks at the underlying type.
package gotype

import (
	"go/types"
	"slices"
)

// Is reports whether typ is a basic type with one of the properties in info.
func Is(typ types.Type, info types.BasicInfo) bool {
	basic, ok := typ.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

// IsString reports whether typ is a string type.
func IsString(typ types.Type) bool { return Is(typ, types.IsString) }

// IsInteger reports whether typ is an integer type.
func IsInteger(typ types.Type) bool { return Is(typ, types.IsInteger) }

// IsBoolean reports whether typ is a boolean type.
func IsBoolean(typ types.Type) bool { return Is(typ, types.IsBoolean) }

// IsBasic reports whether typ is a string, a number or a boolean.
func IsBasic(typ types.Type) bool { return Is(typ, types.IsConstType) }

// IsPredeclared reports whether typ itself, and not just its underlying type, is a basic type such as int.
func IsPredeclared(typ types.Type) bool {
	_, ok := types.Unalias(typ).(*types.Basic)
	return ok
}

// IsFloat reports whether typ is a floating-point type.
func IsFloat(typ types.Type) bool { return Is(typ, types.IsFloat) }

// IsAny reports whether typ is an interface that every type implements.
func IsAny(typ types.Type) bool {
	iface, ok := typ.Underlying().(*types.Interface)
	return ok && iface.Empty()
}

// IsStruct reports whether typ is a struct.
func IsStruct(typ types.Type) bool {
	_, ok := typ.Underlying().(*types.Struct)
	return ok
}

// IsMap reports whether typ is a map.
func IsMap(typ types.Type) bool {
	_, ok := typ.Underlying().(*types.Map)
	return ok
}

// IsList reports whether typ is a slice or an array.
func IsList(typ types.Type) bool {
	switch typ.Underlying().(type) {
	case *types.Slice, *types.Array:
		return true
	}
	return false
}

// IsComposite reports whether typ is a struct, a map, a slice or an array.
func IsComposite(typ types.Type) bool { return IsStruct(typ) || IsMap(typ) || IsList(typ) }

// IsBytes reports whether typ is a slice of bytes.
func IsBytes(typ types.Type) bool {
	slice, ok := typ.Underlying().(*types.Slice)
	return ok && types.Identical(slice.Elem().Underlying(), types.Typ[types.Byte])
}

// IsTuple reports whether typ is a struct or an array. A key of such a type has several parts.
func IsTuple(typ types.Type) bool {
	switch typ.Underlying().(type) {
	case *types.Struct, *types.Array:
		return true
	}
	return false
}

// IsDuration reports whether typ is time.Duration.
func IsDuration(typ types.Type) bool { return IsNamed(typ, "time", "Duration") }

// IsTime reports whether typ is time.Time.
func IsTime(typ types.Type) bool { return IsNamed(typ, "time", "Time") }

// IsRawMessage reports whether typ is json.RawMessage, which in some builds is an alias of jsontext.Value.
func IsRawMessage(typ types.Type) bool {
	return IsNamed(typ, "encoding/json", "RawMessage") || IsNamed(typ, "encoding/json/jsontext", "Value")
}

// IsNamed reports whether typ itself is the type that the package with the given path declares under name.
func IsNamed(typ types.Type, path, name string) bool {
	named, ok := types.Unalias(typ).(*types.Named)
	if !ok {
		return false
	}
	obj := named.Obj()
	return obj.Name() == name && obj.Pkg() != nil && obj.Pkg().Path() == path
}

// Name returns the declaration of typ if it is a defined type or an alias, and otherwise nil.
func Name(typ types.Type) *types.TypeName {
	switch typ := typ.(type) {
	case *types.Named:
		return typ.Obj()
	case *types.Alias:
		return typ.Obj()
	}
	return nil
}

// Deref returns the type that typ points to, or typ if it is not a pointer.
func Deref(typ types.Type) types.Type {
	if pointer, ok := typ.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return typ
}

// IsPointer reports whether typ is a pointer type.
func IsPointer(typ types.Type) bool {
	_, ok := typ.Underlying().(*types.Pointer)
	return ok
}

// IsEndlessPointer reports whether typ leads only to more pointers, as in type P *P.
func IsEndlessPointer(typ types.Type) bool {
	var seen []types.Type
	for IsPointer(typ) {
		if slices.Contains(seen, typ) {
			return true
		}
		seen = append(seen, typ)
		typ = Deref(typ)
	}
	return false
}

// Elem returns the element type of an array, slice, map, channel or pointer, and otherwise nil.
func Elem(typ types.Type) types.Type {
	if container, ok := typ.Underlying().(interface{ Elem() types.Type }); ok {
		return container.Elem()
	}
	return nil
}

// Fields returns the fields of a struct, or of a pointer to one, that are not blank.
func Fields(typ types.Type) []*types.Var {
	s, ok := Deref(typ).Underlying().(*types.Struct)
	if !ok {
		return nil
	}
	var fields []*types.Var
	for field := range s.Fields() {
		if field.Name() != "_" {
			fields = append(fields, field)
		}
	}
	return fields
}
