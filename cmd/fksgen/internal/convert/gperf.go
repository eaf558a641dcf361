package convert

import (
	"errors"
	"go/token"
	"go/types"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/cexpr"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/number"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file reads the fields of a gperf file, which are written in C.

var withCSuffix = regexp.MustCompile(`^(-?(?:0[xX][0-9a-fA-F]+|[0-9]+))[uUlL]+$`)

// trimCSuffix turns a number such as 1UL into 1, and returns other text as it is.
func trimCSuffix(src string) string {
	return withCSuffix.ReplaceAllString(src, "$1")
}

// fromC returns an initializer as text or Go source. If it has no value in C, it is read as Go, with a warning.
func (c *Converter) fromC(pos diag.Pos, initializer string, typ types.Type, isField bool) row.Cell {
	if gotype.IsString(typ) {
		return c.stringFromC(pos, initializer, typ, isField)
	}

	src, err := cexpr.Translate(initializer, typ, c.scope.Qualify, c.scope.IntegerValue)
	if c.isCodePoint(initializer) {
		err = errors.New("a code point cannot be written like that in C")
	}
	if err != nil {
		c.log.Warnf(pos, "the field %s is read as Go, because %v; write its value as a plain number, or as valid C",
			diag.Quote(initializer), err)
		src = trimCSuffix(initializer)
	}
	return row.Unquoted.Cell(src)
}

// isCodePoint reports whether src has the form U+0041, and is not a sum with a constant called U.
func (c *Converter) isCodePoint(src string) bool {
	hasPrefix := strings.HasPrefix(src, "U+") || strings.HasPrefix(src, "u+")
	return hasPrefix && number.GoSpelling(src) != src && !c.scope.Declares(src[:1])
}

func (c *Converter) stringFromC(pos diag.Pos, initializer string, typ types.Type, isField bool) row.Cell {
	if isField && initializer == "0" {
		return row.Quoted.Cell("") // It is a null pointer.
	}
	if initializer[0] == '"' {
		return row.Expression.Cell(initializer)
	}

	isDeclared := isField && token.IsIdentifier(initializer) && c.scope.Declares(initializer)
	if isDeclared && !c.scope.IsConstantOf(initializer, typ) {
		c.log.Warnf(pos, "%s is read as text because its field is a string; "+
			"put it in quotes, or give the field the constant's named type", initializer)
	}
	return row.Unquoted.Cell(trimCSuffix(initializer))
}
