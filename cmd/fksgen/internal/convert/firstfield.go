package convert

import (
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/rawjson"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

// This file reads a single cell for a struct. For struct{ N int }, the cell may be
// the whole struct, as {3} is, or only its first field, as 3 is.

// A reading says what a single cell for a struct holds.
type reading int

const (
	wholeStruct reading = iota
	firstField
	structIfItFits // only the type checker can tell
)

// rowsHoldingFirstField reports, for each row, whether its single cell is the first field of a struct.
// It returns nil if no cell can be.
func (c *Converter) rowsHoldingFirstField() ([]bool, error) {
	fields := gotype.Fields(c.Type.Go)
	if c.Width != 1 || fields == nil || c.isByName() || gotype.IsTime(gotype.Deref(c.Type.Go)) {
		return nil, nil
	}

	holdsField := make([]bool, len(c.set.Rows))
	undecided := make([]string, len(c.set.Rows))
	for i, r := range c.set.Rows {
		switch c.readingOf(r.Cell(0), fields) {
		case firstField:
			holdsField[i] = true
		case structIfItFits:
			undecided[i] = strings.TrimSpace(content(r.Cell(0)))
		}
	}
	distinct := row.Distinct(undecided)
	if len(distinct.Texts) == 0 {
		return holdsField, nil
	}

	messages, err := c.scope.Errors(scope.List{Type: c.Type.Source, Exprs: distinct.Texts})
	if err != nil {
		return nil, err
	}
	// If some rows name structs, unquoted text in the others is more likely a misspelled name than a string.
	needsQuotes := slices.Contains(messages, "") && gotype.IsString(fields[0].Type())
	for i, r := range c.set.Rows {
		if needsQuotes {
			holdsField[i] = r.Cell(0).Kind == row.Quoted
		} else if undecided[i] != "" {
			holdsField[i] = messages[distinct.Index[undecided[i]]] != ""
		}
	}
	return holdsField, nil
}

// readingOf decides from its text what a single cell for a struct with these fields holds.
func (c *Converter) readingOf(cell row.Cell, fields []*types.Var) reading {
	switch {
	case cell.Kind == row.Missing || cell.Kind == row.PackageSource:
		return wholeStruct
	case cell.Kind == row.Quoted:
		return firstField
	case len(fields) > 1 && cell.Kind != row.CInitializer:
		return wholeStruct // Only C may leave the other fields out.
	}

	if json, ok := c.jsonIn(cell); ok && json.IsComposite() {
		return c.readingOfJSON(json, fields[0].Type())
	}
	src := strings.TrimSpace(content(cell))
	if strings.HasPrefix(src, "{") {
		if len(fields) == 1 && isListFor(src, fields[0].Type()) {
			return firstField
		}
		return wholeStruct
	}

	structName := strings.TrimPrefix(c.Type.Source, "*")
	if strings.HasPrefix(strings.TrimPrefix(src, "&"), structName+"{") {
		return wholeStruct
	}
	mayBeStruct := c.scope.StartsWithDeclared(src) || src == "nil"
	if mayBeStruct && scope.CheckSyntax(src) == nil {
		return structIfItFits
	}
	return firstField
}

// basicElements matches braces around a literal of a basic type, or around several things.
var basicElements = regexp.MustCompile(`^\{\s*([-\d'"]|[^{:]*,\s*[^\s}])`)

// isListFor reports whether braces hold the elements of typ, which must be a list of a basic type.
// The braces of a struct with such a field would hold one thing: a name, or more braces.
func isListFor(src string, typ types.Type) bool {
	element := gotype.Elem(typ)
	return element != nil && gotype.IsBasic(element) && basicElements.MatchString(src)
}

// readingOfJSON decides what a JSON array or object holds, for a struct whose only field has the type typ.
func (c *Converter) readingOfJSON(json rawjson.Value, typ types.Type) reading {
	typ = gotype.Deref(typ)
	switch {
	case c.set.Sheet && json.IsEmpty():
		return wholeStruct // That is what {} means in Go.
	case json.Kind() == rawjson.Array && gotype.IsMap(typ):
		return wholeStruct
	case c.set.OnlyField != nil && !gotype.IsBasic(typ):
		return firstField
	case json.IsEmpty() || json.Text == "[null]":
		return wholeStruct
	case json.Kind() == rawjson.Array && gotype.IsList(typ), json.Kind() == rawjson.Object && gotype.IsMap(typ):
		return firstField
	}
	return wholeStruct
}
