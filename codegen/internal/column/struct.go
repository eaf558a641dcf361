package column

import (
	"fmt"
	"slices"
)

// Nodes returns c and all the columns in it.
func (c *Column) Nodes() []*Column {
	nodes := []*Column{c}
	for i := range c.Fields {
		nodes = append(nodes, c.Fields[i].Column.Nodes()...)
	}
	return nodes
}

// Leaves returns the columns in c that have no fields. If c has no fields, it is its only leaf.
func (c *Column) Leaves() []*Column {
	return slices.DeleteFunc(c.Nodes(), func(node *Column) bool { return node.Kind == Struct })
}

// Has reports whether some leaf of c is of the given kind.
func (c *Column) Has(kind Kind) bool {
	return slices.ContainsFunc(c.Leaves(), func(leaf *Column) bool { return leaf.Kind == kind })
}

// Paths returns the selectors that lead from an element to each of its leaves, such as .Name or [0].
func (c *Column) Paths() []string {
	if c.Kind != Struct {
		return []string{""}
	}

	var paths []string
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
