package value

import (
	"go/types"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
)

// Constants are the strings or integers that some cells stand for.
type Constants struct {
	typ    Type
	texts  []string
	words  []uint64      // sign-extended
	faults map[int]error // each goes on from "the key"
}

// Constants evaluates n cells as typ, which is a string or an integer type.
func (s *Scope) Constants(typ Type, n int, cell func(i int) row.Cell) (Constants, error) {
	c := Constants{typ: typ, faults: map[int]error{}}
	if !typ.IsInteger() {
		c.texts = make([]string, n)
		for i := range n {
			c.texts[i] = cell(i).Text
		}
		return c, nil
	}
	c.words = make([]uint64, n)
	for i := range n {
		var err error
		if c.words[i], err = ParseInteger(cell(i).Text, c.base()); err != nil {
			c.faults[i] = err
		}
	}
	return c, nil
}

func (c *Constants) base() string { return c.typ.Underlying().(*types.Basic).Name() }

// Fault returns why cell i, as counted before any Move, stands for nothing.
func (c *Constants) Fault(i int) error { return c.faults[i] }

// String returns constant i: its text, or its number in decimal.
func (c *Constants) String(i int) string {
	if c.typ.IsInteger() {
		return FormatInteger(c.words[i], c.base())
	}
	return c.texts[i]
}

// Move puts a constant in an earlier place, to drop those between.
func (c *Constants) Move(to, from int) {
	if c.typ.IsInteger() {
		c.words[to] = c.words[from]
	} else {
		c.texts[to] = c.texts[from]
	}
}

// Column returns the first n constants.
func (c *Constants) Column(n int) codegen.Column {
	if c.typ.IsInteger() {
		return Integers(c.base(), c.words[:n])
	}
	return codegen.Strings(c.texts[:n])
}
