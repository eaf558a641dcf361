// Package row defines what every source of keys returns: rows of text, and the Go
// types that the text is to be converted to. Start reading at [Set].
package row

import (
	"slices"
	"strconv"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/parts"
)

// A Set holds everything that a source has read.
type Set struct {
	Rows []Row

	// KeyType and ValueType are Go source. If ValueType is empty,
	// the values are text, or positions if there are no cells.
	KeyType, ValueType string
	// KeyBase and ValueBase are the bases of plain digits in integers, or 0 if none is given.
	KeyBase, ValueBase int

	// These fields describe a key file.
	Columns     []Column       // where each cell is from, if the file is data and was not written as Go
	Fields      []byname.Field // the field that each cell fills, if they are matched by name
	OnlyField   *byname.Field  // the struct's only field, if the only column has its name
	Sheet       bool           // the cells are from a CSV or TSV file
	SkipInvalid bool           // rows with no key, or no number where one belongs, are skipped
	IgnoreCase  bool           // the file itself asks for the keys to match in either case

	// These fields describe Go source.
	Source    string           // the name of the variable or the type that the rows are from
	SourcePos diag.Pos         // its declaration
	Variable  codegen.Variable // the variable, if the rows are from one
	Positions bool             // the cells are indexes in a list, so that a miss is -1
	Default   Cell             // what -default stands for, if the source has resolved it
	Aliases   bool             // a key may have the value of an earlier key, which then takes its place
}

// File returns the position of the file that has the first row.
func (s Set) File() diag.Pos {
	return diag.Pos{File: s.Rows[0].Pos.File}
}

// Width returns the number of cells in the widest row.
func (s Set) Width() int {
	width := 0
	for _, r := range s.Rows {
		width = max(width, len(r.Cells))
	}
	return width
}

// IsPackageSource reports whether the values are expressions from the package's own source.
func (s Set) IsPackageSource() bool {
	return slices.ContainsFunc(s.Rows, func(r Row) bool { return r.Cell(0).Kind == PackageSource })
}

// A Column is a column of a data file.
type Column struct {
	Number int    // counted from 1
	Name   string // may be empty
}

// String returns what messages call the column: its name in quotes, or else its number.
func (c Column) String() string {
	if c.Name == "" {
		return strconv.Itoa(c.Number)
	}
	return diag.Quote(c.Name)
}

// A Row is one key, with the cells that make its value.
type Row struct {
	Pos   diag.Pos
	Key   Cell
	Parts []Cell // the parts of a key that has several; Key then only names it in messages
	Cells []Cell
}

// A Cell is a key, a value or part of one. The zero Cell is one that the row lacks.
type Cell struct {
	Kind    Kind
	Storage Storage
	Line    int32 // the line on which a JSON value starts, or 0
	Text    string
}

// Storage says where the table gets a value of a map from.
type Storage uint8

// The kinds of storage.
const (
	Static   Storage = iota // the table holds the value as data
	Computed                // the table holds a copy that is made at start-up
	Shared                  // the table reads it from the map, but -copy could copy it
	Changing                // the table reads it from the map, because a variable in it may have changed
	Unique                  // the table reads it from the map, because it must be evaluated only once
)

// Kind says how the text of a cell may be read.
type Kind uint8

// The kinds of cell.
const (
	Missing       Kind = iota
	Unquoted           // text or an expression, as the type decides
	Quoted             // was a string literal, and Text is its content
	Expression         // an expression that cannot be read as text
	Formula            // an expression for a constant, whose syntax has been checked
	JSON               // the source of a valid JSON value
	CInitializer       // an initializer in C, which becomes Go once its type is known
	PackageSource      // an expression from the package's own source, which is taken as it is
)

// Cell returns a cell of kind k.
func (k Kind) Cell(text string) Cell { return Cell{Kind: k, Text: text} }

// SetParts gives r a key of several parts.
func (r *Row) SetParts(cells []Cell) {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = cell.Text
	}
	r.Key = Quoted.Cell(parts.Join(texts))
	r.Parts = cells
}

// KeyCells returns the parts of r's key, or else the key.
func (r *Row) KeyCells() []Cell {
	if r.Parts != nil {
		return r.Parts
	}
	return []Cell{r.Key}
}

// Cell returns cell i of r, which may be missing.
func (r *Row) Cell(i int) Cell {
	if i < len(r.Cells) {
		return r.Cells[i]
	}
	return Cell{}
}
