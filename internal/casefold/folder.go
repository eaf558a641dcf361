package casefold

import (
	"maps"
	"slices"
	"unicode/utf8"
)

// twoByteRunes is the first rune that takes three bytes in UTF-8.
const twoByteRunes = 0x800

// FoldsFor returns what each letter outside ASCII folds to, if that is another letter
// and some key has one of its cases. No other letter can affect a match with these keys.
func FoldsFor(keys []string) map[rune]rune {
	folds := map[rune]rune{}
	var seenShort [twoByteRunes]bool
	seenLong := map[rune]bool{}
	for _, key := range keys {
		for _, r := range key {
			switch {
			case r < twoByteRunes && !seenShort[r]:
				seenShort[r] = true
			case r >= twoByteRunes && !seenLong[r]:
				seenLong[r] = true
			default:
				continue
			}
			for c := range Orbit(r) {
				if to := Rune(c); c >= utf8.RuneSelf && c != to {
					folds[c] = to
				}
			}
		}
	}
	return folds
}

// A Folder applies a fixed set of folds, so it does not depend on Go's version of Unicode.
type Folder struct {
	twoBytes [twoByteRunes]uint16 // saves the most common alphabets a search
	from, to []rune               // sorted by from
}

// NewFolder returns the Folder for some folds. None may make a letter longer in UTF-8.
func NewFolder(folds map[rune]rune) *Folder {
	f := &Folder{from: slices.Sorted(maps.Keys(folds)), to: make([]rune, len(folds))}
	for r := range f.twoBytes {
		f.twoBytes[r] = uint16(r)
	}
	for i, from := range f.from {
		if f.to[i] = folds[from]; from < twoByteRunes {
			f.twoBytes[from] = uint16(f.to[i])
		}
	}
	return f
}

// Append appends text to dst, folded as by [String].
func (f *Folder) Append(dst []byte, text string) []byte {
	for i := 0; i < len(text); {
		c, size := text[i], 1
		switch {
		case c < 0xc2 || i+1 == len(text) || text[i+1]&0xc0 != 0x80:
			dst = append(dst, c)
		case c < 0xe0:
			dst, size = utf8.AppendRune(dst, rune(f.twoBytes[uint(c&0x1f)<<6|uint(text[i+1]&0x3f)])), 2
		default:
			var r rune
			r, size = utf8.DecodeRuneInString(text[i:])
			if j, ok := slices.BinarySearch(f.from, r); ok && size > 1 {
				dst = utf8.AppendRune(dst, f.to[j])
			} else {
				dst = append(dst, text[i:i+size]...)
			}
		}
		i += size
	}
	return dst
}

// Strings folds each text.
func (f *Folder) Strings(texts []string) []string {
	folded := slices.Clone(texts)
	for i, text := range texts {
		if !IsASCII(text) {
			folded[i] = string(f.Append(nil, text))
		}
	}
	return folded
}
