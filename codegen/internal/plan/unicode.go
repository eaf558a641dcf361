package plan

import (
	"iter"
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/casefold"
)

// Unicode ignores case in all of Unicode. The search holds the keys folded, and ignores the case
// of ASCII. A query is first looked up as it is, which answers ASCII and most lower-case letters.
// Only if that fails, and the query has other bytes, is it folded and looked up again.
type Unicode struct {
	Folds map[rune]rune
	// Pairs holds what each rune from FirstPair folds to. Those are the letters of two bytes,
	// which most alphabets have, and the table folds them without a branch on which they are.
	FirstPair rune
	Pairs     string
	Others    []rune // the letters that Pairs does not fold
	// Gate, if it is not nil, is like the search's gate, but also admits every spelling whose
	// three bytes are ASCII. Most misses then cost no more than they do without this step.
	Gate *Gate
}

// foldKeys returns the keys as the search holds them. The first result is nil if only ASCII has to be folded.
func foldKeys(keys *column.Column) (*Unicode, *column.Column) {
	u := &Unicode{Folds: casefold.FoldsFor(keys.Text), FirstPair: 0x800}
	if len(u.Folds) == 0 {
		return nil, keys
	}
	last := rune(0)
	for _, from := range slices.Sorted(maps.Keys(u.Folds)) {
		if utf8.RuneLen(from) == 2 && utf8.RuneLen(u.Folds[from]) == 2 {
			u.FirstPair, last = min(u.FirstPair, from&^0x3f), from|0x3f
		} else {
			u.Others = append(u.Others, from)
		}
	}
	for r := u.FirstPair; r <= last; r++ {
		if to, ok := u.Folds[r]; ok && utf8.RuneLen(to) == 2 {
			u.Pairs += string(to)
		} else {
			u.Pairs += string(r)
		}
	}
	if folded := casefold.NewFolder(u.Folds).Strings(keys.Text); !slices.Equal(folded, keys.Text) {
		return u, column.Strings(folded)
	}
	return u, keys
}

// spellingLimit is the longest key whose spellings are worked out for a gate.
const spellingLimit = 64

func unicodeGate(s *Search) *Gate {
	if s.Gate == nil || s.Text.Longest > spellingLimit {
		return nil
	}
	g := *s.Gate
	g.Cells.Data = slices.Clone(g.Cells.Data)
	for _, key := range s.Keys.Text {
		for word := range sampledSpellings(key) {
			g.admit(string(word))
		}
	}
	return &g
}

// sampledSpellings yields a word for each spelling of key whose first,
// middle and last byte are ASCII. The word has those bytes and that length. A few may be in excess.
func sampledSpellings(key string) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		last := len(key) - 1
		if key[0]|key[last] >= utf8.RuneSelf {
			return
		}
		// slack[i] is how many bytes longer key[1:i] can be spelled.
		slack := make([]int, len(key)+1)
		for i, r := range key {
			for c := range casefold.Orbit(r) {
				if 0 < i && i < last {
					slack[i+1] = max(slack[i+1], utf8.RuneLen(c)-utf8.RuneLen(r))
				}
			}
		}
		for i := range len(key) {
			slack[i+1] += slack[i]
		}
		for m := 1; m < last; m++ {
			for before := m; key[m] < utf8.RuneSelf && before <= m+slack[m]; before++ {
				for after := max(before, last-m); after <= min(before+1, last-m+slack[last]-slack[m+1]); after++ {
					word := make([]byte, before+1+after)
					word[0], word[before], word[before+after] = key[0], key[m], key[last]
					if !yield(word) {
						return
					}
				}
			}
		}
	}
}
