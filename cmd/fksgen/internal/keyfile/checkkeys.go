package keyfile

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file holds the checks of keys that several formats share.

// checkInvisible warns of an unquoted key that starts or ends with an invisible character.
func (f *file) checkInvisible(line int, key string) {
	first, _ := utf8.DecodeRuneInString(key)
	last, _ := utf8.DecodeLastRuneInString(key)
	if isInvisible(first) || isInvisible(last) {
		f.warnf(line, "the key %s starts or ends with an invisible character, which is kept; "+
			"remove it, or quote the key", diag.Quote(key))
	}
}

func isInvisible(c rune) bool {
	if ' ' < c && c <= '~' {
		return false
	}

	// The format characters above U+FFFF include the tags that end an emoji flag.
	isFormat := c <= 0xffff && unicode.Is(unicode.Cf, c)
	return isFormat || unicode.IsSpace(c) || unicode.IsControl(c)
}

// checkTotal warns of a last row that seems to be the sum of the other rows.
func (f *file) checkTotal(rows []row.Row) {
	if len(rows) < 3 {
		return
	}

	last := rows[len(rows)-1]
	labels := []string{"Total", "Totals", "TOTAL", "Grand Total"}
	if last.Cells != nil && slices.Contains(labels, last.Key.Text) {
		f.warnf(last.Pos.Line, "the last row looks like a total, but is read as a key; "+
			"if it is one, remove it or use -exclude")
	}
}

var operators = []string{
	"+", "-", "*", "/", "=", "==", "!=", "<", ">", "<=", ">=", "&", "&&", "|", "||",
	"+=", "-=", "++", "<<", ">>", "^", "~", "(", ")", ",", ".", ":", "?",
}

// hasOperators reports whether the keys include operators, as a lexer's keys do.
// Among such keys, a mark like // or %% may be just one more operator.
func hasOperators(rows []row.Row) bool {
	return slices.ContainsFunc(rows, func(r row.Row) bool {
		return slices.Contains(operators, r.Key.Text)
	})
}

// nearlyAll reports whether nearly all rows have some property, and at least a given number do.
// It returns the first row that has the property.
//
// Quotes are how the user silences a warning, so nearlyAll reports
// false if the first key is quoted, or the key of a row with the property.
func nearlyAll(rows []row.Row, least int, has func(row.Row) bool) (first row.Row, ok bool) {
	maxExceptions := max(1, len(rows)/10)
	matches, exceptions := 0, 0
	for i, r := range rows {
		isMatch := has(r)
		if r.Key.Kind == row.Quoted && (isMatch || i == 0) {
			return row.Row{}, false
		}

		if !isMatch {
			exceptions++
			if exceptions > maxExceptions {
				return row.Row{}, false
			}
			continue
		}
		if matches == 0 {
			first = r
		}
		matches++
	}
	return first, matches >= least
}
