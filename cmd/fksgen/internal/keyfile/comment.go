package keyfile

import (
	"strconv"
	"strings"
)

// isDefaultComment reports whether a trimmed line is a comment even without -comment.
// Such a line is "#" alone, or starts with "#" and a blank, so #include is a key.
func isDefaultComment(line string) bool {
	return line == "#" || strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "#\t")
}

// marks are texts that start a comment, such as "//".
type marks []string

// prefixOf returns the mark that text starts with, or "".
func (m marks) prefixOf(text string) string {
	for _, mark := range m {
		if strings.HasPrefix(text, mark) {
			return mark
		}
	}
	return ""
}

// start reports whether one of the marks starts text.
func (m marks) start(text string) bool { return m.prefixOf(text) != "" }

// index returns the offset in line of the first mark that follows a blank, or -1.
// It ignores the marks inside Go's string and character literals.
func (m marks) index(line string) int {
	if m == nil {
		return -1
	}
	for i := 0; i < len(line); {
		if i > 0 && isBlank(line[i-1]) && m.start(line[i:]) {
			return i
		}
		i += max(literalSize(line, i), 1)
	}
	return -1
}

// literalSize returns the length of the string or character literal at line[i], or 0.
func literalSize(line string, i int) int {
	if c := line[i]; c != '"' && c != '\'' && c != '`' {
		return 0
	}

	// A literal starts only where an operand can start. The quote in 5" disk opens nothing.
	if i > 0 && strings.IndexByte(blanks+"([{,:+", line[i-1]) < 0 {
		return 0
	}
	literal, _ := strconv.QuotedPrefix(line[i:])
	return len(literal)
}

// strip returns a trimmed line without its comment.
func (m marks) strip(line string) string {
	if m.start(line) {
		return ""
	}
	if i := m.index(line); i >= 0 {
		return trim(line[:i])
	}
	return line
}
