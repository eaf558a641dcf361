package column

import (
	"fmt"
	"slices"
	"strings"
)

// Nodes returns c and all the columns in it.
func (c *Column) Nodes() []*Column {
	nodes := []*Column{c}
	for i := range c.Fields {
		nodes = append(nodes, c.Fields[i].Column.Nodes()...)
	}
	return nodes
}

// Leaves returns the columns that c is made of, or c itself.
func (c *Column) Leaves() []*Column {
	return slices.DeleteFunc(c.Nodes(), func(c *Column) bool { return c.Kind == Struct })
}

// Has reports whether some leaf of c is of a kind.
func (c *Column) Has(kind Kind) bool {
	return slices.ContainsFunc(c.Leaves(), func(leaf *Column) bool { return leaf.Kind == kind })
}

// Paths returns what leads from an element to each of its leaves, such as .Name or [0].
func (c *Column) Paths() (paths []string) {
	if c.Kind != Struct {
		return []string{""}
	}
	for i, f := range c.Fields {
		step := "." + f.Name
		if c.Array {
			step = fmt.Sprintf("[%d]", i)
		}
		for _, rest := range f.Column.Paths() {
			paths = append(paths, step+rest)
		}
	}
	return paths
}

// Assemble returns a literal of c's type, and calls next for each of its leaves in turn.
// A leaf for which next returns "" is left out, and so is zero.
func (c *Column) Assemble(next func(leaf *Column) string) string {
	if c.Kind != Struct {
		return next(c)
	}
	var elements []string
	for i, f := range c.Fields {
		name := f.Name + ": "
		if c.Array && len(elements) == i {
			name = ""
		} else if c.Array {
			name = fmt.Sprint(i, ": ")
		}
		if element := c.Fields[i].Column.Assemble(next); element != "" {
			elements = append(elements, name+element)
		}
	}
	return c.Type + "{" + strings.Join(elements, ", ") + "}"
}
