package evaluate

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/number"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/codegen"
)

// This file reads Go literals back as data.

// splitLiterals returns the sources of each field of a struct type. It returns nil unless every value is a literal.
func splitLiterals(values []string, typ scope.Type) [][]string {
	columns := make([][]string, len(gotype.Fields(typ.Go)))
	for j := range columns {
		columns[j] = make([]string, len(values))
	}
	for i, src := range values {
		if src == "" {
			continue
		}
		sources, ok := splitLiteral(src, typ)
		if !ok {
			return nil
		}
		for j := range columns {
			columns[j][i] = sources[j]
		}
	}
	return columns
}

// splitLiteral returns the source of each field in one struct literal, with "" for a field that is left out.
// It returns false for anything that is not a valid literal, which is left for the type checker.
func splitLiteral(src string, typ scope.Type) ([]string, bool) {
	src = "_" + strings.TrimPrefix(src, typ.Source)
	expr, _ := parser.ParseExprFrom(token.NewFileSet(), "", src, parser.SkipObjectResolution)
	literal, ok := expr.(*ast.CompositeLit)
	if !ok || literal.Lbrace != literal.Pos()+1 {
		return nil, false
	}

	values, ok := fieldValues(literal, typ.Go.Underlying().(*types.Struct))
	if !ok {
		return nil, false
	}
	sources := make([]string, len(values))
	for j, value := range values {
		if value != nil {
			sources[j] = src[value.Pos()-literal.Pos() : value.End()-literal.Pos()]
		}
	}
	return sources, true
}

// fieldValues returns the value that a literal gives to each field that is not blank, or nil for none.
func fieldValues(literal *ast.CompositeLit, typ *types.Struct) ([]ast.Expr, bool) {
	fields := gotype.Fields(typ)
	isKeyed := func(element ast.Expr) bool {
		_, ok := element.(*ast.KeyValueExpr)
		return ok
	}
	if len(literal.Elts) > 0 && !slices.ContainsFunc(literal.Elts, isKeyed) {
		isComplete := len(literal.Elts) == len(fields) && len(fields) == typ.NumFields()
		return literal.Elts, isComplete
	}

	values := make([]ast.Expr, len(fields))
	for _, element := range literal.Elts {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok {
			return nil, false
		}
		name := types.ExprString(pair.Key)
		j := slices.IndexFunc(fields, func(field *types.Var) bool { return field.Name() == name })
		if j < 0 || values[j] != nil {
			return nil, false
		}
		values[j] = pair.Value
	}
	return values, true
}

// parseLiterals returns the column of sources, if each is a literal in the range of typ.
func parseLiterals(sources []string, typ *types.Basic) (codegen.Column, bool) {
	switch {
	case gotype.IsString(typ):
		return parseStrings(sources)
	case gotype.IsInteger(typ):
		return parseIntegers(sources, typ.Name())
	case typ.Kind() == types.Float32:
		return parseFloats[float32](sources, 32)
	case typ.Kind() == types.Float64:
		return parseFloats[float64](sources, 64)
	}
	return codegen.Column{}, false
}

func parseStrings(sources []string) (codegen.Column, bool) {
	values, ok := parseAll(sources, func(src string) (string, bool) {
		text, err := strconv.Unquote(src)
		return text, err == nil && src[0] != '\''
	})
	return codegen.Strings(values), ok
}

func parseIntegers(sources []string, typ string) (codegen.Column, bool) {
	words, ok := parseAll(sources, func(src string) (uint64, bool) {
		word, err := number.Parse(src, typ)
		// In the package's own source, 010 is eight.
		return word, err == nil && number.GoSpelling(src) == src
	})
	return number.Column(typ, words), ok
}

func parseFloats[T float32 | float64](sources []string, bits int) (codegen.Column, bool) {
	values, ok := parseAll(sources, func(src string) (T, bool) {
		f, err := strconv.ParseFloat(src, bits)
		return T(f), err == nil && number.IsDecimal(src)
	})
	return codegen.Floats(values), ok
}

// parseAll parses each source, and gives an empty source the zero value.
func parseAll[T any](sources []string, parse func(string) (T, bool)) ([]T, bool) {
	values := make([]T, len(sources))
	for i, src := range sources {
		if src == "" {
			continue
		}
		value, ok := parse(src)
		if !ok {
			return nil, false
		}
		values[i] = value
	}
	return values, true
}
