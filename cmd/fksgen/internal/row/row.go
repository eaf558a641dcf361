// Package row defines what every source of keys returns: rows of text, and the Go
// types that the text is converted to.
package row

import (
	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/parts"
)

// A Set holds everything that a source has read.
type Set struct {
	Rows []Row
	// The types are Go source. If ValueType is empty, the values are text, or positions if there are no cells.
	KeyType, ValueType string
	// The bases of plain digits in integer keys and values, or 0 if none is given.
	KeyBase, ValueBase int

	Columns []string       // name the cells of a data file in messages
	Fields  []byname.Field // that the cells fill, if they are matched by name

	Data        bool             // the cells are from a spreadsheet or JSON, so they were not written as Go
	Sparse      bool             // a row need not have all its cells
	SkipInvalid bool             // rows with no key, or no number where one belongs, are skipped
	Positions   bool             // the cells are indexes in a list, so that a miss is -1
	Variable    codegen.Variable // that the rows are from, if any
	Default     Cell             // what -default stands for, if the source has resolved it
	Aliases     bool             // a key may have the value of an earlier one, which then takes its place
	IgnoreCase  bool             // the source itself asks for it

	// Source is the name of the variable or the type that the rows are from, if any.
	Source    string
	SourcePos diag.Pos
}

// A Row is one key, with the cells that make its value.
type Row struct {
	Pos   diag.Pos
	Key   Cell
	Parts []Cell // of a key that has several; Key then only names it in messages
	Cells []Cell
}

// A Cell is a key, a value or part of one. The zero Cell is one that the row lacks.
type Cell struct {
	Kind    Kind
	Storage Storage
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
	JSONString         // a string in JSON: text if the type can hold that, and otherwise like Unquoted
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
	r.Key, r.Parts = Quoted.Cell(parts.Join(texts)), cells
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
