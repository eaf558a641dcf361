package value

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/codegen"
)

// This file hands the values of a large table to codegen as data, which it can
// pack. As expressions they would take gigabytes to check and to compile.

// A part is one field of the values, or the whole of a value that has none, as Go source.
type part struct {
	field   []byname.Field // one, or none for the whole value
	typ     types.Type
	sources []string
}

// plainParts splits the values into parts of basic types. It returns nil if it cannot.
func (b *valueBuilder) plainParts(spelled [][]string) []part {
	if b.isPlain(b.typ.Type) {
		return []part{{nil, b.typ.Type, spelled[0]}}
	}
	fields := b.typ.filled
	if _, ok := b.typ.Underlying().(*types.Struct); !ok || len(b.typ.Fields()) == 0 {
		return nil
	} else if fields == nil {
		fields, spelled = inOrder(b.typ.Fields()), b.splitLiterals(spelled[0])
	}
	var parts []part
	for j, sources := range spelled {
		f := fields[j]
		if !b.isPlain(f.Type()) || !b.CanName(f.Var) || slices.ContainsFunc(f.Embedded, func(v *types.Var) bool { return gopkg.Underlies[*types.Pointer](v.Type()) }) {
			return nil
		}
		parts = append(parts, part{fields[j : j+1], f.Type(), sources})
	}
	return parts
}

// isPlain reports whether typ holds text, a number or a boolean, and the table can name it.
func (b *valueBuilder) isPlain(typ types.Type) bool {
	named, ok := typ.(interface{ Obj() *types.TypeName })
	return is(typ, types.IsString|types.IsInteger|types.IsFloat|types.IsBoolean) && (!ok || b.CanName(named.Obj()))
}

// splitLiterals returns the sources of each field, or nil unless every value is a struct literal.
func (b *valueBuilder) splitLiterals(values []string) [][]string {
	vars := b.typ.Fields()
	fields := make([][]string, len(vars))
	for j := range fields {
		fields[j] = make([]string, len(values))
	}
	for i, src := range values {
		if src == "" {
			continue
		}
		src = "_" + strings.TrimPrefix(src, b.typ.Source)
		expr, _ := parser.ParseExprFrom(token.NewFileSet(), "", src, parser.SkipObjectResolution)
		literal, ok := expr.(*ast.CompositeLit)
		if !ok || literal.Lbrace != literal.Pos()+1 {
			return nil
		}
		for j, element := range literal.Elts {
			pair, keyed := element.(*ast.KeyValueExpr)
			if _, first := literal.Elts[0].(*ast.KeyValueExpr); keyed != first {
				return nil
			}
			if keyed {
				j, element = slices.IndexFunc(vars, func(f *types.Var) bool { return f.Name() == types.ExprString(pair.Key) }), pair.Value
			} else if len(literal.Elts) != len(fields) || len(fields) != b.typ.Underlying().(*types.Struct).NumFields() {
				return nil
			}
			if j < 0 || fields[j][i] != "" {
				return nil
			}
			fields[j][i] = src[element.Pos()-literal.Pos() : element.End()-literal.Pos()]
		}
	}
	return fields
}

// pack returns the column of the parts. Plain literals do not need to be type-checked.
func (b *valueBuilder) pack(parts []part) (codegen.Column, error) {
	var fields []byname.Field
	var columns []codegen.Column
	for j, p := range parts {
		typeName := b.typ.Source
		if p.field != nil {
			typeName = types.TypeString(p.typ, b.Qualify)
		}
		column, ok := literals(p.sources, p.typ.Underlying().(*types.Basic))
		column = column.As(typeName, b.importList()...)
		if !ok {
			if b.typ.filled == nil {
				j = 0
			}
			sources, imports, err := b.check(p.sources, j, p.field)
			if err != nil {
				return codegen.Column{}, err
			}
			column = codegen.Expressions(typeName, sources, append(imports, b.importsOf(typeName)...)...)
		}
		if p.field == nil {
			return column, nil
		}
		fields, columns = append(fields, p.field[0]), append(columns, column)
	}
	structs := func(typ string, names []string, members []codegen.Column) codegen.Column {
		named := make([]codegen.Field, len(names))
		for i, name := range names {
			named[i] = codegen.Field{Name: name, Column: members[i]}
		}
		return codegen.Structs(typ, named, b.importList()...)
	}
	names, members := nest(fields, columns, 0, func(embedded *types.Var, names []string, members []codegen.Column) codegen.Column {
		return structs(b.TypeString(embedded.Type()), names, members)
	})
	return structs(b.typ.Source, names, members), nil
}

// importsOf returns the import that a type's name needs, if any.
func (b *valueBuilder) importsOf(typeName string) []codegen.Import {
	return slices.DeleteFunc(b.importList(), func(imp codegen.Import) bool { return !strings.HasPrefix(typeName, imp.Name+".") })
}

// decimal matches a number that Go and strconv read alike.
var decimal = regexp.MustCompile(`^[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)([eE][-+]?\d{1,3})?$`)

// literals returns the column of sources if each is a literal in the range of typ.
func literals(sources []string, typ *types.Basic) (codegen.Column, bool) {
	switch {
	case typ.Info()&types.IsString != 0:
		values, ok := parseAll(sources, func(src string) (string, bool) {
			text, err := strconv.Unquote(src)
			return text, err == nil && src[0] != '\''
		})
		return codegen.Strings(values), ok
	case typ.Info()&types.IsInteger != 0:
		words, ok := parseAll(sources, func(src string) (uint64, bool) {
			word, err := parseInteger(src, typ.Name())
			return word, err == nil && goSpelling(src) == src
		})
		return integerColumn(typ.Name(), words), ok
	case typ.Kind() == types.Float32:
		return floats[float32](sources, 32)
	case typ.Kind() == types.Float64:
		return floats[float64](sources, 64)
	}
	return codegen.Column{}, false
}

func floats[T float32 | float64](sources []string, bits int) (codegen.Column, bool) {
	values, ok := parseAll(sources, func(src string) (T, bool) {
		f, err := strconv.ParseFloat(src, bits)
		return T(f), err == nil && decimal.MatchString(src)
	})
	return codegen.Floats(values), ok
}

// parseAll gives an empty source the zero value.
func parseAll[T any](sources []string, parse func(string) (T, bool)) ([]T, bool) {
	values := make([]T, len(sources))
	for i, src := range sources {
		if src == "" {
			continue
		}
		var ok bool
		if values[i], ok = parse(src); !ok {
			return nil, false
		}
	}
	return values, true
}
