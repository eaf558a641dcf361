package keyfile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// This file holds the warnings for input that is valid but may not be meant.

// checkUnquotedKey warns of what the writer of an unquoted key may not have meant.
func (r *reader) checkUnquotedKey(line int, key string) {
	first, _ := utf8.DecodeRuneInString(key)
	last, _ := utf8.DecodeLastRuneInString(key)
	if invisible(first) || invisible(last) {
		r.log.Warnf(r.at(line), "the key %s starts or ends with an invisible character, which is kept; remove it, or quote the key", diag.Quote(key))
	}
}

func invisible(c rune) bool {
	return (c <= ' ' || c > '~') && (unicode.IsSpace(c) || unicode.IsControl(c) || unicode.Is(unicode.Cf, c) && c <= 0xffff)
}

// checkTable warns of a comment or a sum read as a key, and of another format read as this one.
func (r *reader) checkTable() {
	r.checkPossibleComment()
	r.checkFormat()
	if n := len(r.Rows); n >= 3 && r.Rows[n-1].Cells != nil && slices.Contains([]string{"Total", "Totals", "TOTAL", "Grand Total"}, r.Rows[n-1].Key.Text) {
		r.log.Warnf(r.Rows[n-1].Pos, "the last row looks like a total, but is read as a key; if it is one, remove it or use -exclude")
	}
}

// checkAboveHeader warns if the real header may be a comment, so that -header takes a row of data.
func (r *reader) checkAboveHeader(header record, separator string) {
	for n, line := range numbered(r.text, 1) {
		if n == header.line-1 && isComment(line) && !r.Comments.start(line) && header.width() > 1 && strings.Count(line, separator)+1 == len(header.cells) {
			r.log.Warnf(r.at(header.line), "this row is used as the header because the line above is a comment; remove -header if this row is data")
		}
		if n >= header.line {
			return
		}
	}
}
