package fks

import "github.com/fksgen/fksgen/internal/word"

// Fold returns key with its ASCII capitals in lower case, and all other bytes
// as they are. Under [IgnoreCase], two keys are equal if Fold returns the same string for both.
func Fold(key string) string {
	if !hasCapital(key) {
		return key
	}
	folded := []byte(key)
	for i, c := range folded {
		if isCapital(c) {
			folded[i] = c + ('a' - 'A')
		}
	}
	return string(folded)
}

func hasCapital(key string) bool {
	for i := range len(key) {
		if isCapital(key[i]) {
			return true
		}
	}
	return false
}

func isCapital(c byte) bool { return 'A' <= c && c <= 'Z' }

// equalFold reports whether two long keys of the same length
// differ only in the case of ASCII letters.
func equalFold(a, b string) bool {
	// The last word is compared on its own, because it may overlap the word before it.
	last := uint(len(a)) - 8
	difference := word.Lower(word.Load8(a, last)) ^ word.Lower(word.Load8(b, last))
	for at := uint(0); at < last; at += 8 {
		difference |= word.Lower(word.Load8(a, at)) ^ word.Lower(word.Load8(b, at))
	}
	return difference == 0
}
