package emit

import (
	"fmt"
	"go/ast"
	"go/parser"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/goname"
)

// An expr is an expression of the generated code.
type expr struct {
	code jen.Code
	typ  string // as Go source; empty where nothing depends on it

	isBinary   bool // it needs parentheses to be an operand
	isConstant bool
	value      uint64 // the value of a constant
}

// The expressions that have no operands.
var (
	blank     = variable("_", "")
	trueExpr  = variable("true", "bool")
	falseExpr = variable("false", "bool")
	noBound   = expr{code: jen.Empty()} // a bound that a slice expression leaves out
)

// variable returns the variable or constant with the given name and type.
func variable(name, typ string) expr {
	return expr{code: jen.Id(name), typ: typ}
}

// id returns a variable of type uint64, in which all of a lookup's arithmetic is done.
func id(name string) expr {
	return variable(name, "uint64")
}

// constant returns n in decimal.
func constant[T int | uint64](n T) expr {
	digits := strconv.FormatUint(uint64(n), 10)
	return expr{code: jen.Id(digits), typ: "uint64", isConstant: true, value: uint64(n)}
}

func stringLiteral(s string) expr {
	return expr{code: jen.Lit(s), typ: "string"}
}

func runeLiteral(r rune) expr {
	return expr{code: jen.LitRune(r), typ: "rune"}
}

// emptyStruct returns the zero value of a struct type, as a composite literal.
func emptyStruct(typ string) expr {
	return expr{code: jen.Id(typ).Values(), typ: typ}
}

// verbatim returns Go source that this package has not made, such as a type or a value of the user's.
func verbatim(src string) *jen.Statement {
	return jen.Id(src)
}

// parsed returns the expression whose source is src.
func parsed(src string) expr {
	e := expr{code: verbatim(src)}
	if !goname.Is(src) {
		// Package codegen has checked the source.
		tree, _ := parser.ParseExpr(src)
		_, e.isBinary = tree.(*ast.BinaryExpr)
	}
	return e
}

// number returns arithmetic of type uint64, such as number("%s >> %d", sum, 46).
func number(format string, args ...any) expr {
	return arithmetic("uint64", format, args...)
}

// condition returns arithmetic of type bool, such as condition("n > %d", 8).
func condition(format string, args ...any) expr {
	return arithmetic("bool", format, args...)
}

// arithmetic formats an expression as fmt.Sprintf does, with %s for each argument that is an expr. It
// adds no parentheses. An expression counts as binary if it has a space outside all brackets.
func arithmetic(typ, format string, args ...any) expr {
	text := fmt.Sprintf(format, args...)

	code := jen.Null()
	rest := text
	for _, arg := range args {
		if operand, ok := arg.(expr); ok {
			before, after, _ := strings.Cut(rest, placeholder)
			code.Op(before).Add(operand.code)
			rest = after
		}
	}
	code.Op(rest)
	return expr{code: code, typ: typ, isBinary: hasOuterSpace(text)}
}

// placeholder marks the place of an operand in formatted text. Go source cannot contain it.
const placeholder = "\x00"

// String returns the placeholder, which arithmetic replaces with the code of e.
func (e expr) String() string {
	return placeholder
}

func hasOuterSpace(text string) bool {
	depth := 0
	for _, c := range text {
		switch {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case c == ' ' && depth == 0:
			return true
		}
	}
	return false
}

// chain joins one or more operands with a binary operator. The operator may end with a line break.
func chain(operator string, operands ...expr) expr {
	if len(operands) == 1 {
		return operands[0]
	}
	code := jen.Add(operands[0].code)
	for _, operand := range operands[1:] {
		code.Op(operator).Add(operand.code)
	}
	return expr{code: code, typ: operands[0].typ, isBinary: true}
}

// list joins expressions with commas, for one side of an assignment.
func list(exprs ...expr) expr {
	return expr{code: jen.List(codes(exprs)...)}
}

func codes(exprs []expr) []jen.Code {
	all := make([]jen.Code, len(exprs))
	for i, e := range exprs {
		all[i] = e.code
	}
	return all
}

// call returns a call of the named function.
func call(function string, args ...expr) expr {
	return expr{code: jen.Id(function).Call(codes(args)...)}
}

// call returns a call of a method of e, or of a function in the package e.
func (e expr) call(name string, args ...expr) expr {
	return expr{code: jen.Add(e.code).Dot(name).Call(codes(args)...)}
}

// ofType returns e, and records that its type is typ.
func (e expr) ofType(typ string) expr {
	e.typ = typ
	return e
}

// convert returns the conversion of e to typ.
func convert(typ string, e expr) expr {
	return expr{code: verbatim(typ).Call(e.code), typ: typ}
}

// as converts e to typ, unless it has that type already.
func (e expr) as(typ string) expr {
	if e.typ == typ {
		return e
	}
	return convert(typ, e)
}

// length returns the length of e as a uint64.
func (e expr) length() expr {
	return convert("uint64", call("len", e))
}

// dot returns the field of e with the given name.
func (e expr) dot(name string) expr {
	return expr{code: jen.Add(e.code).Dot(name)}
}

// part returns the part of e that a path from column.Column.Paths selects.
func (e expr) part(path string) expr {
	return expr{code: jen.Add(e.code, verbatim(path))}
}

// index returns e[i].
func (e expr) index(i expr) expr {
	return expr{code: jen.Add(e.code).Index(i.code)}
}

// slice returns e[low:high].
func (e expr) slice(low, high expr) expr {
	return expr{code: jen.Add(e.code).Index(low.code, high.code), typ: e.typ}
}

// address returns &e.
func (e expr) address() expr {
	return expr{code: jen.Op("&").Add(e.code)}
}

// not returns !e.
func not(e expr) expr {
	return condition("!%s", e.operand())
}

// parenthesized returns (e).
func (e expr) parenthesized() expr {
	return expr{code: jen.Parens(e.code), typ: e.typ}
}

// operand returns e as the operand of an operator, in parentheses if it needs them.
func (e expr) operand() expr {
	if e.isBinary {
		return e.parenthesized()
	}
	return e
}

// plus adds n to e. The sum wraps around, so plus(-n) subtracts.
func (e expr) plus(n uint64) expr {
	switch {
	case n == 0:
		return e
	case e.isConstant:
		return constant(e.value + n)
	case int64(n) < 0:
		return arithmetic(e.typ, "%s - %d", e, -n)
	}
	return arithmetic(e.typ, "%s + %d", e, n)
}

// times multiplies a uint64 by n.
func (e expr) times(n int) expr {
	if n == 1 {
		return e
	}
	return number("%d * %s", n, e.operand())
}

// shiftedRight shifts a uint64 right by n bits.
func (e expr) shiftedRight(n int) expr {
	if n == 0 {
		return e
	}
	return number("%s >> %d", e.operand(), n)
}

// An accessor returns element i of something stored, in the type in which it is stored.
type accessor func(i expr) expr

// as returns an accessor that converts each element to typ.
func (element accessor) as(typ string) accessor {
	return func(i expr) expr { return element(i).as(typ) }
}
