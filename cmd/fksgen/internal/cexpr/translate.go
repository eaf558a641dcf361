// Package cexpr translates the C literals and initializers in gperf files to Go.
// It follows C's rules for precedence, types and operators.
//
// Start at [Translate], which takes an initializer to Go source. [Split], [String] and [Unquote]
// take a line of a gperf file apart before the types of its fields are known.
package cexpr

import (
	"errors"
	"go/token"
	"go/types"
)

// Translate returns the Go source for an initializer of type typ. It puts no type before the
// outermost braces. Text that is not C at all, such as 0o644 or Op{Left: 1}, is
// taken to be Go, and is returned as it is.
//
// The function valueOf returns the value of an integer constant in decimal, or "" for any other name.
func Translate(src string, typ types.Type, qualify types.Qualifier, valueOf func(name string) string) (string, error) {
	t := translator{qualify: qualify, valueOf: valueOf}
	return t.initializer(src, typ, 0)
}

type translator struct {
	qualify types.Qualifier
	valueOf func(name string) string
}

// maxDepth limits the nesting of braces.
const maxDepth = 100

// initializer translates src, which is inside depth pairs of braces.
func (t translator) initializer(src string, typ types.Type, depth int) (string, error) {
	if depth > maxDepth {
		return "", errors.New("its braces are nested too deep")
	}

	var translated string
	var err error
	if match := braced.FindStringSubmatch(src); match != nil && takesBraces(typ) {
		typeName, body := match[1], match[2]
		translated, err = t.composite(typeName, body, typ, depth+1)
	} else {
		translated, err = t.expression(src, typ)
	}

	if err == errNotC {
		return src, nil
	}
	return translated, err
}

// expression translates an initializer that has no braces.
func (t translator) expression(src string, typ types.Type) (string, error) {
	if IsNull(src) {
		return zeroValue(typ), nil
	}

	x, err := evaluate(src)
	if err != nil {
		return "", err
	}
	if x.isConstant() {
		return convert(x, typ), nil
	}
	if x.compound {
		if inC, differs := t.differsInC(src, x.src); differs {
			return convert(inC, typ), nil
		}
	}
	return x.src, nil
}

// differsInC reports whether an expression with named constants has a different value in C than its
// translation has in Go, and if so returns the value in C. That can happen with an unsigned operand,
// as in One - 2U, because Go's constants never wrap around.
func (t translator) differsInC(cSrc, goSrc string) (inC operand, differs bool) {
	inC, err := evaluate(t.withValues(cSrc))
	if err != nil || !inC.isConstant() {
		return operand{}, false
	}
	inGo, err := types.Eval(token.NewFileSet(), nil, token.NoPos, t.withValues(goSrc))
	if err != nil || inGo.Value == nil {
		return operand{}, false
	}
	return inC, inGo.Value.ExactString() != inC.value.n.String()
}

// withValues replaces the names of integer constants in src with their values.
func (t translator) withValues(src string) string {
	return lexeme.ReplaceAllStringFunc(src, func(word string) string {
		if !nameStart.MatchString(word) {
			return word
		}
		if value := t.valueOf(word); value != "" {
			return "(" + value + ")"
		}
		return word
	})
}

// convert returns the Go source for the constant x, converted to typ as C converts an initializer.
// A value that would lose bits is not converted, so that the type checker refuses it.
func convert(x operand, typ types.Type) string {
	basic, isBasic := typ.Underlying().(*types.Basic)
	isNumeric := isBasic && basic.Info()&types.IsNumeric != 0

	switch {
	case types.IsInterface(typ):
		return x.src
	case x.value.isZero() && !isNumeric:
		return zeroValue(typ)
	case !isBasic:
		return x.src
	case basic.Info()&types.IsBoolean != 0:
		return "true"
	}

	// A negative value wraps around in an unsigned type, so ~0 is 255 as a uint8.
	if bits, ok := unsignedBits[basic.Kind()]; ok && x.value.n.Sign() < 0 {
		signed := intType{bits: bits}
		unsigned := intType{bits: bits, unsigned: true}
		if signed.holds(x.value.n) {
			return unsigned.wrap(x.value.n).n.String()
		}
	}
	return x.src
}

// unsignedBits holds the sizes of Go's unsigned types. It omits uint, whose size depends on the system.
var unsignedBits = map[types.BasicKind]uint{
	types.Uint8:  8,
	types.Uint16: 16,
	types.Uint32: 32,
	types.Uint64: 64,
}

// zeroValue returns the Go source for the zero value of typ.
func zeroValue(typ types.Type) string {
	switch under := typ.Underlying().(type) {
	case *types.Struct, *types.Array:
		return "{}"
	case *types.Basic:
		switch {
		case under.Info()&types.IsString != 0:
			return `""`
		case under.Info()&types.IsBoolean != 0:
			return "false"
		}
		return "0"
	}
	return "nil"
}
