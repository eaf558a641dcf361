package casefold

import (
	"maps"
	"slices"
	"unicode/utf8"
)

// firstThreeByteRune is the first rune that takes three bytes in UTF-8.
const firstThreeByteRune = 0x800

// FoldsFor returns what each letter outside ASCII folds to, if that is another letter
// and some key has one of its cases. No other letter can affect a match with these keys.
func FoldsFor(keys []string) map[rune]rune {
	folds := map[rune]rune{}
	seen := runeSet{long: map[rune]bool{}}
	for _, key := range keys {
		for _, r := range key {
			if !seen.has(r) {
				seen.add(r)
				addFolds(folds, r)
			}
		}
	}
	return folds
}

// addFolds adds the fold of each case of r that is outside ASCII and folds to another letter.
func addFolds(folds map[rune]rune, r rune) {
	for from := range Orbit(r) {
		to := Rune(from)
		if from >= utf8.RuneSelf && from != to {
			folds[from] = to
		}
	}
}

// A runeSet is a set of runes that needs no map for the most common alphabets.
type runeSet struct {
	short [firstThreeByteRune]bool
	long  map[rune]bool
}

func (s *runeSet) has(r rune) bool {
	if r < firstThreeByteRune {
		return s.short[r]
	}
	return s.long[r]
}

func (s *runeSet) add(r rune) {
	if r < firstThreeByteRune {
		s.short[r] = true
	} else {
		s.long[r] = true
	}
}

// A Folder applies a fixed set of folds, so it does not depend on Go's version of Unicode.
type Folder struct {
	// twoBytes holds what each rune of up to two bytes folds to.
	// It saves the most common alphabets a search.
	twoBytes [firstThreeByteRune]uint16

	from []rune // the runes that change, in ascending order
	to   []rune // what each of them folds to
}

// NewFolder returns the Folder for some folds. None may make a letter longer in UTF-8.
func NewFolder(folds map[rune]rune) *Folder {
	f := &Folder{
		from: slices.Sorted(maps.Keys(folds)),
		to:   make([]rune, len(folds)),
	}
	for r := range f.twoBytes {
		f.twoBytes[r] = uint16(r)
	}
	for i, from := range f.from {
		to := folds[from]
		f.to[i] = to
		if from < firstThreeByteRune {
			f.twoBytes[from] = uint16(to)
		}
	}
	return f
}

// Append decodes a rune of two bytes itself, for speed. In UTF-8, such a rune is 110xxxxx 10xxxxxx.
const (
	leastTwoByteStart   = 0xc2
	leastThreeByteStart = 0xe0

	startBits        = 0b00011111
	continuationBits = 0b00111111
	continuationTag  = 0b10000000
)

// Append appends text to dst, folded as by [String].
func (f *Folder) Append(dst []byte, text string) []byte {
	for i := 0; i < len(text); {
		c := text[i]
		size := 1
		switch {
		case c < leastTwoByteStart || i+1 == len(text) || text[i+1]&^continuationBits != continuationTag:
			// The byte is ASCII, or is not valid UTF-8.
			dst = append(dst, c)

		case c < leastThreeByteStart:
			r := uint(c&startBits)<<6 | uint(text[i+1]&continuationBits)
			dst = utf8.AppendRune(dst, rune(f.twoBytes[r]))
			size = 2

		default:
			var r rune
			r, size = utf8.DecodeRuneInString(text[i:])
			j, found := slices.BinarySearch(f.from, r)
			if found && size > 1 {
				dst = utf8.AppendRune(dst, f.to[j])
			} else {
				dst = append(dst, text[i:i+size]...)
			}
		}
		i += size
	}
	return dst
}

// Strings returns a new slice that holds each text folded.
func (f *Folder) Strings(texts []string) []string {
	folded := slices.Clone(texts)
	for i, text := range texts {
		if !IsASCII(text) {
			folded[i] = string(f.Append(nil, text))
		}
	}
	return folded
}
