package convert

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/number"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/codegen"
)

// This file reads plain text and numbers, which need neither expressions nor the type checker.

// Plain returns the prepared values as data. It returns false unless
// the type is string or a built-in integer type, and no value is an expression.
func (c *Converter) Plain() (codegen.Column, bool) {
	if c.set.IsPackageSource() {
		return codegen.Column{}, false
	}
	switch {
	case c.Type.Source == "string" && c.Width == 1:
		return c.texts(), true
	case number.IsIntegerType(c.Type.Source):
		return c.integers()
	}
	return codegen.Column{}, false
}

func (c *Converter) texts() codegen.Column {
	values := make([]string, len(c.set.Rows))
	for i, r := range c.set.Rows {
		text, err := Text(r.Cell(0))
		if err != nil {
			c.logError(c.valueAt(i, 0), fmt.Errorf("the value %w", err))
		}
		values[i] = text
	}
	return codegen.Strings(values)
}

// integers returns false if a cell is not a plain number, and so must be an expression.
func (c *Converter) integers() (codegen.Column, bool) {
	words := make([]uint64, len(c.set.Rows))
	var outOfRange []int
	for i := range c.set.Rows {
		text := c.Cell(i, 0).Text
		if text == "" {
			continue
		}
		word, err := number.Parse(text, c.Type.Source)
		if errors.Is(err, number.ErrNotInteger) {
			return codegen.Column{}, false
		}
		if err != nil {
			outOfRange = append(outOfRange, i)
		}
		words[i] = word
	}

	// The errors wait until it is certain that the type checker will not report them instead.
	for _, i := range outOfRange {
		_, err := number.Parse(c.Cell(i, 0).Text, c.Type.Source)
		c.logError(c.valueAt(i, 0), fmt.Errorf("the value %w", err))
	}
	return number.Column(c.Type.Source, words), true
}

// dateOrFraction matches a value such as 2024-10-15 or 1/2.
var dateOrFraction = regexp.MustCompile(`^\d+([-/]\d+)+$`)

// IsIntegerExpression reports whether a cell for an integer is meant as an expression, such as 1 << 4.
// It is not if it is a single integer, or looks like a date, a fraction or a decimal number.
func IsIntegerExpression(cell row.Cell) bool {
	src := strings.TrimSpace(cell.Text)
	if cell.Kind != row.Unquoted || number.IsInteger(src) {
		return false
	}
	if dateOrFraction.MatchString(src) || hasDecimalPoint(src) {
		return false
	}
	return scope.CheckSyntax(src) == nil
}
