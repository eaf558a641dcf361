package cexpr

import (
	"errors"
	"fmt"
	"go/types"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
)

var (
	// braced matches {1, 2} or Op{1, 2}. Its groups are the type's name and the text in the braces.
	braced = regexp.MustCompile(`^(?s)([\w.]*)\s*\{(.*)\}$`)

	// designated matches .field = value or [index] = value. Its groups are those three parts.
	designated = regexp.MustCompile(`^(?s)(?:\.(\w+)|\[([^\]]*)\])\s*=(.*)$`)
)

// takesBraces reports whether typ tells the types of the elements in braces. An interface does not:
// only the type checker knows the type of Op{1, 2} there.
func takesBraces(typ types.Type) bool {
	_, isBasic := typ.Underlying().(*types.Basic)
	return !isBasic && !types.IsInterface(typ)
}

// composite translates the initializer typeName{body}.
func (t translator) composite(typeName, body string, typ types.Type, depth int) (string, error) {
	typ = gotype.Deref(typ)

	translateItems := t.elements
	if gotype.IsStruct(typ) {
		translateItems = t.fields
	}
	items, err := translateItems(Split(body), typ, depth)
	if err != nil {
		return "", err
	}
	return typeName + "{" + strings.Join(items, ", ") + "}", nil
}

// An item is one of the initializers between braces.
type item struct {
	field string // the name in .field = value, or ""
	index string // the expression in [index] = value, or ""
	value string
}

// parseItem returns errNotC for an item that only Go allows, such as Left: 1.
func parseItem(src string) (item, error) {
	if match := designated.FindStringSubmatch(src); match != nil {
		return item{field: match[1], index: match[2], value: strings.TrimSpace(match[3])}, nil
	}
	if IsNull(src) || braced.MatchString(src) {
		return item{value: src}, nil
	}
	if _, err := evaluate(src); err == errNotC {
		return item{}, errNotC
	}
	return item{value: src}, nil
}

// fields translates the items of a struct. It names each field, so that the last fields may be
// left out, as in C.
func (t translator) fields(sources []string, typ types.Type, depth int) ([]string, error) {
	structType := typ.Underlying().(*types.Struct)

	var translated []string
	next := 0
	for _, src := range sources {
		item, err := parseItem(src)
		if err != nil {
			return nil, err
		}

		if item.field != "" {
			next = fieldIndex(structType, item.field)
		}
		if next < 0 || next >= structType.NumFields() {
			return nil, fmt.Errorf("%s has no field for %s", types.TypeString(typ, t.qualify), item.value)
		}
		field := structType.Field(next)
		next++

		value, err := t.initializer(item.value, field.Type(), depth)
		if err != nil {
			return nil, err
		}
		if field.Name() != "_" {
			translated = append(translated, field.Name()+": "+withType(value, field.Type(), t.qualify))
		}
	}
	return translated, nil
}

// fieldIndex returns the index of the field that a C name stands for, or -1.
// For example, max_size stands for MaxSize.
func fieldIndex(structType *types.Struct, cName string) int {
	withoutUnderscores := strings.ReplaceAll(cName, "_", "")
	for i := range structType.NumFields() {
		goName := structType.Field(i).Name()
		if goName == cName || strings.EqualFold(goName, withoutUnderscores) {
			return i
		}
	}
	return -1
}

// elements translates the items of any type but a struct, such as an array or a slice.
func (t translator) elements(sources []string, typ types.Type, depth int) ([]string, error) {
	elementType := gotype.Elem(typ)

	var translated []string
	for _, src := range sources {
		item, err := parseItem(src)
		if err != nil {
			return nil, err
		}
		if elementType == nil {
			return nil, errors.New("it has braces, but its type is not a struct, an array or a slice")
		}

		element, err := t.initializer(item.value, elementType, depth)
		if err != nil {
			return nil, err
		}
		if item.index != "" {
			index, err := t.initializer(item.index, types.Typ[types.Int], depth)
			if err != nil {
				return nil, err
			}
			element = index + ": " + element
		}
		translated = append(translated, element)
	}
	return translated, nil
}

// withType puts typ before src if src starts with a brace. Go requires that in a struct's field.
func withType(src string, typ types.Type, qualify types.Qualifier) string {
	if !strings.HasPrefix(src, "{") {
		return src
	}
	if pointer, ok := typ.(*types.Pointer); ok {
		return "&" + types.TypeString(pointer.Elem(), qualify) + src
	}
	return types.TypeString(typ, qualify) + src
}
