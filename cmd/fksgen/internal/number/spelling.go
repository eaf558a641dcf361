package number

import (
	"regexp"
	"strings"
)

const (
	decimalDigits = "0123456789"
	hexDigits     = "0123456789abcdefABCDEF"
)

// consistsOf reports whether every byte of text is one of the allowed bytes.
func consistsOf(text, allowed string) bool {
	return strings.Trim(text, allowed) == ""
}

// GoSpelling respells a number so that Go reads it as a spreadsheet's user does:
// 010 becomes 10, and U+0041 becomes 0x0041. It returns all other text as it is.
func GoSpelling(text string) string {
	if len(text) < 2 {
		return text
	}
	sign, digits := cutSign(text)
	switch {
	case hasLeadingZero(digits):
		last := len(digits) - 1
		return sign + strings.TrimLeft(digits[:last], "0_") + digits[last:]
	case isCodePoint(text):
		return "0x" + text[len("U+"):]
	}
	return text
}

// hasLeadingZero reports whether digits is a decimal number such as 010 or 0_10.
func hasLeadingZero(digits string) bool {
	if len(digits) < 2 || digits[0] != '0' {
		return false
	}
	if strings.HasSuffix(digits, "_") || strings.Contains(digits, "__") {
		return false
	}
	return consistsOf(digits, decimalDigits+"_")
}

// isCodePoint reports whether text has the form U+0041.
func isCodePoint(text string) bool {
	return len(text) > 2 && strings.EqualFold(text[:2], "U+") && consistsOf(text[2:], hexDigits)
}

var basePrefixes = map[int]string{2: "0b", 8: "0o", 16: "0x"}

// WithPrefix puts the prefix of a base before plain digits, so that ff in base 16 becomes 0xff.
// It returns all other text as it is.
func WithPrefix(text string, base int) string {
	prefix := basePrefixes[base]
	digits := strings.TrimLeft(text, "+-")
	if prefix == "" || digits == "" || digits[0] == '_' {
		return text
	}

	allowed := decimalDigits + "_"
	if base == 16 {
		allowed = hexDigits + "_"
	}
	if !consistsOf(digits, allowed) {
		return text
	}
	signs := strings.TrimSuffix(text, digits)
	return signs + prefix + digits
}

// IsHexadecimal reports whether text consists of hexadecimal digits, and is not a binary number such as 0b1.
func IsHexadecimal(text string) bool {
	bits, hasPrefix := strings.CutPrefix(text, "0b")
	if hasPrefix && consistsOf(bits, "01") {
		return false
	}
	return consistsOf(text, hexDigits)
}

var decimal = regexp.MustCompile(`^[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)([eE][-+]?\d{1,3})?$`)

// IsDecimal reports whether text is a decimal number, such as -1.5e3, that Go and strconv read alike.
func IsDecimal(text string) bool {
	return decimal.MatchString(text)
}
