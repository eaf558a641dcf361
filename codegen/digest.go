package codegen

import (
	"cmp"
	"encoding/binary"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/levels"
	"github.com/fksgen/fksgen/universal"
)

// A digest is a fingerprint of a key's parts that differs for all keys. Each part has
// seeds of its own, so parts cannot run together. A query is still compared in full.
type digest struct {
	terms []term
	shift int // drops the bits that are not needed, which makes the search smaller and faster
}

// A term is a string, or as many integers as fit one word.
type term struct {
	parts []*Column
	first int             // the place of parts[0] among all
	depth depth           // of a string
	shape universal.Shape // that reads it as words
	seeds [2]uint64
}

// A depth is how much of a string goes into a digest, beside its length.
type depth int

const (
	allBytes  depth = iota
	twoWords        // which hold all of it up to 16 bytes
	someBytes       // three, which need no branch on the length
)

const (
	digestDraws = 32
	longText    = 16 // the most bytes that two words hold
)

func fitDigest(parts []*Column, seed uint64) (d digest, err error) {
	free := 0 // bits in the last term
	for n, part := range parts {
		if part.kind == stringKind || part.integer.bits > free {
			d.terms, free = append(d.terms, term{first: n}), 64
		}
		last := &d.terms[len(d.terms)-1]
		if part.kind == stringKind {
			last.shape.Spans = spansFor(part.text)
		}
		last.parts, free = append(last.parts, part), free-cmp.Or(part.integer.bits, 64)
	}
	rng := rand.New(rand.NewPCG(seed, 1))
	for range digestDraws {
		d.draw(rng)
		first, second, clash := d.clash(parts)
		if clash && equalRows(parts, first, parts, second) {
			return d, &fks.DuplicateError{First: first, Second: second}
		} else if clash {
			continue
		}
		for i := range d.terms {
			for d.terms[i].depth = someBytes; d.terms[i].depth > allBytes && d.terms[i].parts[0].kind == stringKind; d.terms[i].depth-- {
				if _, _, clash := d.clash(parts); !clash {
					break
				}
			}
		}
		return d.narrowed(parts, rng), nil
	}
	return d, errors.New("codegen: no fingerprint tells the keys apart; try another seed")
}

func (d digest) draw(rng *rand.Rand) {
	for i := range d.terms {
		d.terms[i].seeds = [2]uint64{rng.Uint64(), rng.Uint64() | 1}
	}
}

// narrowed returns the shortest digest that it finds: the bits of an x will do for a
// thousand keys, and 32 for a hundred thousand.
func (d digest) narrowed(parts []*Column, rng *rand.Rand) digest {
	for _, size := range []int{levels.Bits, 32} {
		narrow := digest{slices.Clone(d.terms), 64 - size}
		for range digestDraws {
			narrow.draw(rng)
			if _, _, clash := narrow.clash(parts); !clash {
				return narrow
			}
		}
	}
	return d
}

// clash returns the first two rows with one fingerprint.
func (d digest) clash(parts []*Column) (first, second int, found bool) {
	seen := map[uint64]int{}
	for i := range parts[0].len() {
		word, _ := d.word(parts, i)
		if first, found = seen[word]; found {
			return first, i, true
		}
		seen[word] = i
	}
	return 0, 0, false
}

func equalRows(a []*Column, i int, b []*Column, j int) bool {
	for n, part := range a {
		if part.kind == stringKind && part.text[i] != b[n].text[j] || part.kind != stringKind && part.words[i] != b[n].words[j] {
			return false
		}
	}
	return true
}

func mixed(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return hi ^ lo
}

func (d digest) word(parts []*Column, i int) (sum uint64, ok bool) {
	for _, t := range d.terms {
		if part := parts[t.first]; part.kind == stringKind {
			sum += t.ofText(part.text[i])
			continue
		}
		word, shift := uint64(0), 0
		for n, part := range t.parts {
			word, shift = word+parts[t.first+n].words[i]<<shift, shift+part.integer.bits
		}
		sum += mixed(word^t.seeds[0], t.seeds[1])
	}
	return sum >> d.shift, true
}

// spansFor returns the cheapest way to read the texts as words. Of a long one, they hold a sample.
func spansFor(texts []string) []universal.Span {
	byLength := func(a, b string) int { return len(a) - len(b) }
	switch {
	case len(slices.MaxFunc(texts, byLength)) <= twoHalves.Cover():
		return []universal.Span{twoHalves, threeBytes}
	case len(slices.MinFunc(texts, byLength)) >= wordSize:
		return []universal.Span{{Width: wordSize, Count: 2}}
	}
	return []universal.Span{{Width: 4, Count: 4}, threeBytes}
}

func (t term) ofText(text string) uint64 {
	n := len(text)
	if t.depth == someBytes {
		return ((&universal.Shape{Spans: []universal.Span{threeBytes}}).Read(text)[0]<<16 + uint64(n)) * t.seeds[1]
	}
	w := t.shape.Read(text)
	sum := mixed(w[0]^t.seeds[0], w[1]^uint64(n+1)*t.seeds[1])
	for at := 0; t.depth == allBytes && n > longText && at < n; at += wordSize {
		sum = mixed(sum^binary.LittleEndian.Uint64([]byte(text[min(at, n-wordSize):][:wordSize])), t.seeds[1])
	}
	return sum
}
