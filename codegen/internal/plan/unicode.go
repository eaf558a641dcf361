package plan

import (
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/casefold"
)

// A UnicodeFolding ignores case in all of Unicode. The search holds the keys folded, and ignores the
// case of ASCII. A query is first looked up as it is, which answers ASCII and most lower-case letters.
// Only if that fails, and the query has other bytes, is it folded and looked up again.
type UnicodeFolding struct {
	Folds map[rune]rune

	// Pairs holds what each rune from FirstPair onwards folds to, in two bytes. Most alphabets have
	// letters of two bytes, and the table folds them without a branch on which letter it is.
	FirstPair rune
	Pairs     string
	Others    []rune // the letters that Pairs does not fold

	// Filter is like the search's ByteFilter, but also passes every spelling whose three bytes are
	// ASCII. Most misses then cost no more than they do without folding. It may be nil.
	Filter *ByteFilter
}

// foldKeys returns the keys as the search holds them. If folding changes no key, it returns keys itself.
func foldKeys(keys *column.Column, folds map[rune]rune) *column.Column {
	if len(folds) == 0 {
		return keys
	}
	folded := casefold.NewFolder(folds).Strings(keys.Text)
	if slices.Equal(folded, keys.Text) {
		return keys
	}
	return column.Strings(folded)
}

// newUnicodeFolding returns the step in front of a search of folded keys, or nil if there are no folds.
func newUnicodeFolding(folds map[rune]rune, search *Search) *UnicodeFolding {
	if len(folds) == 0 {
		return nil
	}

	// Pairs covers whole runs of the 64 runes that have the same first byte.
	const secondByte = 0x3f
	firstPair := rune(0x800) // the first rune of three bytes
	lastPair := rune(0)
	var others []rune
	for _, from := range slices.Sorted(maps.Keys(folds)) {
		if utf8.RuneLen(from) == 2 && utf8.RuneLen(folds[from]) == 2 {
			firstPair = min(firstPair, from&^secondByte)
			lastPair = from | secondByte
		} else {
			others = append(others, from)
		}
	}

	var pairs []rune
	for from := firstPair; from <= lastPair; from++ {
		to, ok := folds[from]
		if !ok || utf8.RuneLen(to) != 2 {
			to = from
		}
		pairs = append(pairs, to)
	}

	return &UnicodeFolding{
		Folds:     folds,
		FirstPair: firstPair,
		Pairs:     string(pairs),
		Others:    others,
		Filter:    filterForSpellings(search),
	}
}

// spellingLimit is the length of the longest key whose spellings are worked out for a filter.
const spellingLimit = 64

// filterForSpellings returns the filter that UnicodeFolding describes, or nil.
func filterForSpellings(search *Search) *ByteFilter {
	if search.ByteFilter == nil || search.Reader.Text.Longest > spellingLimit {
		return nil
	}
	filter := &ByteFilter{Cells: slices.Clone(search.ByteFilter.Cells), fold: search.Fold}
	for _, key := range search.Keys.Text {
		for _, spelling := range sampledSpellings(key) {
			filter.add(spelling)
		}
	}
	return filter
}

// sampledSpellings returns a string for each spelling of key whose first, middle and last byte are
// ASCII. The string has those three bytes and that length, which is all that a ByteFilter reads.
// A few of the strings may stand for no spelling.
func sampledSpellings(key string) []string {
	last := len(key) - 1
	if key[0] >= utf8.RuneSelf || key[last] >= utf8.RuneSelf {
		return nil
	}

	var spellings []string
	growth := growthBefore(key)
	for middle := 1; middle < last; middle++ {
		if key[middle] >= utf8.RuneSelf {
			continue
		}

		// Each side of the byte can grow, as when k is spelled as the Kelvin sign.
		maxBefore := middle + growth[middle]
		minAfter := last - middle
		maxAfter := minAfter + growth[last] - growth[middle+1]

		// The byte is in the middle if as many bytes follow it as precede it, or one more.
		for before := middle; before <= maxBefore; before++ {
			for after := before; after <= before+1; after++ {
				if after < minAfter || after > maxAfter {
					continue
				}
				spelling := make([]byte, before+1+after)
				spelling[0] = key[0]
				spelling[before] = key[middle]
				spelling[before+after] = key[last]
				spellings = append(spellings, string(spelling))
			}
		}
	}
	return spellings
}

// growthBefore returns, for each i, how many bytes longer key[1:i] can be in another case. The last
// byte of key does not count either.
func growthBefore(key string) []int {
	growth := make([]int, len(key)+1)
	for i, r := range key {
		if i == 0 || i == len(key)-1 {
			continue
		}
		for other := range casefold.Orbit(r) {
			growth[i+1] = max(growth[i+1], utf8.RuneLen(other)-utf8.RuneLen(r))
		}
	}
	for i := range len(key) {
		growth[i+1] += growth[i]
	}
	return growth
}
