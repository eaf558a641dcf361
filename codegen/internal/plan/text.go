package plan

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/internal/word"
)

// A Text says how the string keys of one table are read.
// A short key is read as words, and a long one is hashed from both ends.
type Text struct {
	Reader                Reader // nil if every key is long
	Cover                 int    // the length of the longest short key that there could be
	ShortestLong, Longest int
	Depth                 int // the bytes that are hashed at each end of a long key; 0 if there are none
	fold                  bool
}

// WholeKey is the depth at which every byte is hashed.
const WholeKey = math.MaxInt

// wordsFor returns how many words of a key are read without a loop. Each costs every lookup a little,
// and a longer key costs a call and often a mispredicted branch. So the words should hold most keys.
func wordsFor(keys []string, filteredKeywords bool) int {
	// Real text has the short keywords far more often than the long ones.
	if filteredKeywords {
		return 1
	}
	tooLong := longerThan(keys, 8*MaxWords)
	// A second word is nearly free, and a third needs a second multiplication.
	allowed := []int{len(keys) / 20, len(keys) / 5, len(keys) / 5}
	for i, most := range allowed {
		if longer := longerThan(keys, 8*(i+1)); longer-tooLong <= most && longer < len(keys) {
			return i + 1
		}
	}
	return MaxWords
}

func longerThan(keys []string, length int) (n int) {
	for _, key := range keys {
		if len(key) > length {
			n++
		}
	}
	return n
}

func byLength(a, b string) int { return len(a) - len(b) }

// fitText returns the Text that reads keys of up to so many words without a loop.
func fitText(keys []string, words int, fold bool, rng *rand.Rand) *Text {
	t := &Text{Cover: 8 * words, Longest: len(slices.MaxFunc(keys, byLength)), fold: fold}
	var long []string
	short := make([]bool, t.Cover+1) // the lengths that short keys have
	for _, key := range keys {
		if len(key) > t.Cover {
			long = append(long, key)
		} else {
			short[len(key)] = true
		}
	}
	main := Span{8, words}
	if words == 1 {
		main = TwoHalves
	}
	if len(long) < len(keys) {
		t.Reader = readerFor(main, short)
	}
	if long != nil {
		t.ShortestLong = len(slices.MinFunc(long, byLength))
		t.Depth = t.depthFor(long, drawSeeds(rng))
	}
	return t
}

// depthFor returns how many bytes at each end tell the keys apart, if a few do.
func (t *Text) depthFor(keys []string, s Seeds) int {
	for depth := 8; depth <= min(24, t.ShortestLong); depth += 8 {
		if _, _, found := perfect.FirstRepeat(len(keys), func(i int) uint64 { return s.sumLong(keys[i], depth, t.fold) }); !found {
			return depth
		}
	}
	return WholeKey
}

// Padding returns how many bytes must follow stored text, so that any key can be read as if it were the longest short one.
func (t *Text) Padding() int { return min(t.Cover, t.Longest) }

// isLong reports whether a query takes the path of the long keys.
func (t *Text) isLong(key string) bool {
	return t.Reader == nil || t.Depth > 0 && len(key) > t.Cover
}

// words returns those of a short key.
func (t *Text) words(key string) [MaxWords]uint64 {
	words := t.Reader.read(key)
	for i := 0; t.fold && i < len(words); i++ {
		words[i] = word.Lower(words[i])
	}
	return words
}

// mayHaveLength reports false if a lookup rejects a query by its length, and does not hash it.
func (t *Text) mayHaveLength(key string) bool {
	return !t.isLong(key) || !t.ChecksLength() || t.ShortestLong <= len(key) && len(key) <= t.Longest
}

// ChecksLength reports whether a query that is not short may be too short or too long to be hashed.
func (t *Text) ChecksLength() bool { return t.Reader == nil || t.Depth > t.Cover }
