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

// This file detects text that is being read in the wrong format.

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
	divides := func(r row.Row) bool { return r.Key == row.Unquoted.Cell("%%") && r.Cells == nil }
	first := r.Rows[0]
	if i := slices.IndexFunc(r.Rows, divides); i >= 0 && !r.hasOperators() {
		r.log.Warnf(r.Rows[i].Pos, `%%%% is read as a key; pass -format gperf if this is a gperf file, and otherwise write "%%%%"`)
		return
	}
	if r.log.Err() == nil && r.isJSON() {
		r.log.Warnf(first.Pos, "the file is JSON, but is read as %s; pass -format json", r.Format)
		return
	}
	if key := strings.ToLower(first.Key.Text); first.Key.Kind == row.Unquoted && (strings.HasPrefix(key, "<?xml ") || strings.HasPrefix(key, "<!doctype ")) {
		r.log.Warnf(first.Pos, "the file looks like XML or HTML, and each line is read as a key; save the keys as plain text, or put this one in quotes")
	}
	const orQuote = ", and otherwise put the first key in quotes"
	for _, separator := range []string{",", ";", "|", ": ", " = "} {
		first, ok := r.mostRows(3, func(r row.Row) bool {
			return r.Cells == nil && strings.Contains(strings.Trim(r.Key.Text, separator), separator)
		})
		switch {
		case !ok || r.Format == "csv" && separator != "|":
		case separator == "," || separator == ";":
			r.log.Warnf(first.Pos, "the keys contain %q, as if the file had columns; if it does, pass -format csv"+orQuote, separator)
		default:
			r.log.Warnf(first.Pos, "the keys contain %q, as if the file had columns; if it does, pass -format csv and add a first line sep=%s"+orQuote, separator, trim(separator))
		}
	}
	if r.Format != "lines" {
		return
	}
	// The last item of a list has no comma after it, so two are enough.
	if first, ok := r.mostRows(2, func(r row.Row) bool {
		return r.Cells == nil && len(r.Key.Text) > 1 && strings.HasSuffix(r.Key.Text, ",")
	}); ok && len(r.Rows) > 2 {
		r.log.Warnf(first.Pos, "the comma at the end of each line is read as part of the key; to drop it, pass -format csv"+orQuote)
	}
	if first, ok := r.mostRows(3, func(r row.Row) bool {
		return r.Cells == nil && (strings.HasPrefix(r.Key.Text, "- ") || strings.HasPrefix(r.Key.Text, "* "))
	}); ok {
		r.log.Warnf(first.Pos, "the bullet at the start of each line is read as part of the key; remove the bullets if they are not"+orQuote)
	}
	if first, ok := r.mostRows(3, func(r row.Row) bool { return r.Cell(0).Kind == row.Unquoted && strings.Contains(r.Cell(0).Text, "\t") }); ok {
		r.log.Warnf(first.Pos, "the values contain tabs, as if the file had more columns; if it does, pass -format tsv"+orQuote)
	}
}

// mostRows returns the first row that has some property, and reports whether nearly all rows have it, and at
// least a given number. It reports false if the user has quoted the first key, or one with the property.
func (r *reader) mostRows(least int, has func(row.Row) bool) (first row.Row, ok bool) {
	others, allowed := 0, max(1, len(r.Rows)/10)
	for i, each := range r.Rows {
		switch matches := has(each); {
		case each.Key.Kind == row.Quoted && (matches || i == 0):
			return first, false
		case matches && first.Pos.File == "":
			first = each
		case !matches:
			if others++; others > allowed {
				return first, false
			}
		}
	}
	return first, len(r.Rows)-others >= least
}
