package codegen

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/fksgen/fksgen/fks"
)

// A Column holds the keys or the values of a table, with their Go type.
// [Build] reports any mistake in the arguments that created it.
type Column struct {
	kind      kind
	typ       string
	base      string   // the built-in type under that of strings and numbers
	text      []string // strings, or expressions
	words     []uint64 // integers, sign-extended, or the bits of floats
	fields    []Field
	array     bool // the fields are its elements
	integer   integerType
	constants []string // see From

	imports, typeImports []Import // all that are named, and those that typ names
	err                  error
}

type kind int

const (
	positionKind kind = iota
	stringKind
	integerKind
	floatKind
	boolKind
	expressionKind
	structKind
)

// Strings returns a column of type string. The strings may contain any bytes.
func Strings(values []string) Column {
	return Column{kind: stringKind, typ: "string", base: "string", text: values}
}

// Integers returns a column of the built-in integer type typ, such as "int" or
// "rune". T need not be that type, but every value must be in its range.
func Integers[T fks.Integer](typ string, values []T) Column {
	least, greatest, ok := IntegerRange(typ)
	if !ok {
		return Column{err: fmt.Errorf("%q is not a built-in integer type", typ)}
	}
	c := Column{kind: integerKind, typ: typ, base: typ, integer: integerTypes[typ], words: make([]uint64, len(values))}
	for i, v := range values {
		if v < 0 && int64(v) < least || v > 0 && uint64(v) > greatest {
			return Column{err: fmt.Errorf("%d, at position %d, is out of the range of %s", v, i, typ)}
		}
		c.words[i] = uint64(v)
	}
	return c
}

// Floats returns a column of values of type float32 or float64. All must be finite.
func Floats[T float32 | float64](values []T) Column {
	typ := fmt.Sprintf("%T", T(0))
	c := Column{kind: floatKind, typ: typ, base: typ, words: make([]uint64, len(values))}
	for i, v := range values {
		switch {
		case math.IsNaN(float64(v)) || math.IsInf(float64(v), 0):
			return Column{err: fmt.Errorf("%v, at position %d, is not a finite number", v, i)}
		case v == 0: // a constant has no negative zero
		case typ == "float32":
			c.words[i] = uint64(math.Float32bits(float32(v)))
		default:
			c.words[i] = math.Float64bits(float64(v))
		}
	}
	return c
}

// Bools returns a column of type bool.
func Bools(values []bool) Column {
	c := Column{kind: boolKind, typ: "bool", base: "bool", words: make([]uint64, len(values)), integer: integerType{bits: 8}}
	for i, v := range values {
		if v {
			c.words[i] = 1
		}
	}
	return c
}

// As gives a column of strings, numbers or booleans a named type, such as "token.Token".
// The column's own type must be the underlying one.
func (c Column) As(typ string, imports ...Import) Column {
	if c.base == "" {
		return Column{err: cmp.Or(c.err, fmt.Errorf("only strings and numbers can be given the type %s", typ))}
	}
	return c.typed(typ, imports)
}

// typed sets the type of c, and adds the imports that it names.
func (c Column) typed(typ string, imports []Import) Column {
	named := map[string]bool{}
	var err error
	if c.typ, err = reprint(typ, named); err != nil {
		return Column{err: fmt.Errorf("the value type %q: %w", typ, err)}
	}
	c.typeImports = namedImports(imports, named)
	c.imports = slices.Concat(c.imports, c.typeImports)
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

func (c *Column) len() int {
	if c.kind == structKind {
		return c.fields[0].Column.len()
	}
	return len(c.text) + len(c.words)
}

// underlying returns a column of strings or numbers with its built-in type.
func (c Column) underlying() Column {
	c.typ = c.base
	return c
}

// withZero returns c with the zero value at its end.
func (c Column) withZero() Column {
	switch c.kind {
	case integerKind, floatKind, boolKind:
		c.words = append(slices.Clip(c.words), 0)
	case structKind:
		c.fields = slices.Clone(c.fields)
		for i, f := range c.fields {
			c.fields[i].Column = f.Column.withZero()
		}
	default:
		c.text = append(slices.Clip(c.text), "")
	}
	return c
}

func (c *Column) textSize() (size int64) {
	for _, s := range c.text {
		size += int64(len(s))
	}
	for _, f := range c.fields {
		size += f.Column.textSize()
	}
	return size
}

// elementSize returns the size of one element in a 64-bit program, or 0 for an expression.
func (c *Column) elementSize() int {
	switch c.base {
	case "string":
		return 16
	case "float32":
		return 4
	case "float64":
		return 8
	}
	return c.integer.bits / 8
}

// extent returns the least integer of c, and how far above it the greatest is.
func (c *Column) extent() (least, span uint64) {
	order := cmp.Compare[uint64]
	if c.integer.signed {
		order = func(a, b uint64) int { return cmp.Compare(int64(a), int64(b)) }
	}
	least = slices.MinFunc(c.words, order)
	return least, slices.MaxFunc(c.words, order) - least
}

// wide reports whether some integer needs more than 32 bits.
func (c *Column) wide() bool {
	if c.kind == structKind {
		return slices.ContainsFunc(c.leaves(), (*Column).wide)
	}
	for _, w := range c.words {
		if c.integer.signed && int64(w) != int64(int32(w)) || !c.integer.signed && w > math.MaxUint32 {
			return true
		}
	}
	return false
}

// storedType returns the type of an array of the column. It differs from typ
// where a constant would overflow on a 32-bit machine.
func (c *Column) storedType() string {
	switch {
	case c.kind != integerKind || !c.wide():
		return c.typ
	case c.integer.signed:
		return "int64"
	}
	return "uint64"
}

// literal returns element i as Go source.
func (c *Column) literal(i int) string {
	switch {
	case c.kind == stringKind:
		return strconv.Quote(c.text[i])
	case c.kind == expressionKind:
		return c.text[i]
	case c.kind == structKind:
		return c.compose(func(part *Column) string { return cmp.Or(part.literal(i), "zero") })
	case c.kind == boolKind:
		return strconv.FormatBool(c.words[i] == 1)
	case c.base == "float32":
		return strconv.FormatFloat(float64(math.Float32frombits(uint32(c.words[i]))), 'g', -1, 32)
	case c.base == "float64":
		return strconv.FormatFloat(math.Float64frombits(c.words[i]), 'g', -1, 64)
	case c.base == "rune" && utf8.ValidRune(rune(c.words[i])):
		return strconv.QuoteRune(rune(c.words[i]))
	case c.integer.signed:
		return strconv.FormatInt(int64(c.words[i]), 10)
	}
	return strconv.FormatUint(c.words[i], 10)
}

// label names element i in a comment, on one short line.
func (c *Column) label(i int) string {
	const most = 60
	if c.kind == stringKind && utf8.RuneCountInString(c.text[i]) > most {
		return fmt.Sprintf("%.*q...", most, c.text[i])
	}
	return c.literal(i)
}
