// Package parts spells a key of several parts as one text, for messages and -explain.
package parts

import (
	"strconv"
	"strings"
)

// Join puts commas between the parts, and quotes those that would run together.
func Join(parts []string) string {
	var text strings.Builder
	for i, part := range parts {
		if i > 0 {
			text.WriteByte(',')
		}
		if strings.ContainsAny(part, `,"`) {
			part = strconv.Quote(part)
		}
		text.WriteString(part)
	}
	return text.String()
}

// Split undoes Join. Any part may be a Go string literal.
func Split(text string) (parts []string) {
	for more := true; more; {
		var part string
		start := strings.TrimLeft(text, " ")
		literal, _ := strconv.QuotedPrefix(start)
		if rest := start[len(literal):]; strings.HasPrefix(literal, `"`) && (rest == "" || rest[0] == ',') {
			part, _ = strconv.Unquote(literal)
			text, more = strings.CutPrefix(rest, ",")
		} else {
			part, text, more = strings.Cut(text, ",")
		}
		parts = append(parts, part)
	}
	return parts
}
