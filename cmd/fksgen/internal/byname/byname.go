// Package byname matches the columns of a data file to the fields of a struct.
// It follows the rules of encoding/json for tags and embedded structs.
package byname

import (
	"cmp"
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// A Field is a field of a struct that a column can fill.
type Field struct {
	*types.Var
	// Embedded are the fields that lead to it, if it is promoted.
	Embedded []*types.Var
	tag      string // the whole tag, if that gives it a name
}

// name returns the name of the field's column.
func (f Field) name() string {
	name, _, _ := strings.Cut(f.tag, ",")
	return cmp.Or(name, f.Name())
}

// StructOf returns the struct that typ is or points to, or nil.
func StructOf(typ types.Type) *types.Struct {
	if pointer, ok := typ.Underlying().(*types.Pointer); ok {
		typ = pointer.Elem()
	}
	s, _ := typ.Underlying().(*types.Struct)
	return s
}

// Fields returns the fields that columns can fill in a struct, or in a pointer to one, in the order of their declarations.
// tagKey is "json" or "csv".
func Fields(typ types.Type, tagKey string, canSet func(types.Object) bool) []Field {
	var all []Field
	var add func(s *types.Struct, embedded []*types.Var)
	add = func(s *types.Struct, embedded []*types.Var) {
		for i := 0; s != nil && i < s.NumFields(); i++ {
			v, tag := s.Field(i), reflect.StructTag(s.Tag(i)).Get(tagKey)
			if name, _, _ := strings.Cut(tag, ","); name == "" || tagKey == "json" && strings.ContainsAny(name, "\"'`\\") {
				tag = ""
			}
			switch inner := StructOf(v.Type()); {
			case tag == "-" || v.Name() == "_" || !canSet(v) || slices.Contains(embedded, v):
			case v.Embedded() && tag == "" && inner != nil && slices.ContainsFunc(slices.Collect(inner.Fields()), func(f *types.Var) bool { return canSet(f) }):
				add(inner, append(slices.Clip(embedded), v))
			default:
				all = append(all, Field{v, embedded, tag})
			}
		}
	}
	add(StructOf(typ), nil)
	return slices.DeleteFunc(slices.Clone(all), func(f Field) bool {
		return slices.ContainsFunc(all, func(other Field) bool {
			return other.name() == f.name() && precedence(other, f) < 0
		})
	})
}

// precedence orders the fields that have one name. The first is the one that a column fills.
func precedence(a, b Field) int {
	return cmp.Or(trueFirst(a.Exported(), b.Exported()), len(a.Embedded)-len(b.Embedded), trueFirst(a.tag != "", b.tag != ""))
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

// fits reports whether a column has the name of f. The name in a tag may differ only in case.
func (f Field) fits(column string) bool {
	if f.tag != "" {
		return strings.EqualFold(f.name(), column) || strings.EqualFold(f.tag, column)
	}
	letters := func(name string) string {
		return strings.Map(func(c rune) rune {
			if c == '_' || c == '-' || unicode.IsSpace(c) {
				return -1
			}
			return c
		}, name)
	}
	return strings.EqualFold(letters(f.Name()), letters(column))
}

// Find returns the index of the field that a column fills, or -1.
func Find(fields []Field, column string) int {
	best := -1
	for i, f := range fields {
		if !f.fits(column) {
			continue
		}
		if b := fields[max(best, 0)]; best < 0 || cmp.Or(trueFirst(f.Exported(), b.Exported()), trueFirst(f.name() == column, b.name() == column),
			trueFirst(strings.EqualFold(f.name(), column), strings.EqualFold(b.name(), column)), precedence(f, b)) < 0 {
			best = i
		}
	}
	// Of two equal fields with one name, neither is filled.
	if best >= 0 && slices.ContainsFunc(fields[best+1:], func(f Field) bool { return f.name() == fields[best].name() }) {
		return -1
	}
	return best
}

// Match returns the index of the column that fills each field, or -1.
// It returns an error if two columns match one field.
func Match(fields []Field, columns []string) ([]int, error) {
	matched := slices.Repeat([]int{-1}, len(fields))
	for column, name := range columns {
		if i := Find(fields, name); i >= 0 && matched[i] >= 0 {
			return nil, fmt.Errorf("the columns %s and %s both match the field %s", diag.Quote(columns[matched[i]]), diag.Quote(name), fields[i].Name())
		} else if i >= 0 {
			matched[i] = column
		}
	}
	return matched, nil
}

// List names some fields in a message, with the names that their tags give them.
func List(fields []Field) string {
	var names []string
	for _, f := range fields {
		if names = append(names, f.Name()); f.tag != "" {
			names[len(names)-1] += fmt.Sprintf(" (%q)", f.name())
		}
	}
	return strings.Join(names, ", ")
}
