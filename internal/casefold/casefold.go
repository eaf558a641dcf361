// Package casefold gives all spellings that strings.EqualFold joins one form, so that
// a table which ignores the case of ASCII can stand behind it.
package casefold

import (
	"iter"
	"sync"
	"unicode"
	"unicode/utf8"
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

// twoBytes spares the commonest alphabets the search of Unicode's tables.
var twoBytes = sync.OnceValue(func() (folded *[0x800]uint16) {
	folded = new([0x800]uint16)
	for r := range folded {
		folded[r] = uint16(Rune(rune(r)))
	}
	return folded
})

// Append appends text to dst, with each letter outside ASCII folded. ASCII, and bytes
// that are not valid UTF-8, stay as they are.
func Append[S string | []byte](dst []byte, text S) []byte {
	table := twoBytes()
	for i := 0; i < len(text); {
		c, size := text[i], 1
		switch {
		case c < 0xc2 || i+1 == len(text) || text[i+1]&0xc0 != 0x80:
			dst = append(dst, c)
		case c < 0xe0:
			dst, size = utf8.AppendRune(dst, rune(table[uint(c&0x1f)<<6|uint(text[i+1]&0x3f)])), 2
		default:
			var r rune
			if r, size = utf8.DecodeRuneInString(string(text[i:min(i+utf8.UTFMax, len(text))])); size == 1 {
				dst = append(dst, c)
			} else {
				dst = utf8.AppendRune(dst, Rune(r))
			}
		}
		i += size
	}
	return dst
}

// String is like Append.
func String(text string) string {
	if IsASCII(text) {
		return text
	}
	return string(Append(nil, text))
}

// Strings folds each text.
func Strings(texts []string) []string {
	folded := make([]string, len(texts))
	for i, text := range texts {
		folded[i] = String(text)
	}
	return folded
}

// IsASCII reports whether text has no other bytes.
func IsASCII[S string | []byte](text S) bool {
	n := len(text)
	if n < 4 {
		return n == 0 || text[0]|text[n/2]|text[n-1] < utf8.RuneSelf
	}
	// Loads that overlap take in most words without a loop.
	mid := (n - 4) / 2
	all := load4(text, 0) | load4(text, mid) | load4(text, n-4) | load4(text, mid/2) | load4(text, n-4-mid/2)
	for at := 4; n > 18 && at < n-4; at += 4 {
		all |= load4(text, at)
	}
	return all&0x80808080 == 0
}

func load4[S string | []byte](text S, at int) uint32 {
	text = text[at : at+4]
	return uint32(text[0]) | uint32(text[1])<<8 | uint32(text[2])<<16 | uint32(text[3])<<24
}

// MaxGrowth is how many times as long as its folded form a text can be, as the Kelvin sign is.
const MaxGrowth = 3
