package plan

import (
	"slices"

	"github.com/fksgen/fksgen/internal/word"
)

// A Span reads text with two to four loads of one width, and packs them into words.
// The loads overlap, so they take in every byte of a text of Width to Width×Count bytes
// without a loop. Of a longer text they take a sample.
type Span struct{ Width, Count int }

// MaxWords is the most words that a span makes.
const MaxWords = 4

// These spans read the shortest texts, as one word.
var (
	ThreeBytes = Span{1, 3}
	TwoHalves  = Span{4, 2}
)

// Cover returns the length of the longest text that s reads in full.
func (s Span) Cover() int { return s.Width * s.Count }

// read returns the words of a text that has at least s.Width bytes.
func (s Span) read(key string) (words [MaxWords]uint64) {
	last, step := len(key)-s.Width, len(key)/(2*s.Width)*s.Width
	offsets := [...][4]int{2: {0, last}, 3: {0, last / 2, last}, 4: {0, step, last - step, last}}[s.Count]
	for i, at := range offsets[:s.Count] {
		w := uint64(key[at])
		switch s.Width {
		case 4:
			w = word.Load4(key, uint(at))
		case 8:
			w = word.Load8(key, uint(at))
		}
		words[i*s.Width/8] |= w << (i * s.Width % 8 * 8)
	}
	return words
}

// A Reader reads a text with the first of its spans that is not too wide for it. If there is none, the
// words are zero. Two texts of the same length, up to what that span covers, are equal if their words are.
type Reader []Span

// readerFor returns main, followed by the narrower spans. It leaves out those that no key would use.
// hasLength[n] says whether some key has n bytes.
func readerFor(main Span, hasLength []bool) (r Reader) {
	for _, s := range []Span{main, TwoHalves, ThreeBytes} {
		narrower := min(s.Width, len(hasLength))
		if slices.Contains(hasLength[narrower:], true) {
			r = append(r, s)
		}
		hasLength = hasLength[:narrower]
	}
	if r == nil {
		return Reader{ThreeBytes} // the only key is empty
	}
	return r
}

// Words returns how many words r makes.
func (r Reader) Words() int { return (r[0].Cover() + 7) / 8 }

func (r Reader) read(key string) (words [MaxWords]uint64) {
	for _, s := range r {
		if len(key) >= s.Width {
			return s.read(key)
		}
	}
	return words
}
