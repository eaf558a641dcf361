// Package column holds the keys or the values of a table as plain data.
// Package codegen checks them, and the planner and the printer read them.
package column

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Column is a list of elements of one Go type.
type Column struct {
	Kind Kind
	Type string
	Base string // the built-in type under that of strings, numbers and booleans

	Text   []string // strings, or expressions
	Words  []uint64 // integers, sign-extended, booleans, or the bits of floats
	Fields []Field
	Array  bool // the fields are its elements

	Bits      int // of a number or a boolean
	Signed    bool
	Constants []string // the source of each element, or "", if some are constants

	Imports, TypeImports []Import // all that are named, and those that Type names
}

// A Kind says what the elements of a column are.
type Kind int

// The zero Kind is that of a column that is not set.
const (
	None Kind = iota
	String
	Integer
	Float
	Bool
	Expression
	Struct
)

// A Field is one field of a struct, in all rows.
type Field struct {
	Name   string
	Column Column
}

// An Import is a package that a type or an expression refers to.
type Import struct{ Name, Path string }

// Strings returns a column of type string.
func Strings(values []string) *Column {
	return &Column{Kind: String, Type: "string", Base: "string", Text: values}
}

// Numbers returns a column of type uint64.
func Numbers(values []uint64) *Column {
	return &Column{Kind: Integer, Type: "uint64", Base: "uint64", Words: values, Bits: 64}
}

// Len returns the number of elements.
func (c *Column) Len() int {
	if c.Kind == Struct {
		return c.Fields[0].Column.Len()
	}
	return len(c.Text) + len(c.Words)
}

// Select returns the elements of c at some positions. Position Len() gives the zero value.
func (c *Column) Select(positions []int) *Column {
	s := *c
	s.Text, s.Words, s.Constants = pick(c.Text, positions), pick(c.Words, positions), pick(c.Constants, positions)
	s.Fields = nil
	for _, f := range c.Fields {
		s.Fields = append(s.Fields, Field{f.Name, *f.Column.Select(positions)})
	}
	return &s
}

func pick[T string | uint64](all []T, positions []int) []T {
	if all == nil {
		return nil
	}
	picked := make([]T, len(positions))
	for i, position := range positions {
		if position < len(all) {
			picked[i] = all[position]
		}
	}
	return picked
}

// TextSize returns the bytes in the strings and expressions of c.
func (c *Column) TextSize() (size int64) {
	for _, leaf := range c.Leaves() {
		for _, s := range leaf.Text {
			size += int64(len(s))
		}
	}
	return size
}

// Extent returns the least integer of c, and how far above it the greatest is.
func (c *Column) Extent() (least, span uint64) {
	order := cmp.Compare[uint64]
	if c.Signed {
		order = func(a, b uint64) int { return cmp.Compare(int64(a), int64(b)) }
	}
	least = slices.MinFunc(c.Words, order)
	return least, slices.MaxFunc(c.Words, order) - least
}

// Wide reports whether some integer does not fit its type on a 32-bit machine.
func (c *Column) Wide() bool {
	if c.Kind == Struct {
		return slices.ContainsFunc(c.Leaves(), (*Column).Wide)
	}
	return (c.Base == "int" || c.Base == "uint" || c.Base == "uintptr") && slices.ContainsFunc(c.Words, func(w uint64) bool {
		return c.Signed && int64(w) != int64(int32(w)) || !c.Signed && w > math.MaxUint32
	})
}

// Widest returns a built-in type that holds every element of c on every machine.
func (c *Column) Widest() string {
	switch {
	case c.Kind != Integer:
		return c.Base
	case c.Signed:
		return "int64"
	}
	return "uint64"
}

// Literal returns the value of element i as Go source. The fields of a struct are not named.
func (c *Column) Literal(i int) string {
	switch {
	case c.Kind == String:
		return strconv.Quote(c.Text[i])
	case c.Kind == Expression:
		return c.Text[i]
	case c.Kind == Struct:
		var parts []string
		for _, f := range c.Fields {
			parts = append(parts, cmp.Or(f.Column.Literal(i), "zero"))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	case c.Kind == Bool:
		return strconv.FormatBool(c.Words[i] == 1)
	case c.Base == "float32":
		return strconv.FormatFloat(float64(math.Float32frombits(uint32(c.Words[i]))), 'g', -1, 32)
	case c.Base == "float64":
		return strconv.FormatFloat(math.Float64frombits(c.Words[i]), 'g', -1, 64)
	case c.Base == "rune" && utf8.ValidRune(rune(c.Words[i])):
		return strconv.QuoteRune(rune(c.Words[i]))
	case c.Signed:
		return strconv.FormatInt(int64(c.Words[i]), 10)
	}
	return strconv.FormatUint(c.Words[i], 10)
}

// Source returns element i as an expression in which each constant has its name, or "" for a zero value that has no expression.
func (c *Column) Source(i int) string {
	return c.Assemble(func(leaf *Column) string {
		if leaf.Constants != nil && leaf.Constants[i] != "" {
			return leaf.Constants[i]
		}
		return leaf.Literal(i)
	})
}

// Label names element i in a comment, on one line.
func (c *Column) Label(i int) string {
	const most = 200
	label := c.Literal(i)
	if utf8.RuneCountInString(label) > most {
		return fmt.Sprintf("%.*s...", most, label)
	}
	return label
}
