package cexpr

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

// A kind is an integer type of C, where int has 32 bits and long has 64.
type kind struct {
	bits     uint
	unsigned bool
}

var cInt = kind{bits: 32}

// An integer is a constant of C.
type integer struct {
	kind
	n *big.Int
}

func truth(b bool) integer {
	if b {
		return integer{cInt, big.NewInt(1)}
	}
	return integer{cInt, new(big.Int)}
}

// wrap converts n to k, as a cast does.
func (k kind) wrap(n *big.Int) integer {
	size := new(big.Int).Lsh(big.NewInt(1), k.bits)
	n = new(big.Int).Mod(n, size)
	if !k.unsigned && n.Bit(int(k.bits-1)) == 1 {
		n.Sub(n, size)
	}
	return integer{k, n}
}

func (k kind) holds(n *big.Int) bool { return k.wrap(n).n.Cmp(n) == 0 }

// result returns n as the result of an operation in k. Only unsigned ones wrap around.
func (k kind) result(n *big.Int) (integer, error) {
	if !k.unsigned && !k.holds(n) {
		return integer{}, fmt.Errorf("it overflows a signed type of %d bits", k.bits)
	}
	return k.wrap(n), nil
}

// common returns the type of C's usual arithmetic conversions.
func common(a, b kind) kind {
	if a.bits == b.bits {
		return kind{a.bits, a.unsigned || b.unsigned}
	} else if a.bits > b.bits {
		return a
	}
	return b
}

var integerLiteral = regexp.MustCompile(`^(0[xX][0-9a-fA-F]+|0[bB][01]+|[0-9]+)([uU]?(?:l|L|ll|LL)?|(?:l|L|ll|LL)[uU])$`)

// parseInteger gives a literal the first type that C allows it and that holds it.
// Like gcc, it has a wider one for decimals that a long cannot hold.
func parseInteger(digits, suffix string) (integer, error) {
	n, ok := new(big.Int).SetString(digits[:min(len(digits), 100)], 0)
	if !ok || len(digits) > 100 {
		return integer{}, fmt.Errorf("%.20s is too long, or has a leading zero and is not octal", digits)
	}
	for _, k := range []kind{cInt, {32, true}, {64, false}, {64, true}, {65, false}} {
		allowed := k.unsigned == strings.ContainsAny(suffix, "uU") || k.unsigned && digits[0] == '0'
		if allowed && (k.bits >= 64 || !strings.ContainsAny(suffix, "lL")) && k.holds(n) {
			return integer{k, n}, nil
		}
	}
	return integer{}, errors.New("it has a number of more than 64 bits")
}

func (x integer) unary(op string) (integer, error) {
	switch op {
	case "-":
		return x.result(new(big.Int).Neg(x.n))
	case "~":
		return x.wrap(new(big.Int).Not(x.n)), nil
	case "!":
		return truth(x.n.Sign() == 0), nil
	}
	return x, nil
}

var arithmetic = map[string]func(z, x, y *big.Int) *big.Int{
	"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul, "/": (*big.Int).Quo, "%": (*big.Int).Rem,
	"&": (*big.Int).And, "|": (*big.Int).Or, "^": (*big.Int).Xor,
}

func (x integer) binary(op string, y integer) (integer, error) {
	k := common(x.kind, y.kind)
	a, b := k.wrap(x.n).n, k.wrap(y.n).n
	switch order := a.Cmp(b); op {
	case "<<", ">>":
		return x.shift(op, y.n)
	case "&&":
		return truth(a.Sign() != 0 && b.Sign() != 0), nil
	case "||":
		return truth(a.Sign() != 0 || b.Sign() != 0), nil
	case "==", "!=", "<", "<=", ">", ">=":
		return truth(op == "!=" && order != 0 || op != "!=" && strings.Contains(op, "<=>"[order+1:order+2])), nil
	case "/", "%":
		if b.Sign() == 0 {
			return integer{}, errors.New("it divides by zero")
		}
	}
	return k.result(arithmetic[op](new(big.Int), a, b))
}

func (x integer) shift(op string, by *big.Int) (integer, error) {
	if !by.IsUint64() || by.Uint64() >= uint64(x.bits) {
		return integer{}, fmt.Errorf("it shifts a number of %d bits by %v, where 1LL has 64", x.bits, by)
	}
	if op == ">>" {
		return integer{x.kind, new(big.Int).Rsh(x.n, uint(by.Uint64()))}, nil
	}
	n := new(big.Int).Lsh(x.n, uint(by.Uint64()))
	if (kind{x.bits, true}).holds(n) {
		return x.wrap(n), nil // compilers let a bit reach the sign, as in 1<<31
	}
	return x.result(n)
}

var sizedName = regexp.MustCompile(`^(u?)int(8|16|32|64)_t$`)

// kindOf returns the type that words such as "unsigned long" name.
func kindOf(words []string) (k kind, ok bool) {
	k = cInt
	for _, word := range words {
		if m := sizedName.FindStringSubmatch(word); m != nil {
			k = kind{map[string]uint{"8": 8, "16": 16, "32": 32, "64": 64}[m[2]], m[1] == "u"}
		} else if bits := map[string]uint{"char": 8, "short": 16, "long": 64}[word]; bits > 0 {
			k.bits = bits
		} else if word == "unsigned" {
			k.unsigned = true
		} else if word != "int" && word != "signed" {
			return k, false
		}
	}
	// A plain char has no sign, as on ARM.
	k.unsigned = k.unsigned || slices.Contains(words, "char") && !slices.Contains(words, "signed")
	return k, len(words) > 0
}

// cast also promotes the result, as any use of it does.
func (x integer) cast(k kind) integer {
	if x = k.wrap(x.n); k.bits < 32 {
		x.kind = cInt
	}
	return x
}
