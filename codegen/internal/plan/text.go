package plan

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/internal/word"
)

// A TextReader says how the string keys of one table are read. A short key is read as words, and a
// long key is hashed from both ends.
type TextReader struct {
	Short    WordReader // nil if every key is long
	MaxShort int        // the greatest length that a short key can have

	ShortestLong int // the length of the shortest long key
	Longest      int // the length of the longest key
	EndBytes     int // how many bytes are hashed at each end of a long key; 0 if no key is long

	fold bool
}

// WholeKey is the value of EndBytes for which every byte is hashed.
const WholeKey = math.MaxInt

// wordsFor returns how many words of a key are read without a loop. Each word costs every lookup a
// little, and a long key costs a call and often a mispredicted branch. So the words should hold most
// keys.
func wordsFor(keys []string) int {
	alwaysLong := countLonger(keys, 8*MaxWords)
	for words := 1; words < MaxWords; words++ {
		// A second word is nearly free, and a third needs a second multiplication.
		allowed := len(keys) / 5
		if words == 1 {
			allowed = len(keys) / 20
		}

		long := countLonger(keys, 8*words)
		if long-alwaysLong <= allowed && long < len(keys) {
			return words
		}
	}
	return MaxWords
}

// countLonger returns how many keys have more than length bytes.
func countLonger(keys []string, length int) int {
	n := 0
	for _, key := range keys {
		if len(key) > length {
			n++
		}
	}
	return n
}

func byLength(a, b string) int { return len(a) - len(b) }

func shortestLength(keys []string) int { return len(slices.MinFunc(keys, byLength)) }

func longestLength(keys []string) int { return len(slices.MaxFunc(keys, byLength)) }

// newTextReader returns a reader for which a key is short if it fits the given number of words.
func newTextReader(keys []string, words int, fold bool, rng *rand.Rand) *TextReader {
	t := &TextReader{MaxShort: 8 * words, Longest: longestLength(keys), fold: fold}

	var long []string
	hasLength := make([]bool, t.MaxShort+1)
	for _, key := range keys {
		if len(key) > t.MaxShort {
			long = append(long, key)
		} else {
			hasLength[len(key)] = true
		}
	}

	if len(long) < len(keys) {
		t.Short = newWordReader(words, hasLength)
	}
	if len(long) > 0 {
		t.ShortestLong = shortestLength(long)
		t.EndBytes = endBytesFor(long, drawSeeds(rng), fold)
	}
	return t
}

// endBytesFor returns how many bytes at each end tell the keys apart, or WholeKey if a few do not.
func endBytesFor(keys []string, seeds Seeds, fold bool) int {
	most := min(24, shortestLength(keys))
	for endBytes := 8; endBytes <= most; endBytes += 8 {
		sum := func(i int) uint64 { return seeds.sumLong(keys[i], endBytes, fold) }
		if _, _, collide := perfect.FirstRepeat(len(keys), sum); !collide {
			return endBytes
		}
	}
	return WholeKey
}

// HasLong reports whether some key is long.
func (t *TextReader) HasLong() bool {
	return t.EndBytes > 0
}

// ChecksLength reports whether a lookup compares the length of a long query with ShortestLong and
// Longest. Without that check, it could read past the end of the query.
func (t *TextReader) ChecksLength() bool {
	return t.Short == nil || t.EndBytes > t.MaxShort
}

// Padding returns how many bytes must follow stored text, so that any key in it can be read as if it
// were the longest short key.
func (t *TextReader) Padding() int {
	return min(t.MaxShort, t.Longest)
}

// isLong reports whether a query takes the path of the long keys.
func (t *TextReader) isLong(query string) bool {
	if t.Short == nil {
		return true
	}
	return t.HasLong() && len(query) > t.MaxShort
}

// rejectsLength reports whether a lookup rejects a query by its length, and does not hash it.
func (t *TextReader) rejectsLength(query string) bool {
	if !t.isLong(query) || !t.ChecksLength() {
		return false
	}
	return len(query) < t.ShortestLong || len(query) > t.Longest
}

// words returns the words of a short key.
func (t *TextReader) words(key string) [MaxWords]uint64 {
	words := t.Short.read(key)
	if t.fold {
		for i := range words {
			words[i] = word.Lower(words[i])
		}
	}
	return words
}

// sum returns the fingerprint's sum for a key.
func (t *TextReader) sum(kind FingerprintKind, seeds Seeds, key string) uint64 {
	if t.isLong(key) {
		return seeds.sumLong(key, t.EndBytes, t.fold)
	}
	words := t.words(key)
	return seeds.sumWords(kind, words[:t.Short.Words()], len(key))
}
