package convert

import (
	"go/types"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/rawjson"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file reads the ways in which people and spreadsheets write a value in a CSV or TSV file.
// A name that the package declares wins over each of them.

// fromSheet returns a cell in the form that Go or JSON would give it.
func (c *Converter) fromSheet(v value) row.Cell {
	if v.method != nil {
		return v.cell // Only the method could say what the text means.
	}

	text := v.trimmed()
	switch typ := gotype.Deref(v.typ); {
	case gotype.IsBoolean(typ):
		if truth, ok := parseBoolean(text); ok && !c.isDeclared(text) {
			return row.Unquoted.Cell(strconv.FormatBool(truth))
		}

	case gotype.IsInteger(typ):
		// A data frame writes 12 as 12.0 if its column has a gap.
		isDecimal := c.set.ValueBase == 0 || c.set.ValueBase == 10
		if whole, ok := strings.CutSuffix(text, ".0"); ok && isDecimal && hasDecimalPoint(text) {
			return row.Unquoted.Cell(whole)
		}

	case gotype.IsComposite(typ) && !c.isTime(typ):
		if json, ok := c.jsonIn(v.cell); ok && canHold(typ, json) && !c.isDeclared(text) {
			return row.JSON.Cell(json.Text)
		}
	}
	return v.cell
}

// parseBoolean reads what [strconv.ParseBool] reads, and also yes and no in any case.
func parseBoolean(text string) (truth, ok bool) {
	switch {
	case strings.EqualFold(text, "yes"):
		return true, true
	case strings.EqualFold(text, "no"):
		return false, true
	}
	truth, err := strconv.ParseBool(text)
	return truth, err == nil
}

// jsonIn returns the JSON value that a cell of a data file holds. It returns false if there is none.
func (c *Converter) jsonIn(cell row.Cell) (rawjson.Value, bool) {
	if cell.Kind == row.JSON {
		return rawjson.Value{Text: cell.Text}, true
	}
	if !c.set.Sheet {
		return rawjson.Value{}, false
	}
	json, err := rawjson.Parse(cell.Text)
	return json, err == nil
}

// canHold reports whether the composite type typ may be written as this kind of JSON value.
func canHold(typ types.Type, json rawjson.Value) bool {
	switch json.Kind() {
	case rawjson.Number, rawjson.Boolean:
		return gotype.IsRawMessage(typ)
	case rawjson.String:
		return gotype.IsBytes(typ)
	}
	return true
}

// isMissingMark reports whether v is a word such as NA, in the place of a number, a boolean or a time.
func (c *Converter) isMissingMark(v value) bool {
	typ := gotype.Deref(v.typ)
	if !gotype.Is(typ, types.IsNumeric|types.IsBoolean) && !c.isTime(typ) {
		return false
	}
	if c.isNaN(v) {
		return !gotype.IsFloat(typ)
	}
	return c.isWord(v, "NA") || c.isWord(v, "N/A") || c.isWord(v, "NULL") || c.isWord(v, `\N`)
}

func (c *Converter) isNaN(v value) bool { return c.isWord(v, "NaN") }

// isWord reports whether v is a cell of a sheet that has word in any case, and has no other meaning.
func (c *Converter) isWord(v value, word string) bool {
	if !c.set.Sheet || v.cell.Kind != row.Unquoted || v.method != nil {
		return false
	}
	text := v.trimmed()
	return len(text) == len(word) && strings.EqualFold(text, word) && !c.isDeclared(text)
}

// isDeclared reports whether text names a constant or a variable, or divides two of them, as N/A may.
func (c *Converter) isDeclared(text string) bool {
	for name := range strings.SplitSeq(text, "/") {
		if c.scope.TypeOfValue(name) == nil {
			return false
		}
	}
	return true
}
