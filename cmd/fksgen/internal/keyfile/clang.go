package keyfile

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file holds the little of C that gperf files need.

var (
	cEscape  = regexp.MustCompile(`^\\(?:([0-7]{1,3})|x([0-9a-fA-F]+)|([abfnrtv\\'"?]))`)
	cInteger = regexp.MustCompile(`^(-?(?:0[xX][0-9a-fA-F]+|[0-9]+))[uUlL]+$`)
	cOctal   = regexp.MustCompile(`^0+[1-7][0-7]+$`)
	// cToken matches a comment, a literal, or one byte of anything else.
	cToken = regexp.MustCompile(`/\*.*?\*/|//.*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|.`)
)

// unquoteC reads the literal at the start of text, whose first byte is its quote.
// C's escapes are not Go's: \0 and \x4 are whole, and \' may be in a string.
func unquoteC(text string) (content, rest string, err error) {
	var out []byte
	for rest = text[1:]; rest != ""; {
		switch rest[0] {
		case text[0]:
			return string(out), rest[1:], nil
		case '\\':
			m := cEscape.FindStringSubmatch(rest)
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

// splitC splits an initializer at the commas outside brackets and literals.
// It drops comments, and an empty field at the end.
func splitC(text string) (fields []string) {
	var field strings.Builder
	depth := 0
	for _, token := range cToken.FindAllString(text, -1) {
		switch {
		case token == "," && depth == 0:
			fields = append(fields, trim(field.String()))
			field.Reset()
			continue
		case token[0] == '/' && len(token) > 1:
			token = " "
		case token == "(" || token == "[" || token == "{":
			depth++
		case token == ")" || token == "]" || token == "}":
			depth--
		}
		field.WriteString(token)
	}
	if last := trim(field.String()); last != "" {
		fields = append(fields, last)
	}
	return fields
}

// cellOfC returns the cell for a field, with C's literals spelled as in Go.
func cellOfC(field string) row.Cell {
	if field == "" {
		return row.Cell{}
	}
	if field[0] != '"' && field[0] != '\'' {
		if field == "NULL" {
			return row.Cell{}
		}
		return row.Bare.Cell(cInteger.ReplaceAllString(field, "$1"))
	}
	content, rest, err := unquoteC(field)
	switch {
	case field[0] == '"' && err == nil && rest == "":
		return row.Quoted.Cell(content)
	case field[0] == '\'' && len(content) == 1 && rest == "":
		return row.Bare.Cell(strconv.QuoteRune(rune(content[0])))
	}
	return row.Code.Cell(field)
}
