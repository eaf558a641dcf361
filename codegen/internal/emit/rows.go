package emit

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// declareRows declares a list as an array. If the list holds the entries, the array has a line for each
// key. Any other array has as few lines as it can.
func (p printer) declareRows(l *plan.List, base, about string) accessor {
	rowType := l.RowType()
	label := p.entryLabel(l)
	showsNames := label != nil && l == p.plan.KeyList && l.Column.Kind != column.String
	rows := make([]string, l.Column.Len())
	for i := range rows {
		rows[i] = p.rowSource(l.Column, i, rowType, showsNames)
	}

	// Go has no way to spell the zero value of every type, but {} spells the zero value of an array.
	elementType := verbatim(rowType)
	isWrapped := slices.Contains(rows, "")
	if isWrapped {
		elementType = jen.Index(jen.Lit(1)).Add(elementType)
		for i, row := range rows {
			rows[i] = "{" + row + "}"
		}
	}

	name := p.name(base)
	decl := doc("%s holds %s.", name, about).Var().Id(name).Op("=").Index(p.arrayLength(l)).Add(elementType)
	if label != nil {
		p.addEntry(decl.BlockFunc(func(g *jen.Group) {
			// There may be millions of rows, so each is only one token.
			for i, row := range rows {
				g.Id(label(i) + row + ",")
			}
		}))
	} else {
		p.addIndex(decl.Values(verbatim(strings.Join(rows, ", "))))
	}

	return func(i expr) expr {
		row := variable(name, "").index(i)
		if isWrapped {
			row = row.index(constant(0))
		}
		return row.ofType(rowType)
	}
}

// arrayLength returns the length in the type of the array for l.
func (p printer) arrayLength(l *plan.List) jen.Code {
	switch {
	case !l.HasZero:
		return jen.Op("...")
	case l.Column.Len() == p.plan.Len:
		return p.keyCount().plus(1).code
	}
	return jen.Lit(l.Column.Len() + 1)
}

// rowSource returns the source of element i of c, in an array of rowType.
// It spells a constant by its name if that varies by system, or if showsNames is set.
func (p printer) rowSource(c *column.Column, i int, rowType string, showsNames bool) string {
	if c.Kind == column.Struct {
		return strings.TrimPrefix(c.Source(i), c.Type)
	}

	src := c.Constant(i)
	switch {
	case src == "" || !showsNames && !p.plan.Varying[src]:
		return c.Literal(i)
	case rowType != c.Type:
		return rowType + "(" + src + ")"
	}
	return src
}

// entryLabel returns a function that gives the text before each row of l, or nil if l does not hold the
// entries.
//
// The key is a comment, so that a program which only looks keys up does not hold their text twice. It
// comes first, because gofmt aligns the comments that end a line, and a new row would then change others.
func (p printer) entryLabel(l *plan.List) func(i int) string {
	keys := p.plan.Keys
	entries := p.plan.ValueList
	hasValues := entries != nil
	if !hasValues {
		entries = p.plan.KeyList
	}
	// If the structs of a small table do not fit rows, their first leaf shows all of each.
	isFirstLeaf := !p.plan.Packed && entries.Storage == plan.AsLeaves && l == entries.Leaves[0]

	switch {
	case hasValues && l == entries:
		return func(i int) string { return inlineComment(keys.Label(i)) }
	case hasValues && isFirstLeaf:
		return func(i int) string { return inlineComment(keys.Label(i) + ": " + p.plan.Values.Label(i)) }
	case l == entries:
		return func(int) string { return "" }
	case isFirstLeaf:
		return func(i int) string { return inlineComment(keys.Label(i)) }
	}
	return nil
}

func inlineComment(text string) string {
	return "/* " + strings.ReplaceAll(text, "*/", `*\x2f`) + " */ "
}
