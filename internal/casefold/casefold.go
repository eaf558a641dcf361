// Package casefold converts all the spellings that strings.EqualFold treats as equal to
// one form, which a table that ignores only the case of ASCII can then look up.
//
// [Rune] defines that form, and [String] applies it to a text. A [Folder] does the same from
// a fixed list of folds, which a table can carry with it.
package casefold

import (
	"iter"
	"unicode"
	"unicode/utf8"

	"github.com/fksgen/fksgen/internal/word"
)

// MaxGrowth is how many times as long as its folded form a text can be.
// For example, the Kelvin sign takes three bytes and folds to k.
const MaxGrowth = 3

// Orbit yields r and its other cases.
func Orbit(r rune) iter.Seq[rune] {
	return func(yield func(rune) bool) {
		c := r
		for {
			if !yield(c) {
				return
			}
			c = unicode.SimpleFold(c)
			if c == r {
				return
			}
		}
	}
}

// Rune returns the case of r that stands for all its cases. That is the shortest in UTF-8, so that
// folding lengthens nothing. Among those it is the small letter, which most text has already.
func Rune(r rune) rune {
	best := r
	for c := range Orbit(r) {
		if rank(c) < rank(best) {
			best = c
		}
	}
	return best
}

// rank orders the cases of a letter, with the best first. Its bits are, from high to low:
//
//	| length in UTF-8 | 1 unless r is the usual small letter | r, in 21 bits |
func rank(r rune) int {
	const runeBits = 21
	notSmall := 0
	if unicode.ToLower(unicode.ToUpper(r)) != r {
		notSmall = 1
	}
	return utf8.RuneLen(r)<<(runeBits+1) | notSmall<<runeBits | int(r)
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
		return n == 0 || (text[0]|text[n/2]|text[n-1]) < utf8.RuneSelf
	}

	// Five loads that overlap cover up to 18 bytes, so most words need no loop.
	last := n - 4
	middle := last / 2
	union := word.Load4(text, 0)
	union |= word.Load4(text, middle)
	union |= word.Load4(text, last)
	union |= word.Load4(text, middle/2)
	union |= word.Load4(text, last-middle/2)
	if n > 18 {
		for at := uint(4); at < last; at += 4 {
			union |= word.Load4(text, at)
		}
	}

	const topBits = 0x80808080
	return union&topBits == 0
}
