package evaluate

import (
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/convert"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/generated"
)

// A draft is the values or the default before their expressions are type-checked.
type draft struct {
	// finished is the whole result if there are no parts.
	finished column

	// parts are either the whole values, or each of their fields.
	parts     []part
	isDefault bool

	set       row.Set
	converter *convert.Converter
}

// A part is the whole of each value, or one field of it, as Go source.
type part struct {
	field    *byname.Field // nil for the whole value
	typeName string
	sources  []string // one for each row; an empty source is the zero value

	// data holds the values if every source is a plain literal, which needs no type-checking.
	data   codegen.Column
	isData bool
}

// draftExpressions returns the draft of values that have to be written as Go.
func (e evaluator) draftExpressions(set row.Set, converter *convert.Converter) draft {
	d := draft{set: set, converter: converter}
	cells := converter.Expressions()
	if e.prefersData(set, converter.Type, cells[0]) {
		d.parts = e.basicParts(converter, cells)
	}
	if d.parts != nil {
		return d
	}

	d.parts = []part{{typeName: converter.Type.Source, sources: converter.Join(cells)}}
	return d
}

// widestLiteral is the most cells of a record that are type-checked as one struct literal.
// The type checker's time for a literal grows with the square of its fields.
const widestLiteral = 64

// prefersData reports whether the values should be data that codegen can pack, if their type allows that.
// As expressions, the values of a large table would take gigabytes to check and to compile.
func (e evaluator) prefersData(set row.Set, typ scope.Type, sources []string) bool {
	for _, r := range set.Rows {
		if r.Cell(0).Storage != row.Static {
			return false
		}
	}
	if e.options.Packed || len(set.Rows) > generated.ReadableKeys || set.Width() > widestLiteral {
		return true
	}
	// A number is data in a table of any size, so that it can be in the slot of its key.
	return typ.IsInteger() && areDecimalIntegers(sources)
}

func areDecimalIntegers(sources []string) bool {
	for _, src := range sources {
		n, err := strconv.ParseInt(src, 10, 64)
		if err != nil || strconv.FormatInt(n, 10) != src {
			return false
		}
	}
	return true
}

// basicParts splits the values into parts of basic types. It returns nil if it cannot.
func (e evaluator) basicParts(converter *convert.Converter, cells [][]string) []part {
	typ := converter.Type
	if e.isPackable(typ.Go) {
		return []part{e.basicPart(typ.Go, typ.Source, cells[0])}
	}
	if _, isStruct := typ.Go.Underlying().(*types.Struct); !isStruct {
		return nil
	}

	fields := converter.Fields
	if fields == nil {
		fields = byname.InOrder(gotype.Fields(typ.Go))
		cells = splitLiterals(cells[0], typ)
	}
	if len(cells) == 0 || slices.ContainsFunc(fields, e.isUnpackable) {
		return nil
	}

	parts := make([]part, len(fields))
	for j := range fields {
		fieldType := fields[j].Type()
		parts[j] = e.basicPart(fieldType, types.TypeString(fieldType, e.scope.Qualify), cells[j])
		parts[j].field = &fields[j]
	}
	return parts
}

func (e evaluator) basicPart(typ types.Type, typeName string, sources []string) part {
	p := part{typeName: typeName, sources: sources}
	data, ok := parseLiterals(sources, typ.Underlying().(*types.Basic))
	if ok {
		p.data = data.As(typeName, e.scope.Imports()...)
		p.isData = true
	}
	return p
}

// isPackable reports whether typ holds text, a number or a boolean, and the table can name it.
func (e evaluator) isPackable(typ types.Type) bool {
	if name := gotype.Name(typ); name != nil && !e.scope.CanName(name) {
		return false
	}
	return gotype.Is(typ, types.IsString|types.IsInteger|types.IsFloat|types.IsBoolean)
}

// isUnpackable reports whether a field keeps its struct from being packed.
func (e evaluator) isUnpackable(field byname.Field) bool {
	for _, embedded := range field.Embedded {
		if gotype.IsPointer(embedded.Type()) {
			return true
		}
	}
	return !e.isPackable(field.Type()) || !e.scope.CanName(field.Var)
}

// join returns the column of a draft's values, from the column of each of its parts.
func (e evaluator) join(d draft, parts []codegen.Column) codegen.Column {
	if d.parts[0].field == nil {
		return parts[0]
	}
	var fields []byname.Field
	for _, p := range d.parts {
		fields = append(fields, *p.field)
	}
	return e.joinMembers(d.converter.Type.Source, byname.Members(fields), parts)
}

func (e evaluator) joinMembers(typeName string, members []byname.Member, parts []codegen.Column) codegen.Column {
	var fields []codegen.Field
	for _, member := range members {
		field := codegen.Field{Name: member.Var.Name(), Column: parts[member.Index]}
		if member.Promoted != nil {
			field.Column = e.joinMembers(e.scope.TypeString(member.Var.Type()), member.Promoted, parts)
		}
		fields = append(fields, field)
	}
	return codegen.Structs(typeName, fields, e.scope.Imports()...)
}

// importsOfType returns the import that the name of a basic type needs, if any.
func (e evaluator) importsOfType(typeName string) []codegen.Import {
	for _, imp := range e.scope.Imports() {
		if strings.HasPrefix(typeName, imp.Name+".") {
			return []codegen.Import{imp}
		}
	}
	return nil
}
