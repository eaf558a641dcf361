package evaluate

import (
	"slices"
	"strconv"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/number"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/codegen"
)

// constants are a list of strings, integers or booleans of one type.
// They are kept in separate slices, so that package codegen can take them without a copy.
type constants struct {
	typ   scope.Type
	texts []string // nil unless typ is a string type
	words []uint64 // nil if typ is a string type
	exprs []string // the expression that each constant comes from, or ""; nil if there is none at all

	results map[string]scope.Constant // by expression
	// errs holds the error of each cell that has one, by the cell's index before any move.
	// The text of an error continues the words "the key" or "the value".
	errs map[int]error
}

func newConstants(typ scope.Type, n int) *constants {
	c := &constants{typ: typ, errs: map[int]error{}}
	if typ.IsString() {
		c.texts = make([]string, n)
	} else {
		c.words = make([]uint64, n)
	}
	return c
}

func (c *constants) set(i int, value known) {
	if c.texts != nil {
		c.texts[i] = value.text
	} else {
		c.words[i] = value.word
	}

	if c.exprs == nil && value.expr != "" {
		c.exprs = make([]string, max(len(c.texts), len(c.words)))
	}
	if c.exprs != nil {
		c.exprs[i] = value.expr
	}
}

// move puts a constant in an earlier place.
func (c *constants) move(to, from int) {
	if c.texts != nil {
		c.texts[to] = c.texts[from]
	} else {
		c.words[to] = c.words[from]
	}
	if c.exprs != nil {
		c.exprs[to] = c.exprs[from]
	}
}

// text returns constant i as text, with a number in decimal.
func (c *constants) text(i int) string {
	switch {
	case c.texts != nil:
		return c.texts[i]
	case c.typ.IsInteger():
		return number.Format(c.words[i], underlyingName(c.typ))
	}
	return strconv.FormatBool(c.words[i] == 1)
}

// varyingExpr returns the expression of constant i if that has other values on other systems, or else "".
func (c *constants) varyingExpr(i int) string {
	if c.exprs == nil || !c.results[c.exprs[i]].Varies {
		return ""
	}
	return c.exprs[i]
}

// source returns constant i as Go source that has the right value on every system.
func (c *constants) source(i int) string {
	if expr := c.varyingExpr(i); expr != "" {
		return expr
	}
	if c.texts != nil {
		return strconv.Quote(c.texts[i])
	}
	return c.text(i)
}

// column returns the first n constants.
func (c *constants) column(n int, imports []codegen.Import) column {
	result := column{data: c.data(n), inlined: slices.Clone(c.typ.Names)}
	if c.exprs != nil {
		result.data = result.data.From(c.exprs[:n], imports...)
		for _, expr := range c.exprs[:n] {
			result.inlined = append(result.inlined, c.results[expr].Names...)
			if c.results[expr].Varies {
				result.varying = append(result.varying, expr)
			}
		}
	}
	result.data = result.data.As(c.typ.Source, imports...)
	return result
}

// data returns the first n constants as a column of their underlying type.
func (c *constants) data(n int) codegen.Column {
	switch {
	case c.texts != nil:
		return codegen.Strings(c.texts[:n])
	case c.typ.IsInteger():
		return number.Column(underlyingName(c.typ), c.words[:n])
	}

	truths := make([]bool, n)
	for i := range truths {
		truths[i] = c.words[i] == 1
	}
	return codegen.Bools(truths)
}
