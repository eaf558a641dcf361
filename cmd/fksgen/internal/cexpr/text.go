// Package cexpr translates the C literals and initializers in gperf files to Go.
// It follows C's rules for precedence, types and operators.
package cexpr

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var (
	escape = regexp.MustCompile(`^\\(?:([0-7]{1,3})|x([0-9a-fA-F]+)|([abfnrtv\\'"?]))`)
	// piece matches a comment, a literal, or one byte of anything else. One that is not closed takes the rest.
	piece = regexp.MustCompile(`/\*.*?(\*/|$)|//.*|"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|[^/"',(){}\[\]]+|.`)
	null  = regexp.MustCompile(`^(\([\w ]+\* *\) *)?(NULL|nullptr)$|^\([\w ]+\* *\) *0$`)
)

// IsNull reports whether src is a null pointer.
func IsNull(src string) bool { return null.MatchString(src) }

// String returns the content of src if it is one string literal, or several side by side.
func String(src string) (content string, ok bool) {
	var text strings.Builder
	for strings.HasPrefix(src, `"`) {
		part, rest, err := Unquote(src)
		if err != nil {
			return "", false
		}
		text.WriteString(part)
		src, ok = strings.TrimSpace(rest), true
	}
	return text.String(), ok && src == ""
}

// Unquote reads the literal at the start of text, whose first byte is its quote.
// C's escapes are not Go's: \0 and \x4 are whole, and \' may be in a string.
func Unquote(text string) (content, rest string, err error) {
	var out []byte
	for rest = text[1:]; rest != ""; {
		switch rest[0] {
		case text[0]:
			return string(out), rest[1:], nil
		case '\\':
			m := escape.FindStringSubmatch(rest)
			if m == nil {
				return "", "", fmt.Errorf("%.2s is not an escape in C", rest)
			}
			c, err := escapedByte(m[1], m[2], m[3])
			if err != nil {
				return "", "", fmt.Errorf("the escape %.20s is more than one byte", m[0])
			}
			out, rest = append(out, c), rest[len(m[0]):]
		default:
			out, rest = append(out, rest[0]), rest[1:]
		}
	}
	return "", "", errors.New("the closing quote is missing")
}

func escapedByte(octal, hex, letter string) (byte, error) {
	if letter != "" {
		return "\a\b\f\n\r\t\v\\'\"?"[strings.Index(`abfnrtv\'"?`, letter)], nil
	}
	digits, base := octal, 8
	if hex != "" {
		digits, base = hex, 16
	}
	n, err := strconv.ParseUint(digits, base, 8)
	return byte(n), err
}

// Split splits an initializer at the commas outside brackets and literals.
// It drops comments, and an empty field at the end.
func Split(text string) (fields []string) {
	var field strings.Builder
	depth := 0
	for _, token := range piece.FindAllString(text, -1) {
		switch {
		case token == "," && depth == 0:
			fields = append(fields, strings.TrimSpace(field.String()))
			field.Reset()
			continue
		case strings.HasPrefix(token, "//") || strings.HasPrefix(token, "/*") && strings.HasSuffix(token, "*/"):
			token = " "
		case token == "(" || token == "[" || token == "{":
			depth++
		case token == ")" || token == "]" || token == "}":
			depth--
		}
		field.WriteString(token)
	}
	if last := strings.TrimSpace(field.String()); last != "" {
		fields = append(fields, last)
	}
	return fields
}
