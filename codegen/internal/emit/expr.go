package emit

import (
	"fmt"
	"strconv"
)

// An expr is a Go expression with its type. Binary operators in it have spaces around them.
type expr struct{ src, typ string }

func (e expr) String() string { return e.src }

// number returns an expression of type uint64, in which all of a lookup's arithmetic is done.
func number(format string, args ...any) expr { return expr{fmt.Sprintf(format, args...), "uint64"} }

// as converts e to typ, unless it has that type already.
func (e expr) as(typ string) expr {
	if e.typ == typ {
		return e
	}
	return expr{typ + "(" + e.src + ")", typ}
}

// operand returns e as the operand of an operator, in parentheses if it needs them.
func (e expr) operand() string {
	depth := 0
	for _, c := range e.src {
		switch {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case c == ' ' && depth == 0:
			return "(" + e.src + ")"
		}
	}
	return e.src
}

// plus adds n to a uint64, and wraps around.
func (e expr) plus(n uint64) expr {
	switch {
	case n == 0:
		return e
	case e.isConstant():
		constant, _ := strconv.ParseUint(e.src, 10, 64)
		return number("%d", constant+n)
	case int64(n) < 0:
		return number("%s - %d", e, -n)
	}
	return number("%s + %d", e, n)
}

func (e expr) isConstant() bool {
	_, err := strconv.Atoi(e.src)
	return err == nil
}

// times multiplies a uint64 by n.
func (e expr) times(n int) expr {
	if n == 1 {
		return e
	}
	return number("%d * %s", n, e.operand())
}

// An accessor returns element i of something stored, in the type in which it is stored.
type accessor func(i expr) expr
