// Package number reads integers as people write them in data files. That is Go's syntax,
// except that 010 is ten and that a code point may be written as U+0041.
//
// An integer of any type is held in a uint64, and a negative one is sign-extended.
// Start reading at [Parse].
package number

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/codegen"
)

// ErrNotInteger is wrapped by the error for text that is not an integer at all.
var ErrNotInteger = errors.New("is not an integer")

// IsIntegerType reports whether typ is the name of a built-in integer type.
func IsIntegerType(typ string) bool {
	_, _, ok := codegen.IntegerRange(typ)
	return ok
}

func isUnsigned(typ string) bool {
	least, _, _ := codegen.IntegerRange(typ)
	return least == 0
}

// Parse returns the integer that text spells, which must be in the range of the built-in type typ.
func Parse(text, typ string) (uint64, error) {
	sign, digits := cutSign(strings.TrimSpace(text))
	magnitude, err := parseUnsigned(digits)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, fmt.Errorf("%s %w; write it like 42, -7, 0x2a, 'c' or U+0041, or pass -skip-invalid",
			diag.Quote(text), ErrNotInteger)
	}

	least, greatest, _ := codegen.IntegerRange(typ)
	limit := greatest
	if sign == "-" {
		limit = -uint64(least)
	}
	if err != nil || magnitude > limit {
		return 0, fmt.Errorf("%s is out of the range of %s, %d to %d; choose a wider type",
			diag.Quote(text), typ, least, greatest)
	}

	if sign == "-" {
		return -magnitude, nil
	}
	return magnitude, nil
}

// IsInteger reports whether text spells an integer, however large.
func IsInteger(text string) bool {
	_, digits := cutSign(strings.TrimSpace(text))
	_, err := parseUnsigned(digits)
	return !errors.Is(err, strconv.ErrSyntax)
}

// cutSign splits text after its leading + or -, if it has one.
func cutSign(text string) (sign, rest string) {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return text[:1], text[1:]
	}
	return "", text
}

func parseUnsigned(text string) (uint64, error) {
	isRune := len(text) > 2 && text[0] == '\'' && utf8.ValidString(text)
	if !isRune {
		return strconv.ParseUint(GoSpelling(text), 0, 64)
	}
	c, _, rest, err := strconv.UnquoteChar(text[1:], '\'')
	if err != nil || rest != "'" {
		return 0, strconv.ErrSyntax
	}
	return uint64(c), nil
}

// Format returns an integer of the built-in type typ in decimal.
func Format(word uint64, typ string) string {
	if isUnsigned(typ) {
		return strconv.FormatUint(word, 10)
	}
	return strconv.FormatInt(int64(word), 10)
}

// Column returns a column of integers of the built-in type typ.
func Column(typ string, words []uint64) codegen.Column {
	if isUnsigned(typ) {
		return codegen.Integers(typ, words)
	}
	signed := make([]int64, len(words))
	for i, word := range words {
		signed[i] = int64(word)
	}
	return codegen.Integers(typ, signed)
}
