// Package column holds the keys or the values of a table as plain data. Package codegen checks
// them, and packages plan and emit read them. Start at [Column].
package column

import (
	"cmp"
	"math"
	"slices"
)

// A Column is a list of elements of one Go type.
//
// A column of structs or arrays is a tree, with a column for each field. The columns that have no
// fields are its leaves.
type Column struct {
	Kind Kind
	Type string // as Go source, such as token.Token
	Base string // the underlying type of a string, number or boolean, such as int32

	// The Kind says which of these three holds the elements.
	Text   []string // strings, or expressions
	Words  []uint64 // sign-extended integers, booleans as 0 or 1, or the bits of floats
	Fields []Field

	Array  bool // the fields are the elements of an array
	Bits   int  // the width of a number or a boolean
	Signed bool

	// Constants holds the constant that each element comes from, as Go source, or "" for an element
	// that comes from none. It may be nil.
	Constants []string

	Imports     []Import // the packages that the type or the elements name
	TypeImports []Import // the packages that the type names
}

// A Kind says what the elements of a column are.
type Kind int

// The kinds of column.
const (
	None Kind = iota // the column is not set
	String
	Integer
	Float
	Bool
	Expression
	Struct // structs or arrays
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

// Constant returns the constant that element i comes from, or "" if there is none.
func (c *Column) Constant(i int) string {
	if c.Constants == nil {
		return ""
	}
	return c.Constants[i]
}

// Select returns a column of the elements at the given positions.
func (c *Column) Select(positions []int) *Column {
	selected := *c
	selected.Text = pick(c.Text, positions)
	selected.Words = pick(c.Words, positions)
	selected.Constants = pick(c.Constants, positions)

	selected.Fields = nil
	for _, f := range c.Fields {
		selected.Fields = append(selected.Fields, Field{f.Name, *f.Column.Select(positions)})
	}
	return &selected
}

func pick[T string | uint64](all []T, positions []int) []T {
	if all == nil {
		return nil
	}
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = all[position]
	}
	return picked
}

// TextSize returns the number of bytes in the strings and expressions of c.
func (c *Column) TextSize() int64 {
	var size int64
	for _, leaf := range c.Leaves() {
		for _, s := range leaf.Text {
			size += int64(len(s))
		}
	}
	return size
}

// Range returns the least integer of c, and how far above it the greatest is.
func (c *Column) Range() (least, span uint64) {
	order := cmp.Compare[uint64]
	if c.Signed {
		order = func(a, b uint64) int { return cmp.Compare(int64(a), int64(b)) }
	}
	least = slices.MinFunc(c.Words, order)
	greatest := slices.MaxFunc(c.Words, order)
	return least, greatest - least
}

// Needs64Bits reports whether some integer does not fit its type on a 32-bit machine.
func (c *Column) Needs64Bits() bool {
	if c.Kind == Struct {
		return slices.ContainsFunc(c.Leaves(), (*Column).Needs64Bits)
	}
	switch c.Base {
	case "int":
		return slices.ContainsFunc(c.Words, func(w uint64) bool { return int64(w) != int64(int32(w)) })
	case "uint", "uintptr":
		return slices.ContainsFunc(c.Words, func(w uint64) bool { return w > math.MaxUint32 })
	}
	return false
}

// PortableType returns a built-in type that holds every element of c on every machine.
func (c *Column) PortableType() string {
	switch {
	case c.Kind != Integer:
		return c.Base
	case c.Signed:
		return "int64"
	}
	return "uint64"
}
