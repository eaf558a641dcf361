package column

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// This file spells the elements of a column.

// Literal returns the value of element i, such as 7 or "if". A struct has neither its type nor the
// names of its fields, as in {7, "if"}.
func (c *Column) Literal(i int) string {
	switch c.Kind {
	case String:
		return strconv.Quote(c.Text[i])
	case Expression:
		return c.Text[i]
	case Bool:
		return strconv.FormatBool(c.Words[i] == 1)
	case Struct:
		var fields []string
		for _, f := range c.Fields {
			fields = append(fields, cmp.Or(f.Column.Literal(i), "zero"))
		}
		return "{" + strings.Join(fields, ", ") + "}"
	}
	return c.numberLiteral(c.Words[i])
}

func (c *Column) numberLiteral(word uint64) string {
	switch {
	case c.Base == "float32":
		return strconv.FormatFloat(float64(math.Float32frombits(uint32(word))), 'g', -1, 32)
	case c.Base == "float64":
		return strconv.FormatFloat(math.Float64frombits(word), 'g', -1, 64)
	case c.Base == "rune" && utf8.ValidRune(rune(word)):
		return strconv.QuoteRune(rune(word))
	case c.Signed:
		return strconv.FormatInt(int64(word), 10)
	}
	return strconv.FormatUint(word, 10)
}

// Source returns element i as a Go expression in which each constant has its name, such as
// Pair{Kind: token.IF, Text: "if"}. It returns "" for a zero value that has no expression.
func (c *Column) Source(i int) string {
	if c.Kind == Struct {
		return c.compositeLiteral(i)
	}
	if constant := c.Constant(i); constant != "" {
		return constant
	}
	return c.Literal(i)
}

// compositeLiteral returns the source of a struct or an array. It leaves out the fields that have
// no expression, and so are zero.
func (c *Column) compositeLiteral(i int) string {
	var elements []string
	for n := range c.Fields {
		field := &c.Fields[n]
		value := field.Column.Source(i)
		if value == "" {
			continue
		}

		switch {
		case !c.Array:
			value = field.Name + ": " + value
		case len(elements) < n: // an earlier element has been left out
			value = strconv.Itoa(n) + ": " + value
		}
		elements = append(elements, value)
	}
	return c.Type + "{" + strings.Join(elements, ", ") + "}"
}

// Label returns element i as a comment shows it, cut to a length that suits one.
func (c *Column) Label(i int) string {
	const maxRunes = 200
	label := c.wholeLabel(i)
	if utf8.RuneCountInString(label) > maxRunes {
		return fmt.Sprintf("%.*s...", maxRunes, label)
	}
	return label
}

// wholeLabel is like Literal, but shows the name of a constant, unless that is a string.
func (c *Column) wholeLabel(i int) string {
	if c.Kind == Struct {
		var fields []string
		for _, f := range c.Fields {
			fields = append(fields, cmp.Or(f.Column.wholeLabel(i), "zero"))
		}
		return "{" + strings.Join(fields, ", ") + "}"
	}

	constant := c.Constant(i)
	if constant == "" || c.Kind == String || strings.Contains(constant, "\n") {
		return c.Literal(i)
	}
	return constant
}
