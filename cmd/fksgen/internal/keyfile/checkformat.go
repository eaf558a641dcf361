package keyfile

import (
	"encoding/json"
	"go/parser"
	"go/token"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file detects text that is being read in the wrong format.

// These are the ends of several messages.
const (
	useVar     = "leave the keys in their map or slice, and name that with -var"
	orQuoteKey = ", and otherwise put the first key in quotes"
)

// isGoSource reports whether f has the name of a Go file, and starts with a package clause.
func (f *file) isGoSource() bool {
	if !strings.HasSuffix(f.name, ".go") {
		return false
	}
	_, err := parser.ParseFile(token.NewFileSet(), "", f.text, parser.PackageClauseOnly)
	return err == nil
}

// isJSON reports whether text is a JSON array or object other than [] and {}.
func isJSON(text string) bool {
	text = strings.TrimSpace(text)
	if len(text) <= 2 || text[0] != '[' && text[0] != '{' {
		return false
	}
	return json.Valid([]byte(text))
}

// checkOtherFormats warns of a gperf, JSON or XML file that is read as lines or as a sheet.
// It reports whether it has advised a -format, after which further guesses would only confuse.
func (f *file) checkOtherFormats(rows []row.Row) (advised bool) {
	if len(rows) == 0 {
		return false
	}

	divider := slices.IndexFunc(rows, func(r row.Row) bool {
		return r.Key == row.Unquoted.Cell("%%") && r.Cells == nil
	})
	if divider >= 0 && !hasOperators(rows) {
		f.warnf(rows[divider].Pos.Line, "%%%% is read as a key; "+
			`pass -format gperf if this is a gperf file, and otherwise write "%%%%"`)
		return true
	}

	first := rows[0]
	if f.log.Err() == nil && f.isJSON() {
		f.warnf(first.Pos.Line, "the file is JSON, but is read as %s; pass -format json", f.format.name)
		return true
	}

	key := strings.ToLower(first.Key.Text)
	isMarkup := strings.HasPrefix(key, "<?xml ") || strings.HasPrefix(key, "<!doctype ")
	if isMarkup && first.Key.Kind == row.Unquoted {
		f.warnf(first.Pos.Line, "the file looks like XML or HTML, and each line is read as a key; "+
			"save the keys as plain text, or put this one in quotes")
	}
	return false
}

// commonSeparators are the texts that people put between a key and its value.
var commonSeparators = []string{",", ";", "|", ": ", " = "}

// checkSeparatorsInKeys warns if nearly all keys have one of the separators inside, and no value.
func (f *file) checkSeparatorsInKeys(rows []row.Row, separators []string) {
	const cause = "the keys contain %q, as if the file had columns; "
	for _, separator := range separators {
		first, ok := nearlyAll(rows, 3, func(r row.Row) bool {
			return r.Cells == nil && strings.Contains(strings.Trim(r.Key.Text, separator), separator)
		})
		if !ok {
			continue
		}

		if separator == "," || separator == ";" {
			f.warnf(first.Pos.Line, cause+"if it does, pass -format csv"+orQuoteKey, separator)
		} else {
			f.warnf(first.Pos.Line, cause+"if it does, pass -format csv and add a first line sep=%s"+orQuoteKey,
				separator, trim(separator))
		}
	}
}

// checkListSyntax warns of lines that seem to be copied from a list or a table in another format.
func (f *file) checkListSyntax(rows []row.Row) {
	// The last item of a list has no comma after it, so two commas are enough.
	if first, ok := nearlyAll(rows, 2, endsInComma); ok && len(rows) > 2 {
		f.warnf(first.Pos.Line, "the comma at the end of each line is read as part of the key; "+
			"to drop it, pass -format csv"+orQuoteKey)
	}
	if first, ok := nearlyAll(rows, 3, startsWithBullet); ok {
		f.warnf(first.Pos.Line, "the bullet at the start of each line is read as part of the key; "+
			"remove the bullets if they are not"+orQuoteKey)
	}
	if first, ok := nearlyAll(rows, 3, hasTabInValue); ok {
		f.warnf(first.Pos.Line, "the values contain tabs, as if the file had more columns; "+
			"if it does, pass -format tsv"+orQuoteKey)
	}
}

func endsInComma(r row.Row) bool {
	key := r.Key.Text
	return r.Cells == nil && len(key) > 1 && strings.HasSuffix(key, ",")
}

func startsWithBullet(r row.Row) bool {
	key := r.Key.Text
	return r.Cells == nil && (strings.HasPrefix(key, "- ") || strings.HasPrefix(key, "* "))
}

func hasTabInValue(r row.Row) bool {
	value := r.Cell(0)
	return value.Kind == row.Unquoted && strings.Contains(value.Text, "\t")
}
