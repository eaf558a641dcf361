package convert

import (
	"errors"
	"fmt"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/rawjson"
	"github.com/fksgen/fksgen/codegen"
)

// This file converts JSON arrays and objects. Both [] and {} are an empty value of any composite type.

func (c *Converter) listSource(v value) (string, error) {
	if !v.hasShape(rawjson.Array) {
		return "", errMismatch
	}
	elementType := gotype.Elem(v.typ)
	array, isArray := v.typ.Underlying().(*types.Array)

	var elements []string
	for member := range v.json().Members() {
		i := len(elements)
		if isArray && int64(i) == array.Len() {
			c.log.Warnf(v.pos, "%s, the value %s has more than %d elements, and the others are dropped; "+
				"use a longer array, or a slice", c.place(v), v.quoted(), i)
			break
		}
		if i == codegen.MaxKeys {
			return "", errors.New("the array has more than the limit of 5,000,000 elements; " +
				"split them, or name the rows with -json-path")
		}

		src, err := c.source(c.part(v, member.Value, elementType, indexStep(i)))
		if err != nil {
			return "", err
		}
		elements = append(elements, orZero(src, elementType))
	}
	return braces(elements), nil
}

func (c *Converter) mapSource(v value) (string, error) {
	if !v.hasShape(rawjson.Object) {
		return "", errMismatch
	}
	typ := v.typ.Underlying().(*types.Map)

	var elements []string
	seen := make(map[string]bool)
	for member := range v.json().Members() {
		step := nameStep(member.Name)
		key, err := c.mapKeySource(c.part(v, member.NameValue, typ.Key(), step))
		if err != nil {
			return "", err
		}
		if seen[key] {
			return "", fmt.Errorf("the member %s appears twice; remove one", diag.Quote(member.Name))
		}
		seen[key] = true

		src, err := c.source(c.part(v, member.Value, typ.Elem(), step))
		if err != nil {
			return "", err
		}
		elements = append(elements, key+": "+orZero(src, typ.Elem()))
	}
	return braces(elements), nil
}

// structSource fills the fields of a struct from an object by their names, or from an array in order.
func (c *Converter) structSource(v value) (string, error) {
	if v.json().Kind() == rawjson.Array {
		return c.structInOrder(v)
	}

	index := c.noteObject(v)
	isOpaque := len(index.Fields) == 0 && gotype.Fields(v.typ) != nil
	// Inside a record, a struct is filled even if its own method would do that.
	needsMethod := v.method != nil && (!c.isByName() || c.set.Sheet)
	if (isOpaque || needsMethod) && !v.json().IsEmpty() {
		return "", errMismatch
	}

	members := slices.Collect(v.json().Members())
	names := make([]string, len(members))
	for i, member := range members {
		names[i] = member.Name
	}
	matched, err := index.MatchClosest(names)
	if err != nil {
		return "", err
	}

	sources := make([]string, len(index.Fields))
	for i, field := range index.Fields {
		if matched[i] < 0 {
			continue
		}
		c.objects.filled[field.Var] = true

		member := members[matched[i]]
		part := c.part(v, member.Value, field.Type(), nameStep(member.Name))
		part.hasStringOption = slices.Contains(field.Options, "string")
		part.cell = c.withoutStringOption(part)
		src, err := c.source(part)
		if err != nil {
			return "", err
		}
		sources[i] = c.withType(src, field.Type())
	}
	return c.StructLiteral(index.Fields, sources), nil
}

func (c *Converter) structInOrder(v value) (string, error) {
	typ := v.typ.Underlying().(*types.Struct)
	members := slices.Collect(v.json().Members())
	if len(members) > 0 && (len(members) != typ.NumFields() || gotype.IsTime(v.typ)) {
		return "", errMismatch
	}

	v.isLiteral = true
	var elements []string
	for i, member := range members {
		fieldType := typ.Field(i).Type()
		src, err := c.source(c.part(v, member.Value, fieldType, indexStep(i)))
		if err != nil {
			return "", err
		}
		elements = append(elements, c.withType(orZero(src, fieldType), fieldType))
	}
	return braces(elements), nil
}

// hasShape reports whether v is of the given kind, or is empty.
func (v value) hasShape(kind rawjson.Kind) bool {
	return v.json().Kind() == kind || v.json().IsEmpty()
}

func braces(elements []string) string {
	return "{" + strings.Join(elements, ", ") + "}"
}

// indexStep returns the step of a path that leads to element i of an array.
func indexStep(i int) string {
	return "[" + strconv.Itoa(i) + "]"
}

// nameStep returns the step of a path that leads to a member of an object.
func nameStep(name string) string {
	isUnusual := func(c rune) bool { return c == '.' || c == ' ' || !strconv.IsPrint(c) }
	if name == "" || len(name) > maxShown || strings.ContainsFunc(name, isUnusual) {
		return "[" + diag.Quote(name) + "]"
	}
	return "." + name
}
