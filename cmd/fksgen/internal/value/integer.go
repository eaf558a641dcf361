package value

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/codegen"
)

// errNotInteger is wrapped by the error for text that is not an integer at all.
var errNotInteger = errors.New("is not an integer")

// IsInteger reports whether typ is a built-in integer type.
func IsInteger(typ string) bool {
	_, _, ok := codegen.IntegerRange(typ)
	return ok
}

// parseInteger returns the number that text spells, sign-extended to 64 bits.
// It must be in the range of the built-in type typ.
func parseInteger(text, typ string) (uint64, error) {
	digits := strings.TrimSpace(text)
	negative := strings.HasPrefix(digits, "-")
	if negative || strings.HasPrefix(digits, "+") {
		digits = digits[1:]
	}
	n, err := parseUnsigned(digits)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, fmt.Errorf("%s %w; write it like 42, -7, 0x2a, 'c' or U+0041, or pass -skip-invalid", diag.Quote(text), errNotInteger)
	}
	least, greatest, _ := codegen.IntegerRange(typ)
	if err != nil || negative && n > -uint64(least) || !negative && n > greatest {
		return 0, fmt.Errorf("%s is out of the range of %s, %d to %d; choose a wider type", diag.Quote(text), typ, least, greatest)
	}
	if negative {
		n = -n
	}
	return n, nil
}

func parseUnsigned(text string) (uint64, error) {
	if len(text) > 2 && text[0] == '\'' && utf8.ValidString(text) {
		c, _, rest, err := strconv.UnquoteChar(text[1:], '\'')
		if rest != "'" {
			err = strconv.ErrSyntax
		}
		return uint64(c), err
	}
	return strconv.ParseUint(goSpelling(text), 0, 64)
}

// goSpelling respells a number so that Go reads it as a spreadsheet's user does:
// 010 is ten, and U+0041 is 0x41. It leaves all other text as it is.
func goSpelling(text string) string {
	if len(text) < 2 {
		return text
	}
	switch rest := text[1:]; {
	case text[0] == '-' || text[0] == '+':
		if rest[0] == '0' {
			return text[:1] + goSpelling(rest)
		}
	case text[0] == '0' && text[len(text)-1] != '_' && !strings.Contains(rest, "__") && strings.Trim(rest, "0123456789_") == "":
		return strings.TrimLeft(text[:len(text)-1], "0_") + text[len(text)-1:]
	case strings.EqualFold(text[:2], "U+") && len(text) > 2 && strings.Trim(text[2:], "0123456789abcdefABCDEF") == "":
		return "0x" + text[2:]
	}
	return text
}

// integerColumn returns the column for numbers from parseInteger.
func integerColumn(typ string, words []uint64) codegen.Column {
	if least, _, _ := codegen.IntegerRange(typ); least == 0 {
		return codegen.Integers(typ, words)
	}
	signed := make([]int64, len(words))
	for i, w := range words {
		signed[i] = int64(w)
	}
	return codegen.Integers(typ, signed)
}

// formatInteger returns a number from parseInteger in decimal.
func formatInteger(word uint64, typ string) string {
	if least, _, _ := codegen.IntegerRange(typ); least == 0 {
		return strconv.FormatUint(word, 10)
	}
	return strconv.FormatInt(int64(word), 10)
}
