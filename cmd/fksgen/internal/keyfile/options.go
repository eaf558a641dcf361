package keyfile

import (
	"errors"
	"fmt"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/byname"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// Options say how to read a file.
type Options struct {
	// These fields come from the flags.

	Format       string   // the name of a format, such as "csv"
	Encoding     string   // empty for UTF-8; a byte-order mark overrules it
	Header       bool     // the first row names the columns
	KeyColumn    string   // a name or a number; empty for the first column
	ValueColumns []string // names or numbers; nil for the default
	Comments     marks    // the texts that start a comment
	JSONPath     string   // the names that lead to the rows, with dots between them
	SkipInvalid  bool     // a row with an empty key is returned, so that the caller can count it

	// Exclude matches the keys that the caller will drop, so their values may have any form. It may be nil.
	Exclude *regexp.Regexp

	// These fields describe the types of the keys and values.

	KeyParts    int       // how many columns make a key that is a struct or an array; otherwise 0
	IntegerKeys bool      // the keys are integers, so a key may be a character in single quotes
	TypedValues bool      // the user named a value type
	Value       ValueType // that type, if the format has columns with names

	// IsConstant reports whether the table's package has a constant with a name. It may be nil.
	IsConstant func(name string) bool
}

// A ValueType is the type that the user gave for the values. The zero ValueType stands for none.
type ValueType struct {
	Name string
	Go   types.Type

	// These fields are empty unless the type is a struct or points to one.
	Index byname.Index // the fields that columns can fill by name
	Order []*types.Var // the fields that the columns of -value-column fill, in order

	// CountValues counts the rows whose only cell is a whole value of the type.
	CountValues func(row.Set) int
}

// fitsAll reports whether the only cell of each row is a whole value of the type.
func (t ValueType) fitsAll(set row.Set) bool {
	return len(set.Rows) == 0 || t.CountValues(set) == len(set.Rows)
}

// takesAnyObject reports whether the type can hold a JSON object, whatever the names of its members are.
func (t ValueType) takesAnyObject() bool {
	if t.Go == nil {
		return false
	}
	typ := gotype.Deref(t.Go)
	return gotype.IsMap(typ) || gotype.IsAny(typ) || gotype.IsRawMessage(typ)
}

// hasOneField reports whether the type is a struct with a single field that is not an embedded struct.
func (t ValueType) hasOneField() bool {
	return len(t.Order) == 1 && len(t.Index.Fields) == 1 && t.Index.Fields[0].Embedded == nil
}

// Check returns an error if the options that come from flags do not fit together.
func (o *Options) Check() error {
	format, err := findFormat(o.Format)
	if err != nil {
		return err
	}
	if err := o.validateColumns(format); err != nil {
		return err
	}
	if err := o.validateComments(format); err != nil {
		return err
	}
	if o.JSONPath != "" && !format.accepts(jsonPathFlag) {
		return fmt.Errorf("-json-path is for JSON, and this is read as %s; add -format json", format.name)
	}
	if o.Encoding != "" {
		_, err := findEncoding(o.Encoding)
		return err
	}
	return nil
}

func (o *Options) validateColumns(format format) error {
	usesColumns := o.Header || o.KeyColumn != "" || o.ValueColumns != nil
	if usesColumns && !format.accepts(valueColumnFlag) {
		others := listFormats(keyColumnFlag, "or")
		return fmt.Errorf("the %s format has no header or columns; add -format %s", format.name, others)
	}
	if o.Header && !format.accepts(headerFlag) {
		return fmt.Errorf("the %s format has no header; remove -header", format.name)
	}

	movesKey := o.KeyColumn != "" && o.KeyColumn != "1"
	if movesKey && !format.accepts(keyColumnFlag) {
		return fmt.Errorf("the key of a %s file is its first field; remove -key-column", format.name)
	}

	emptyList := o.ValueColumns != nil && len(o.ValueColumns) == 0
	if emptyList || slices.Contains(o.ValueColumns, "") {
		return errors.New("-value-column has an empty item; put one comma between columns")
	}
	return nil
}

func (o *Options) validateComments(format format) error {
	if o.Comments != nil && !format.accepts(commentFlag) {
		others := listFormats(commentFlag, "and")
		return fmt.Errorf("-comment is for %s, and this is %s; remove it", others, format.name)
	}
	for _, mark := range o.Comments {
		if mark == "" || isBlank(mark[0]) || strings.ContainsAny(mark, "\r\n") {
			return errors.New("-comment is empty or starts with a space; " +
				"give the text that starts a comment, as in -comment '//'")
		}
	}
	return nil
}

// wantsPositions reports whether -value-column 0 says that no column holds the values.
func (o *Options) wantsPositions() bool {
	return slices.Equal(o.ValueColumns, []string{"0"})
}
