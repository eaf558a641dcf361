// Package parts spells a key of several parts as one text, for messages and -explain.
package parts

import (
	"strconv"
	"strings"
)

// Join puts commas between the parts, and quotes those that would run together.
// For example, it joins GET and /a,b as GET,"/a,b".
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
func Split(text string) []string {
	var parts []string
	for {
		part, rest, more := cutPart(text)
		parts = append(parts, part)
		if !more {
			return parts
		}
		text = rest
	}
}

// cutPart returns the first part of text, and reports whether a comma follows that part.
// rest is the text after the comma.
func cutPart(text string) (part, rest string, more bool) {
	trimmed := strings.TrimLeft(text, " ")
	literal, _ := strconv.QuotedPrefix(trimmed) // empty if there is no literal
	rest, more = strings.CutPrefix(trimmed[len(literal):], ",")

	// A literal counts only if it has double quotes and is the whole part.
	isWholePart := more || rest == ""
	if !strings.HasPrefix(literal, `"`) || !isWholePart {
		return strings.Cut(text, ",")
	}
	part, _ = strconv.Unquote(literal) // QuotedPrefix has checked the literal
	return part, rest, more
}
