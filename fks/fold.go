package fks

import "github.com/fksgen/fksgen/internal/word"

// Fold returns key with its ASCII capitals in lower case, and all other bytes
// as they are. Under [IgnoreCase], two keys are equal if Fold returns the same string for both.
func Fold(key string) string {
	for i := range len(key) {
		if lower(key[i]) != key[i] {
			folded := []byte(key)
			for j, c := range folded {
				folded[j] = lower(c)
			}
			return string(folded)
		}
	}
	return key
}

func lower(c byte) byte {
	if c-'A' < 26 {
		c += 'a' - 'A'
	}
	return c
}

// equalFold reports whether two long keys of the same length differ only in the case of ASCII letters.
func equalFold(a, b string) bool {
	last := uint(len(a)) - 8
	difference := word.Lower(word.Load8(a, last)) ^ word.Lower(word.Load8(b, last))
	for at := uint(0); at < last; at += 8 {
		difference |= word.Lower(word.Load8(a, at)) ^ word.Lower(word.Load8(b, at))
	}
	return difference == 0
}
