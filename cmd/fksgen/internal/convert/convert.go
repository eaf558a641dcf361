// Package convert turns the cells of a row into a Go expression of the value type.
// It decides what each cell means, but leaves the type-checking to its caller.
//
// A [Converter] makes two passes. [Converter.Prepare] removes what is peculiar to a file, such as
// C's syntax, the base of a number or a spreadsheet's yes and no. [Converter.Expressions] then
// returns the source of each cell. Start reading at the method source in source.go, which has a
// case for each kind of type, and calls itself for the parts of a JSON array or object.
package convert

import (
	"go/types"
	"slices"
	"strconv"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// A Converter converts the cells of one set of rows to values of one type.
// It logs an error that concerns a single row, and returns any other.
type Converter struct {
	Type scope.Type
	// Width is the number of cells in a value. If it is zero, the value of a row is its position.
	Width int
	// Fields holds the field that each cell fills. It is nil if one cell is the whole value.
	Fields []byname.Field

	set   row.Set
	scope *scope.Scope
	log   *diag.Log

	holdsField []bool // the result of rowsHoldingFirstField

	// These fields hold what [Converter.Warn] needs.
	methods methodNotes
	objects objectNotes

	// onGoSource, if it is not nil, is called for each value that only the type checker can judge.
	onGoSource func(goSource)

	typeNames map[types.Type]string // earlier results of typeName
}

// New returns a converter for the rows of set.
func New(set row.Set, typ scope.Type, s *scope.Scope, log *diag.Log) *Converter {
	c := &Converter{Type: typ, Width: set.Width(), Fields: set.Fields, set: set, scope: s, log: log}
	c.methods = newMethodNotes()
	c.objects = newObjectNotes()
	c.typeNames = make(map[types.Type]string)

	fields := gotype.Fields(typ.Go)
	if !c.isByName() && 1 < c.Width && c.Width <= len(fields) {
		c.Fields = byname.InOrder(fields[:c.Width])
	}
	return c
}

// isByName reports whether the columns were matched to fields by their names.
func (c *Converter) isByName() bool { return c.set.Fields != nil }

// isData reports whether the cells are from CSV or JSON, and so were not written as Go.
func (c *Converter) isData() bool { return c.set.Columns != nil }

// Cell returns cell j of row i. If no row has any cells, it returns the row's position.
func (c *Converter) Cell(i, j int) row.Cell {
	if c.Width == 0 {
		return row.Unquoted.Cell(strconv.Itoa(i))
	}
	return c.set.Rows[i].Cell(j)
}

// CellType returns the type of the cells in column j.
func (c *Converter) CellType(j int) types.Type {
	if c.Fields == nil {
		return c.Type.Go
	}
	return c.Fields[j].Type()
}

// HasIntegers reports whether the type is an integer type, or a struct with a field of such a type.
func (c *Converter) HasIntegers() bool {
	fields := slices.Concat(c.Fields, byname.InOrder(gotype.Fields(c.Type.Go)))
	for _, field := range fields {
		if gotype.IsInteger(field.Type()) {
			return true
		}
	}
	return c.Type.IsInteger()
}

// Expressions returns each column of prepared cells as Go source. An empty source is the zero value.
func (c *Converter) Expressions() [][]string {
	columns := make([][]string, max(c.Width, 1))
	for j := range columns {
		columns[j] = c.column(j)
	}
	return columns
}

func (c *Converter) column(j int) []string {
	sources := make([]string, len(c.set.Rows))
	typ := c.CellType(j)
	if c.Width == 0 && !gotype.IsInteger(typ) {
		return sources // These are the empty structs of a set.
	}

	for i := range sources {
		v := c.valueAt(i, j)
		src, err := c.cellSource(v)
		if err != nil {
			c.logError(v, err)
			continue
		}
		sources[i] = src
	}
	return sources
}

// cellSource returns the source of a whole cell.
func (c *Converter) cellSource(v value) (string, error) {
	src, err := c.source(v)
	if err != nil || src == "" || !v.isField {
		return src, err
	}

	// The elements of a list may leave their type out, and fields may not.
	src = c.withType(src, v.typ)
	if c.Fields == nil {
		field := gotype.Fields(c.Type.Go)[0]
		return "{" + field.Name() + ": " + src + "}", nil
	}
	return src, nil
}

// Join returns one expression for each row, from the result of [Converter.Expressions].
func (c *Converter) Join(columns [][]string) []string {
	if c.Fields == nil {
		return columns[0]
	}

	exprs := make([]string, len(c.set.Rows))
	sources := make([]string, len(columns))
	for i := range exprs {
		for j, column := range columns {
			sources[j] = column[i]
		}
		exprs[i] = c.StructLiteral(c.Fields, sources)
	}
	return exprs
}

// Warn logs the warnings that would only distract from an error. Call it once the values are known to compile.
func (c *Converter) Warn() {
	c.warnOfMethods()
	c.warnOfUnfilled()
}
