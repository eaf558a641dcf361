package codegen

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
)

// A Column holds the keys or the values of a table, with their Go type.
// [Build] reports any mistake in the arguments that created it.
type Column struct {
	data column.Column
	err  error
}

// set returns the data of c, or nil if c is not set.
func (c *Column) set() *column.Column {
	if c.data.Kind == column.None {
		return nil
	}
	return &c.data
}

// Strings returns a column of type string. The strings may contain any bytes.
func Strings(values []string) Column { return Column{data: *column.Strings(values)} }

// numbers returns a column of n zeros.
func numbers(kind column.Kind, typ string, bits, n int) Column {
	return Column{data: column.Column{Kind: kind, Type: typ, Base: typ, Bits: bits, Words: make([]uint64, n)}}
}

// Integers returns a column of the built-in integer type typ, such as "int" or
// "rune". T need not be that type, but every value must be in its range.
func Integers[T fks.Integer](typ string, values []T) Column {
	least, greatest, ok := IntegerRange(typ)
	if !ok {
		return Column{err: fmt.Errorf("%q is not a built-in integer type", typ)}
	}
	c := numbers(column.Integer, typ, integerTypes[typ].bits, len(values))
	c.data.Signed = integerTypes[typ].signed
	for i, v := range values {
		if v < 0 && int64(v) < least || v > 0 && uint64(v) > greatest {
			return Column{err: fmt.Errorf("%d, at position %d, is out of the range of %s", v, i, typ)}
		}
		c.data.Words[i] = uint64(v)
	}
	return c
}

// Floats returns a column of values of type float32 or float64. All must be finite.
func Floats[T float32 | float64](values []T) Column {
	typ := fmt.Sprintf("%T", T(0))
	c := numbers(column.Float, typ, map[string]int{"float32": 32, "float64": 64}[typ], len(values))
	for i, v := range values {
		switch {
		case math.IsNaN(float64(v)) || math.IsInf(float64(v), 0):
			return Column{err: fmt.Errorf("%v, at position %d, is not a finite number", v, i)}
		case v == 0: // a constant has no negative zero
		case typ == "float32":
			c.data.Words[i] = uint64(math.Float32bits(float32(v)))
		default:
			c.data.Words[i] = math.Float64bits(float64(v))
		}
	}
	return c
}

// Bools returns a column of type bool.
func Bools(values []bool) Column {
	c := numbers(column.Bool, "bool", 8, len(values))
	for i, v := range values {
		if v {
			c.data.Words[i] = 1
		}
	}
	return c
}

// As gives a column of strings, numbers or booleans a named type, such as "token.Token".
// The column's own type must be the underlying one.
func (c Column) As(typ string, imports ...Import) Column {
	if c.data.Base == "" {
		return Column{err: cmp.Or(c.err, fmt.Errorf("only strings and numbers can be given the type %s", typ))}
	}
	return c.typed(typ, imports)
}

// typed sets the type of c, and adds the imports that it names.
func (c Column) typed(typ string, imports []Import) Column {
	named := map[string]bool{}
	var err error
	if c.data.Type, err = reprint(typ, named); err != nil {
		return Column{err: fmt.Errorf("the value type %q: %w", typ, err)}
	}
	c.data.TypeImports = namedImports(imports, named)
	c.data.Imports = slices.Concat(c.data.Imports, c.data.TypeImports)
	return c
}

type integerType struct {
	bits   int
	signed bool
}

var integerTypes = map[string]integerType{
	"int": {64, true}, "int8": {8, true}, "int16": {16, true}, "int32": {32, true}, "int64": {64, true},
	"uint": {64, false}, "uint8": {8, false}, "uint16": {16, false}, "uint32": {32, false}, "uint64": {64, false},
	"rune": {32, true}, "byte": {8, false}, "uintptr": {64, false},
}

// IntegerRange returns the range of the built-in integer type typ, or false if
// there is no such type. It gives int, uint and uintptr 64 bits on every machine.
func IntegerRange(typ string) (least int64, greatest uint64, ok bool) {
	t, ok := integerTypes[typ]
	greatest = math.MaxUint64 >> (64 - t.bits)
	if t.signed {
		return -1 << (t.bits - 1), greatest >> 1, ok
	}
	return 0, greatest, ok
}
