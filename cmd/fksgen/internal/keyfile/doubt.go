package keyfile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file holds the warnings for input that is valid but may not be meant.

// checkBareKey warns of what the writer of an unquoted key may not have meant.
func (r *reader) checkBareKey(line int, key string) {
	if strings.HasPrefix(key, "#") {
		r.log.Warnf(r.at(line), "this line is read as a key; write %s to say so, or %s to make it a comment",
			diag.Quote(key), strings.Trim(diag.Quote("# "+key[1:]), `"`))
	}
	first, _ := utf8.DecodeRuneInString(key)
	last, _ := utf8.DecodeLastRuneInString(key)
	if invisible(first) || invisible(last) {
		r.log.Warnf(r.at(line), "the key %s starts or ends with an invisible character, which is kept; remove it, or quote the key", diag.Quote(key))
	}
}

func invisible(c rune) bool {
	return (c <= ' ' || c > '~') && (unicode.IsSpace(c) || unicode.IsControl(c) || unicode.Is(unicode.Cf, c) && c <= 0xffff)
}

// checkTable warns of a row read as a comment, of a sum read as a key, and of
// whole rows read as keys.
func (r *reader) checkTable() {
	if r.Format == "tsv" || slices.ContainsFunc(r.Rows, func(r row.Row) bool { return r.Cells != nil }) {
		for n, line := range numbered(r.text, 1) {
			if strings.HasPrefix(line, "#\t") && trim(line) != "#" {
				r.log.Warnf(r.at(n), `this line is read as a comment; write "#" in quotes if it is a row, or put a space after the #`)
				break
			}
		}
	}
	if len(r.Rows) < 3 {
		return
	}
	if last := r.Rows[len(r.Rows)-1]; last.Cells != nil && slices.Contains([]string{"Total", "Totals", "TOTAL", "Grand Total"}, last.Key.Text) {
		r.log.Warnf(last.Pos, "the last row looks like a sum, but is read as a key; remove it if it is one")
	}
	for _, separator := range []string{",", ";"} {
		unlike := func(r row.Row) bool {
			return r.Cells != nil || !strings.Contains(strings.Trim(r.Key.Text, separator), separator)
		}
		if r.Format != "csv" && !slices.ContainsFunc(r.Rows, unlike) {
			r.log.Warnf(r.Rows[0].Pos, "every key holds a %q, as if the file had columns; use -format csv if it has", separator)
		}
	}
}

// checkAboveHeader warns if the real header may be a comment, so that -header takes a row of data.
func (r *reader) checkAboveHeader(header record, separator string) {
	for n, line := range numbered(r.text, 1) {
		if n == header.line-1 && isComment(line) && header.width() > 1 && strings.Count(line, separator)+1 == len(header.cells) {
			r.log.Warnf(r.at(header.line), "this row is taken as the header, for the line above is a comment; drop -header if this row is data")
		}
		if n >= header.line {
			return
		}
	}
}
