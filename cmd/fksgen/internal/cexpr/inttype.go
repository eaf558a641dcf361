package cexpr

import (
	"fmt"
	"math/big"
	"slices"
)

// An intType is an integer type of C, on a system where int has 32 bits and long has 64.
type intType struct {
	bits     uint
	unsigned bool
}

var (
	cInt          = intType{bits: 32}
	cUnsignedInt  = intType{bits: 32, unsigned: true}
	cLong         = intType{bits: 64}
	cUnsignedLong = intType{bits: 64, unsigned: true}

	// Like gcc, this package has a wider type for a decimal literal that a long cannot hold.
	cWide = intType{bits: 65}
)

// sizedTypes holds the types of <stdint.h>.
var sizedTypes = map[string]intType{
	"int8_t":   {bits: 8},
	"int16_t":  {bits: 16},
	"int32_t":  {bits: 32},
	"int64_t":  {bits: 64},
	"uint8_t":  {bits: 8, unsigned: true},
	"uint16_t": {bits: 16, unsigned: true},
	"uint32_t": {bits: 32, unsigned: true},
	"uint64_t": {bits: 64, unsigned: true},
}

// parseIntType returns the type that words such as "unsigned long" name.
func parseIntType(words []string) (typ intType, ok bool) {
	if len(words) == 0 {
		return intType{}, false
	}

	typ = cInt
	for _, word := range words {
		switch word {
		case "int", "signed":
			// These words are the defaults.
		case "unsigned":
			typ.unsigned = true
		case "char":
			typ.bits = 8
		case "short":
			typ.bits = 16
		case "long":
			typ.bits = 64
		default:
			sized, ok := sizedTypes[word]
			if !ok {
				return intType{}, false
			}
			typ = sized
		}
	}

	// A plain char has no sign, as on ARM.
	if slices.Contains(words, "char") && !slices.Contains(words, "signed") {
		typ.unsigned = true
	}
	return typ, true
}

// commonType returns the type to which C's usual arithmetic conversions bring two operands.
func commonType(a, b intType) intType {
	switch {
	case a.bits > b.bits:
		return a
	case a.bits < b.bits:
		return b
	}
	return intType{bits: a.bits, unsigned: a.unsigned || b.unsigned}
}

// wrap converts n to t. Like a cast, it discards the bits that t has no room for.
func (t intType) wrap(n *big.Int) integer {
	modulus := new(big.Int).Lsh(big.NewInt(1), t.bits)
	wrapped := new(big.Int).Mod(n, modulus)

	signBit := wrapped.Bit(int(t.bits - 1))
	if !t.unsigned && signBit == 1 {
		wrapped.Sub(wrapped, modulus)
	}
	return integer{typ: t, n: wrapped}
}

// holds reports whether n is in the range of t.
func (t intType) holds(n *big.Int) bool {
	return t.wrap(n).n.Cmp(n) == 0
}

// result returns n as the result of an operation in t. An unsigned type wraps around, and a signed
// type must not overflow.
func (t intType) result(n *big.Int) (integer, error) {
	if !t.unsigned && !t.holds(n) {
		return integer{}, fmt.Errorf("it overflows a signed type of %d bits", t.bits)
	}
	return t.wrap(n), nil
}
