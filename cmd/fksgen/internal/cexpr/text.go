package cexpr

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// null matches NULL or nullptr, with or without a cast to a pointer type, and 0 with such a cast.
var null = regexp.MustCompile(`^(\([\w ]+\* *\) *)?(NULL|nullptr)$|^\([\w ]+\* *\) *0$`)

// IsNull reports whether src is a null pointer.
func IsNull(src string) bool { return null.MatchString(src) }

// String returns the content of src if it is one string literal, or several side by side.
func String(src string) (content string, ok bool) {
	if src == "" {
		return "", false
	}

	var text strings.Builder
	for strings.HasPrefix(src, `"`) {
		part, rest, err := Unquote(src)
		if err != nil {
			return "", false
		}
		text.WriteString(part)
		src = strings.TrimSpace(rest)
	}
	return text.String(), src == ""
}

// Unquote reads the literal at the start of text, whose first byte is the opening quote.
// C's escapes differ from Go's: \0 and \x4 are complete, and \' may be in a string.
func Unquote(text string) (content, rest string, err error) {
	quote := text[0]
	rest = text[1:]

	var unquoted []byte
	for rest != "" {
		switch rest[0] {
		case quote:
			return string(unquoted), rest[1:], nil
		case '\\':
			c, size, err := unescape(rest)
			if err != nil {
				return "", "", err
			}
			unquoted = append(unquoted, c)
			rest = rest[size:]
		default:
			unquoted = append(unquoted, rest[0])
			rest = rest[1:]
		}
	}
	return "", "", errors.New("the closing quote is missing")
}

// escape matches an escape. Its groups are the octal digits, the hexadecimal digits and the letter.
var escape = regexp.MustCompile(`^\\(?:([0-7]{1,3})|x([0-9a-fA-F]+)|([abfnrtv\\'"?]))`)

// Each letter that may follow a backslash stands for the byte at the same index.
const (
	escapeLetters = `abfnrtv\'"?`
	escapedBytes  = "\a\b\f\n\r\t\v\\'\"?"
)

// unescape returns the byte that the escape at the start of text stands for, and the escape's length.
func unescape(text string) (c byte, size int, err error) {
	match := escape.FindStringSubmatch(text)
	if match == nil {
		return 0, 0, fmt.Errorf("%.2s is not an escape in C", text)
	}
	whole, octal, hex, letter := match[0], match[1], match[2], match[3]

	if letter != "" {
		return escapedBytes[strings.Index(escapeLetters, letter)], len(whole), nil
	}

	digits, base := octal, 8
	if hex != "" {
		digits, base = hex, 16
	}
	n, err := strconv.ParseUint(digits, base, 8)
	if err != nil {
		return 0, 0, fmt.Errorf("the escape %.20s is more than one byte", whole)
	}
	return byte(n), len(whole), nil
}

const (
	commentPattern = `/\*.*?(\*/|$)|//.*` // a comment that is not closed takes the rest of the text
	plainPattern   = `[^/"',(){}\[\]]+`   // text in which Split has nothing to find
)

// piece matches the next part of an initializer that Split treats as a unit.
var piece = anyOf(commentPattern, stringPattern, charPattern, plainPattern, `.`)

// Split splits an initializer at the commas that are outside brackets and literals.
// It drops comments, and an empty field at the end.
func Split(text string) []string {
	var fields []string
	var field strings.Builder
	depth := 0

	for _, token := range piece.FindAllString(text, -1) {
		switch token {
		case "(", "[", "{":
			depth++
		case ")", "]", "}":
			depth--
		}

		switch {
		case token == "," && depth == 0:
			fields = append(fields, strings.TrimSpace(field.String()))
			field.Reset()
		case isComment(token):
			field.WriteString(" ")
		default:
			field.WriteString(token)
		}
	}

	if last := strings.TrimSpace(field.String()); last != "" {
		fields = append(fields, last)
	}
	return fields
}

// isComment reports whether token is a complete comment.
func isComment(token string) bool {
	if strings.HasPrefix(token, "/*") {
		return strings.HasSuffix(token, "*/")
	}
	return strings.HasPrefix(token, "//")
}
