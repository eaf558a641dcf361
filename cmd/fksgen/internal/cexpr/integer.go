package cexpr

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"
)

// An integer is an integer constant of C.
type integer struct {
	typ intType
	n   *big.Int
}

func (x integer) isZero() bool { return x.n.Sign() == 0 }

// fromBool returns 1 for true and 0 for false, as C's comparisons do.
func fromBool(b bool) integer {
	if b {
		return integer{typ: cInt, n: big.NewInt(1)}
	}
	return integer{typ: cInt, n: big.NewInt(0)}
}

// integerLiteral matches a literal such as 0x10UL. Its groups are the digits and the suffix.
var integerLiteral = regexp.MustCompile(`^(0[xX][0-9a-fA-F]+|0[bB][01]+|[0-9]+)` +
	`([uU]?(?:l|L|ll|LL)?|(?:l|L|ll|LL)[uU])$`)

// parseInteger returns the value of a literal, in the first type that C allows and that holds it.
func parseInteger(digits, suffix string) (integer, error) {
	n, ok := parseDigits(digits)
	if !ok {
		return integer{}, fmt.Errorf("%.20s is too long, or has a leading zero and is not octal", digits)
	}

	for _, typ := range []intType{cInt, cUnsignedInt, cLong, cUnsignedLong, cWide} {
		if literalAllows(digits, suffix, typ) && typ.holds(n) {
			return integer{typ: typ, n: n}, nil
		}
	}
	return integer{}, errors.New("it has a number of more than 64 bits")
}

func parseDigits(digits string) (n *big.Int, ok bool) {
	const maxDigits = 100
	if len(digits) > maxDigits {
		return nil, false
	}
	return new(big.Int).SetString(digits, 0)
}

// literalAllows reports whether the way in which a literal is written lets it have type typ.
func literalAllows(digits, suffix string, typ intType) bool {
	if strings.ContainsAny(suffix, "lL") && typ.bits < cLong.bits {
		return false
	}
	if strings.ContainsAny(suffix, "uU") {
		return typ.unsigned
	}

	// Without a suffix, a decimal literal is always signed.
	isDecimal := digits[0] != '0'
	return !typ.unsigned || !isDecimal
}

// cast converts x to typ. It promotes a narrow result to int, as any use of that result would.
func (x integer) cast(typ intType) integer {
	result := typ.wrap(x.n)
	if typ.bits < cInt.bits {
		result.typ = cInt
	}
	return result
}

// unary returns op x.
func (x integer) unary(op string) (integer, error) {
	switch op {
	case "-":
		return x.typ.result(new(big.Int).Neg(x.n))
	case "~":
		return x.typ.wrap(new(big.Int).Not(x.n)), nil
	case "!":
		return fromBool(x.isZero()), nil
	}
	return x, nil
}

// arithmetic holds the operators whose result has the type of their operands.
var arithmetic = map[string]func(z, x, y *big.Int) *big.Int{
	"+": (*big.Int).Add,
	"-": (*big.Int).Sub,
	"*": (*big.Int).Mul,
	"/": (*big.Int).Quo,
	"%": (*big.Int).Rem,
	"&": (*big.Int).And,
	"|": (*big.Int).Or,
	"^": (*big.Int).Xor,
}

// binary returns x op y.
func (x integer) binary(op string, y integer) (integer, error) {
	if op == "<<" || op == ">>" {
		return x.shift(op, y.n)
	}

	typ := commonType(x.typ, y.typ)
	x = typ.wrap(x.n)
	y = typ.wrap(y.n)

	switch op {
	case "&&":
		return fromBool(!x.isZero() && !y.isZero()), nil
	case "||":
		return fromBool(!x.isZero() || !y.isZero()), nil
	case "==":
		return fromBool(x.n.Cmp(y.n) == 0), nil
	case "!=":
		return fromBool(x.n.Cmp(y.n) != 0), nil
	case "<":
		return fromBool(x.n.Cmp(y.n) < 0), nil
	case "<=":
		return fromBool(x.n.Cmp(y.n) <= 0), nil
	case ">":
		return fromBool(x.n.Cmp(y.n) > 0), nil
	case ">=":
		return fromBool(x.n.Cmp(y.n) >= 0), nil
	case "/", "%":
		if y.isZero() {
			return integer{}, errors.New("it divides by zero")
		}
	}

	compute := arithmetic[op]
	return typ.result(compute(new(big.Int), x.n, y.n))
}

// shift returns x << count or x >> count. The result has the type of x.
func (x integer) shift(op string, count *big.Int) (integer, error) {
	if !count.IsUint64() || count.Uint64() >= uint64(x.typ.bits) {
		return integer{}, fmt.Errorf("it shifts a number of %d bits by %v, where 1LL has 64", x.typ.bits, count)
	}
	places := uint(count.Uint64())

	if op == ">>" {
		return integer{typ: x.typ, n: new(big.Int).Rsh(x.n, places)}, nil
	}

	// Compilers let a bit reach the sign, as in 1<<31.
	shifted := new(big.Int).Lsh(x.n, places)
	unsigned := intType{bits: x.typ.bits, unsigned: true}
	if unsigned.holds(shifted) {
		return x.typ.wrap(shifted), nil
	}
	return x.typ.result(shifted)
}
