package codegen

import (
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

// dataOrNil returns the data of c, or nil if c is not set.
func (c *Column) dataOrNil() *column.Column {
	if c.data.Kind == column.None {
		return nil
	}
	return &c.data
}

// Strings returns a column of type string. The strings may contain any bytes.
func Strings(values []string) Column { return Column{data: *column.Strings(values)} }

// Integers returns a column of the built-in integer type typ, such as "int" or
// "rune". T need not be that type, but every value must be in its range.
func Integers[T fks.Integer](typ string, values []T) Column {
	least, greatest, ok := IntegerRange(typ)
	if !ok {
		return Column{err: fmt.Errorf("%q is not a built-in integer type", typ)}
	}

	words := make([]uint64, len(values))
	for i, v := range values {
		isTooSmall := v < 0 && int64(v) < least
		isTooLarge := v > 0 && uint64(v) > greatest
		if isTooSmall || isTooLarge {
			return Column{err: fmt.Errorf("%d, at position %d, is out of the range of %s", v, i, typ)}
		}
		words[i] = uint64(v)
	}

	t := integerTypes[typ]
	data := column.Column{Kind: column.Integer, Type: typ, Base: typ, Words: words, Bits: t.bits, Signed: t.signed}
	return Column{data: data}
}

// Floats returns a column of values of type float32 or float64. All must be finite.
func Floats[T float32 | float64](values []T) Column {
	typ := fmt.Sprintf("%T", T(0))
	bits := 64
	if typ == "float32" {
		bits = 32
	}

	words := make([]uint64, len(values))
	for i, v := range values {
		switch {
		case math.IsNaN(float64(v)) || math.IsInf(float64(v), 0):
			return Column{err: fmt.Errorf("%v, at position %d, is not a finite number", v, i)}
		case v == 0:
			words[i] = 0 // a constant has no negative zero
		case bits == 32:
			words[i] = uint64(math.Float32bits(float32(v)))
		default:
			words[i] = math.Float64bits(float64(v))
		}
	}
	return Column{data: column.Column{Kind: column.Float, Type: typ, Base: typ, Words: words, Bits: bits}}
}

// Bools returns a column of type bool.
func Bools(values []bool) Column {
	words := make([]uint64, len(values))
	for i, v := range values {
		if v {
			words[i] = 1
		}
	}
	return Column{data: column.Column{Kind: column.Bool, Type: "bool", Base: "bool", Words: words, Bits: 8}}
}

// As gives a column of strings, numbers or booleans a named type, such as "token.Token".
// The column's own type must be the underlying one.
func (c Column) As(typ string, imports ...Import) Column {
	if c.err != nil {
		return Column{err: c.err}
	}
	if c.data.Base == "" {
		return Column{err: fmt.Errorf("only strings and numbers can be given the type %s", typ)}
	}
	return withType(c.data, typ, imports)
}

// From records the constant that each element of c comes from, as Go source, or "" if there is none.
// c must hold strings, integers or booleans. If a constant's value changes, the table stops compiling.
func (c Column) From(constants []string, imports ...Import) Column {
	if c.err != nil {
		return Column{err: c.err}
	}
	data := c.data
	if data.Base == "" || data.Kind == column.Float || len(constants) != data.Len() {
		err := fmt.Errorf("%d constants do not fit a column of %d of type %q", len(constants), data.Len(), data.Type)
		return Column{err: err}
	}

	printed, used, err := reprintAll(constants, imports)
	if err != nil {
		return Column{err: err}
	}
	data.Constants = printed
	data.Imports = slices.Concat(data.Imports, used)
	return Column{data: data}
}

// withType returns a column of the data with the type typ, and with the imports that the type names.
func withType(data column.Column, typ string, imports []Import) Column {
	named := map[string]bool{}
	printed, err := reprint(typ, named)
	if err != nil {
		return Column{err: fmt.Errorf("the value type %q: %w", typ, err)}
	}
	data.Type = printed
	data.TypeImports = usedImports(imports, named)
	data.Imports = slices.Concat(data.Imports, data.TypeImports)
	return Column{data: data}
}

type integerType struct {
	bits   int
	signed bool
}

var integerTypes = map[string]integerType{
	"int":   {bits: 64, signed: true},
	"int8":  {bits: 8, signed: true},
	"int16": {bits: 16, signed: true},
	"int32": {bits: 32, signed: true},
	"int64": {bits: 64, signed: true},
	"rune":  {bits: 32, signed: true},

	"uint":    {bits: 64},
	"uint8":   {bits: 8},
	"uint16":  {bits: 16},
	"uint32":  {bits: 32},
	"uint64":  {bits: 64},
	"uintptr": {bits: 64},
	"byte":    {bits: 8},
}

// IntegerRange returns the range of the built-in integer type typ, or false if
// there is no such type. It gives int, uint and uintptr 64 bits on every machine.
func IntegerRange(typ string) (least int64, greatest uint64, ok bool) {
	t, ok := integerTypes[typ]
	if !ok {
		return 0, 0, false
	}
	if t.signed {
		return -1 << (t.bits - 1), 1<<(t.bits-1) - 1, true
	}
	return 0, math.MaxUint64 >> (64 - t.bits), true
}
