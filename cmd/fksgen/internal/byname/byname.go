// Package byname matches the columns of a data file to the fields of a struct.
// It follows the rules of encoding/json for tags and embedded structs.
//
// [Fields] lists the fields that columns can fill, and an [Index] finds the column for each of them.
package byname

import (
	"cmp"
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
)

// A Field is a field of a struct that a column can fill.
type Field struct {
	Var *types.Var

	// Embedded lists the embedded fields that lead to a promoted field, outermost first.
	Embedded []*types.Var

	// Options are what follows the name in the field's tag, such as omitempty.
	Options []string

	// tag is the value of the field's tag, such as "id,omitempty", if that names a column.
	tag string
}

// Name returns the name of the field in Go.
func (f Field) Name() string { return f.Var.Name() }

// Type returns the type of the field.
func (f Field) Type() types.Type { return f.Var.Type() }

// columnName returns the name in the field's tag, or else the name of the field.
func (f Field) columnName() string {
	name, _, _ := strings.Cut(f.tag, ",")
	return cmp.Or(name, f.Name())
}

// StructOf returns the struct that typ is or points to, or nil.
func StructOf(typ types.Type) *types.Struct {
	s, _ := gotype.Deref(typ).Underlying().(*types.Struct)
	return s
}

// Fields returns the fields that columns can fill in a struct or in a pointer to a struct, in the
// order of their declarations. tagKey is the key of the tags that name columns, such as "json".
// canSet reports whether the generated code can refer to a field.
func Fields(typ types.Type, tagKey string, canSet func(types.Object) bool) []Field {
	s := StructOf(typ)
	if s == nil {
		return nil
	}
	all := allFields(s, nil, tagKey, canSet)

	rivals := make(map[string][]Field)
	for _, f := range all {
		rivals[f.columnName()] = append(rivals[f.columnName()], f)
	}

	var visible []Field
	for _, f := range all {
		if !slices.ContainsFunc(rivals[f.columnName()], f.isHiddenBy) {
			visible = append(visible, f)
		}
	}
	return visible
}

// Unreachable returns the fields that encoding/json would fill but a literal cannot,
// because they are promoted from a struct that the generated code cannot refer to.
func Unreachable(typ types.Type, tagKey string, canSet func(types.Object) bool) []Field {
	isEmbeddedOrExported := func(obj types.Object) bool { return obj.Exported() || obj.(*types.Var).Embedded() }
	isOutOfReach := func(v *types.Var) bool { return !canSet(v) }

	var unreachable []Field
	for _, f := range Fields(typ, tagKey, isEmbeddedOrExported) {
		if f.Var.Exported() && slices.ContainsFunc(f.Embedded, isOutOfReach) {
			unreachable = append(unreachable, f)
		}
	}
	return unreachable
}

// allFields returns the fields of s, with each embedded struct replaced by its own fields.
// embedded lists the embedded fields that lead to s.
func allFields(s *types.Struct, embedded []*types.Var, tagKey string, canSet func(types.Object) bool) []Field {
	var fields []Field
	for i := range s.NumFields() {
		v := s.Field(i)
		tag := namingTag(s.Tag(i), tagKey)
		isCycle := slices.Contains(embedded, v) // A struct may embed a pointer to itself.
		if tag == "-" || v.Name() == "_" || !canSet(v) || isCycle {
			continue
		}

		// An embedded struct is a single field if a tag names it, or if it is opaque like time.Time.
		inner := StructOf(v.Type())
		if v.Embedded() && tag == "" && inner != nil && hasFieldToSet(inner, canSet) {
			path := append(slices.Clone(embedded), v)
			fields = append(fields, allFields(inner, path, tagKey, canSet)...)
		} else {
			options := tagOptions(s.Tag(i), tagKey)
			fields = append(fields, Field{Var: v, Embedded: embedded, Options: options, tag: tag})
		}
	}
	return fields
}

// namingTag returns the value for a key in a field's tag, or "" if the value names no column.
func namingTag(tag, key string) string {
	value := reflect.StructTag(tag).Get(key)
	name, _, _ := strings.Cut(value, ",")
	if name == "" {
		return ""
	}

	// encoding/json ignores a name that has a quote or a backslash.
	if key == "json" && strings.ContainsAny(name, "\"'`\\") {
		return ""
	}
	return value
}

func tagOptions(tag, key string) []string {
	value := reflect.StructTag(tag).Get(key)
	return strings.Split(value, ",")[1:]
}

func hasFieldToSet(s *types.Struct, canSet func(types.Object) bool) bool {
	for v := range s.Fields() {
		if canSet(v) {
			return true
		}
	}
	return false
}

// isHiddenBy reports whether other, which has the same column as f, takes precedence.
func (f Field) isHiddenBy(other Field) bool {
	return comparePrecedence(other, f) < 0
}

// comparePrecedence orders the fields that compete for a column. Exported fields
// come first, then the fields that are least deeply embedded, and then fields with tags.
func comparePrecedence(a, b Field) int {
	return cmp.Or(
		trueFirst(a.Var.Exported(), b.Var.Exported()),
		cmp.Compare(len(a.Embedded), len(b.Embedded)),
		trueFirst(a.tag != "", b.tag != ""),
	)
}

// trueFirst compares two booleans, and orders true before false.
func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

// List names some fields for a message, with the names in their tags, as in `Name, ID ("key")`.
func List(fields []Field) string {
	var names []string
	for _, f := range fields {
		name := f.Name()
		if f.tag != "" {
			name += fmt.Sprintf(" (%q)", f.columnName())
		}
		names = append(names, name)
	}
	return strings.Join(names, ", ")
}
