package codegen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/word"
)

// A span reads text with two to four loads of one width, and packs them into words.
// The loads overlap, so they take in every byte of a text of width to width×count bytes
// without a loop. Of a longer text they take a sample.
type span struct{ width, count int }

const maxWords = 4

var (
	threeBytes = span{1, 3}
	twoHalves  = span{4, 2}
)

// cover returns the length of the longest text that s reads in full.
func (s span) cover() int { return s.width * s.count }

func (s span) words() int { return (s.cover() + 7) / 8 }

// offsets returns where each load starts in a text of n bytes.
func (s span) offsets(n int) [4]int {
	last, step := n-s.width, n/(2*s.width)*s.width
	switch s.count {
	case 2:
		return [4]int{0, last}
	case 3:
		return [4]int{0, last / 2, last}
	}
	return [4]int{0, step, last - step, last}
}

// offsetCode returns what offsets does, for the variable n.
func (s span) offsetCode() []expr {
	first, last, step := number("0"), number("n - %d", s.width), number("n / %d * %d", 2*s.width, s.width)
	switch s.count {
	case 2:
		return []expr{first, last}
	case 3:
		return []expr{first, number("(%s) / 2", last), last}
	}
	return []expr{first, step, number("%s - %s", last, step), last}
}

// read returns the words of a text that has at least s.width bytes.
func (s span) read(key string) (words [maxWords]uint64) {
	offsets := s.offsets(len(key))
	for i, at := range offsets[:s.count] {
		w := uint64(key[at])
		switch s.width {
		case 4:
			w = word.Load4(key, uint(at))
		case 8:
			w = word.Load8(key, uint(at))
		}
		words[i*s.width/8] |= w << (i * s.width % 8 * 8)
	}
	return words
}

// readCode returns what read does, for a text whose length is in the variable n.
func (s span) readCode(p printer, key text) (words []expr) {
	for i, at := range s.offsetCode() {
		if load, shift := p.load(s.width, key, at), i*s.width%8*8; shift == 0 {
			words = append(words, load)
		} else {
			words[len(words)-1] = number("%s | %s<<%d", words[len(words)-1], load, shift)
		}
	}
	return words
}

// A wordReader reads a text with the first of its spans that is not too wide for it. If there is none, the
// words are zero. Two texts of the same length, up to what that span covers, are equal if their words are.
type wordReader []span

// readerFor returns main, followed by the narrower spans. It leaves out those that no key would use.
// hasLength[n] says whether some key has n bytes.
func readerFor(main span, hasLength []bool) (r wordReader) {
	for _, s := range []span{main, twoHalves, threeBytes} {
		narrower := min(s.width, len(hasLength))
		if slices.Contains(hasLength[narrower:], true) {
			r = append(r, s)
		}
		hasLength = hasLength[:narrower]
	}
	if r == nil {
		return wordReader{threeBytes} // the only key is empty
	}
	return r
}

func (r wordReader) words() int { return r[0].words() }

func (r wordReader) read(key string) (words [maxWords]uint64) {
	for _, s := range r {
		if len(key) >= s.width {
			return s.read(key)
		}
	}
	return words
}

// wordNames returns a name for each word, as format spells it.
func (r wordReader) wordNames(format string) (names []string) {
	for _, name := range [][]string{{"word"}, {"head", "tail"}, {"head", "middle", "tail"}, {"head", "second", "third", "tail"}}[r.words()-1] {
		names = append(names, fmt.Sprintf(format, name))
	}
	return names
}

// write assigns the words of a text to the named variables.
func (r wordReader) write(g *jen.Group, p printer, t textType, names []string, value string) {
	key, init := text{"key", t}, code("n := uint64(len(key));")
	if value != key.name {
		init = code("key, n := %s, uint64(len(%[1]s));", value)
	}
	g.Switch(init).BlockFunc(func(g *jen.Group) {
		for _, s := range r {
			g.Case(code("n >= %d", s.width)).BlockFunc(func(g *jen.Group) {
				for i, w := range s.readCode(p, key) {
					g.Add(code("%s = %s", names[i], w))
				}
			})
		}
	})
}
