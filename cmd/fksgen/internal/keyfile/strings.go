package keyfile

import (
	"iter"
	"strconv"
	"strings"
	"unicode"
)

// blanks are the characters that may pad a key or a cell.
const blanks = " \t"

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func trim(text string) string { return strings.Trim(text, blanks) }

func hasLetterOrDigit(text string) bool {
	return strings.ContainsFunc(text, func(c rune) bool {
		return unicode.IsLetter(c) || unicode.IsDigit(c)
	})
}

// isNumber reports whether text is a number such as -3, 0x1F or 2.5.
func isNumber(text string) bool {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		return true
	}
	_, err := strconv.ParseInt(text, 0, 64)
	return err == nil
}

// numberedLines yields the lines of text without their ends, with numbers that count from first.
func numberedLines(text string, first int) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		n := first
		for line := range strings.Lines(text) {
			if !yield(n, strings.TrimSuffix(line, "\n")) {
				return
			}
			n++
		}
	}
}

// unixLines returns text with LF for every line end.
func unixLines(text string) string {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return strings.ReplaceAll(text, "\r", "\n")
}

// lineOf returns the number of the line that holds text[offset].
func lineOf(text string, offset int) int {
	return 1 + strings.Count(unixLines(text[:offset]), "\n")
}
