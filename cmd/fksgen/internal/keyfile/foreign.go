package keyfile

import (
	"encoding/json"
	"go/parser"
	"go/token"
	"regexp"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file spots text in another format than the one that it is read as.

const useVar = "leave the keys in their map or slice, and name that with -var"

// refuseGo returns an error for a Go source file.
func (r *reader) refuseGo() error {
	if !strings.HasSuffix(r.name, ".go") {
		return nil
	}
	if _, err := parser.ParseFile(token.NewFileSet(), "", r.text, parser.PackageClauseOnly); err != nil {
		return nil
	}
	return r.at(0).Errorf("this is Go source, not a list of keys; %s, or a type's constants with -type", useVar)
}

// afterKey matches what follows a quoted key in a literal of Go or JSON.
var afterKey = regexp.MustCompile(`^\s*[:,]`)

// literalRemedy returns the advice for a line that seems to be cut from a literal.
func (r *reader) literalRemedy() string {
	if r.isJSON() {
		return "this is JSON, so pass -format json"
	}
	return "if this is Go source, " + useVar
}

func (r *reader) isJSON() bool {
	if r.validJSON == nil {
		text := strings.TrimSpace(r.text)
		r.validJSON = new(len(text) > 2 && (text[0] == '[' || text[0] == '{') && json.Valid([]byte(text)))
	}
	return *r.validJSON
}

// checkFormat warns of a file whose rows show that it has another format.
func (r *reader) checkFormat() {
	if len(r.Rows) == 0 {
		return
	}
	divides := func(r row.Row) bool { return r.Key == row.Bare.Cell("%%") && r.Cells == nil }
	first := r.Rows[0]
	if i := slices.IndexFunc(r.Rows, divides); i >= 0 && !r.hasOperators() {
		r.log.Warnf(r.Rows[i].Pos, `%%%% is read as a key; pass -format gperf if this is a gperf file, or else write "%%%%"`)
		return
	}
	if r.log.Err() == nil && r.isJSON() {
		r.log.Warnf(first.Pos, "the file is JSON, but is read as %s; pass -format json", r.Format)
		return
	}
	if key := strings.ToLower(first.Key.Text); first.Key.Kind == row.Bare && (strings.HasPrefix(key, "<?xml ") || strings.HasPrefix(key, "<!doctype ")) {
		r.log.Warnf(first.Pos, "the file looks like XML or HTML, and each line is read as a key; save the keys as plain text, or put this one in quotes")
	}
	if len(r.Rows) < 3 {
		return
	}
	// Each row but the last, which in a list has no comma after it.
	every := func(has func(row.Row) bool) bool {
		return !slices.ContainsFunc(r.Rows[:len(r.Rows)-1], func(r row.Row) bool { return r.Key.Kind != row.Bare || !has(r) })
	}
	const orQuote = ", or else put the first key in quotes"
	for _, separator := range []string{",", ";", "|", ": ", " = "} {
		holds := func(r row.Row) bool {
			return r.Cells == nil && strings.Contains(strings.Trim(r.Key.Text, separator), separator)
		}
		switch {
		case r.Format == "csv" && separator != "|" || !every(holds) || !holds(r.Rows[len(r.Rows)-1]):
		case separator == "," || separator == ";":
			r.log.Warnf(first.Pos, "every key holds a %q, as if the file had columns; use -format csv if it has"+orQuote, separator)
		default:
			r.log.Warnf(first.Pos, "every key holds %q, as if the file had columns; if it has, use -format csv and a first line sep=%s"+orQuote, separator, trim(separator))
		}
	}
	switch {
	case r.Format != "lines":
	case every(func(r row.Row) bool {
		return r.Cells == nil && len(r.Key.Text) > 1 && strings.HasSuffix(r.Key.Text, ",")
	}):
		r.log.Warnf(first.Pos, "the keys are read with the comma at their end; use -format csv to drop it"+orQuote)
	case every(func(r row.Row) bool {
		return r.Cells == nil && (strings.HasPrefix(r.Key.Text, "- ") || strings.HasPrefix(r.Key.Text, "* "))
	}):
		r.log.Warnf(first.Pos, "the keys are read with the bullet at their start; remove the bullets"+orQuote)
	case every(func(r row.Row) bool { return r.Cell(0).Kind == row.Bare && strings.Contains(r.Cell(0).Text, "\t") }):
		r.log.Warnf(first.Pos, "every value holds a tab, as if the file had more columns; use -format tsv if it has"+orQuote)
	}
}
