// Package casefold converts all the spellings that strings.EqualFold treats as equal to
// one form, which a table that ignores only the case of ASCII can then look up.
package casefold

import (
	"iter"
	"unicode"
	"unicode/utf8"

	"github.com/fksgen/fksgen/internal/word"
)

// Orbit yields r and its other cases.
func Orbit(r rune) iter.Seq[rune] {
	return func(yield func(rune) bool) {
		for c := r; yield(c); {
			if c = unicode.SimpleFold(c); c == r {
				return
			}
		}
	}
}

// Rune returns the one of r's cases that stands for all: the shortest in UTF-8, so that
// folding lengthens nothing, and of those the small letter, which most text has already.
func Rune(r rune) rune {
	best := r
	for c := range Orbit(r) {
		if rank(c) < rank(best) {
			best = c
		}
	}
	return best
}

func rank(r rune) int {
	order := utf8.RuneLen(r) << 1
	if unicode.ToLower(unicode.ToUpper(r)) != r {
		order++
	}
	return order<<21 | int(r)
}

// String returns text with each letter outside ASCII folded. ASCII, and bytes
// that are not valid UTF-8, stay as they are.
func String(text string) string {
	if IsASCII(text) {
		return text
	}
	var folded []byte
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if size == 1 {
			folded = append(folded, text[0])
		} else {
			folded = utf8.AppendRune(folded, Rune(r))
		}
		text = text[size:]
	}
	return string(folded)
}

// IsASCII reports whether text has only ASCII bytes.
func IsASCII(text string) bool {
	n := uint(len(text))
	if n < 4 {
		return n == 0 || text[0]|text[n/2]|text[n-1] < utf8.RuneSelf
	}
	// Loads that overlap take in most words without a loop.
	mid := (n - 4) / 2
	all := word.Load4(text, 0) | word.Load4(text, mid) | word.Load4(text, n-4) | word.Load4(text, mid/2) | word.Load4(text, n-4-mid/2)
	for at := uint(4); n > 18 && at < n-4; at += 4 {
		all |= word.Load4(text, at)
	}
	return all&0x80808080 == 0
}

// MaxGrowth is how many times as long as its folded form a text can be, as the Kelvin sign is.
const MaxGrowth = 3
