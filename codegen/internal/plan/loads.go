package plan

import (
	"slices"

	"github.com/fksgen/fksgen/internal/word"
)

// MaxWords is the most words that a string is read as.
const MaxWords = 4

// Loads read a string with Count loads of Width bytes, and join the results into words. The loads
// overlap, so they take in every byte of a string of Width to Width×Count bytes without a loop. Of a
// longer string they take a sample. For example, two loads of 4 bytes make the word "retuturn":
//
//	r e t u r n
//	|-----|
//	    |-----|
type Loads struct {
	Width int // 1, 4 or 8
	Count int // 2, 3 or 4
}

// These loads read the shortest strings, as one word.
var (
	ThreeBytes = Loads{Width: 1, Count: 3}
	TwoHalves  = Loads{Width: 4, Count: 2}
)

// MaxLen returns the length of the longest string that l reads in full.
func (l Loads) MaxLen() int {
	return l.Width * l.Count
}

// offsets returns where each load starts in a string of n bytes.
func (l Loads) offsets(n int) [4]int {
	last := n - l.Width
	switch l.Count {
	case 2:
		return [4]int{0, last}
	case 3:
		return [4]int{0, last / 2, last}
	}
	step := n / (2 * l.Width) * l.Width
	return [4]int{0, step, last - step, last}
}

// read returns the words of a string that has at least l.Width bytes.
func (l Loads) read(s string) [MaxWords]uint64 {
	var words [MaxWords]uint64
	offsets := l.offsets(len(s))
	for i, at := range offsets[:l.Count] {
		var loaded uint64
		switch l.Width {
		case 1:
			loaded = uint64(s[at])
		case 4:
			loaded = word.Load4(s, uint(at))
		case 8:
			loaded = word.Load8(s, uint(at))
		}

		bit := uint(8 * i * l.Width)
		words[bit/64] |= loaded << (bit % 64)
	}
	return words
}

// A WordReader reads a string with the first of its Loads that is not too wide for the string. If all
// are too wide, the words are zero. Two strings of the same length, up to the MaxLen of those loads,
// are equal if their words are.
type WordReader []Loads

// newWordReader returns a reader of up to the given number of words. It leaves out the loads that no
// key would use. hasLength[n] says whether some key has n bytes.
func newWordReader(words int, hasLength []bool) WordReader {
	candidates := []Loads{{Width: 8, Count: words}, TwoHalves, ThreeBytes}
	if words == 1 {
		candidates = candidates[1:]
	}

	var r WordReader
	for _, loads := range candidates {
		if slices.Contains(hasLength[loads.Width:], true) {
			r = append(r, loads)
		}
		hasLength = hasLength[:loads.Width] // the lengths that are left for narrower loads
	}
	if r == nil {
		return WordReader{ThreeBytes} // the only short key is empty
	}
	return r
}

// MaxLen returns the length of the longest string that r reads in full.
func (r WordReader) MaxLen() int {
	return r[0].MaxLen()
}

// Words returns how many words r makes.
func (r WordReader) Words() int {
	return (r.MaxLen() + 7) / 8
}

func (r WordReader) read(s string) [MaxWords]uint64 {
	for _, loads := range r {
		if len(s) >= loads.Width {
			return loads.read(s)
		}
	}
	return [MaxWords]uint64{}
}
