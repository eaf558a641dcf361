package fks

import (
	"math/bits"

	"github.com/fksgen/fksgen/universal"
)

// The spans for keys too short for the main one.
var (
	threeBytes = universal.ProbeSpan()
	twoHalves  = universal.Span{Width: 4, Count: 2}
)

// What a mispredicted branch costs, in loads. The figures are rough, and fixed so
// that the output is reproducible. A large table waits for memory, which hides a
// branch, while each instruction leaves less room to start on the next lookup.
const nearStrayCost, farStrayCost = 10, 3

// chooseShape returns the cheapest shape whose sums tell the keys apart.
func (s search[K]) chooseShape(fold bool) universal.Shape {
	l := measureLengths(s.keys)
	shape := l.shape(l.cheapestSpan(8), fold)
	for _, cheaper := range l.shortcuts(shape) {
		if s.tellsApart(cheaper) {
			return cheaper
		}
	}
	if l.longest > shape.Cover() {
		shape = l.shape(l.cheapestSpan(16), fold)
		shape.Whole = l.longest > shape.Cover()
	}
	return shape
}

// tellsApart reports whether the keys' 64-bit sums under shape are all different.
func (s search[K]) tellsApart(shape universal.Shape) bool {
	f := universal.DrawFingerprint(s.rng, shape, s.p)
	sums := make([]uint64, len(s.keys))
	s.fill(sums, &f)
	// The sums are hashes already, so a bare array is a set of them, and on a
	// large one several times as fast as a map.
	set := make([]uint64, 1<<bits.Len(uint(len(sums)*3/2)))
	for _, sum := range sums {
		sum |= 1 // 0 marks a free place
		i := int(sum >> 33)
		for ; set[i&(len(set)-1)] != 0; i++ {
			if set[i&(len(set)-1)] == sum {
				return false
			}
		}
		set[i&(len(set)-1)] = sum
	}
	return true
}

// lengths is the spread of the keys' lengths. Queries are taken to follow it.
type lengths struct {
	count   int64
	longest int
	upTo    [8*universal.MaxWords + 1]int64 // keys of at most this length
}

func measureLengths[K Key](keys []K) *lengths {
	l := &lengths{count: int64(len(keys))}
	for _, key := range keys {
		n := len(stringOf(key))
		l.longest = max(l.longest, n)
		if n < len(l.upTo) {
			l.upTo[n]++
		}
	}
	for n := 1; n < len(l.upTo); n++ {
		l.upTo[n] += l.upTo[n-1]
	}
	return l
}

// between counts the keys of lo to hi bytes, for lo ≥ 1.
func (l *lengths) between(lo, hi int) int64 { return l.upTo[hi] - l.upTo[lo-1] }

// cheapestSpan returns the main span of least cost among those that cover
// either every key or at least leastCover bytes.
func (l *lengths) cheapestSpan(leastCover int) universal.Span {
	if l.longest <= threeBytes.Cover() {
		return threeBytes
	}
	var best universal.Span
	for _, width := range []int{4, 8} {
		for count := 1; count <= universal.MaxWords; count++ {
			span := universal.Span{Width: width, Count: count}
			fits := width <= l.longest && span.Cover() >= min(leastCover, l.longest) && (count > 1 || width == l.longest)
			if fits && (best.Count == 0 || l.cost(span) < l.cost(best)) {
				best = span
			}
		}
	}
	return best
}

// cost estimates what looking up every key costs with main as the main span.
// A branch is mispredicted about as often as its rarer side is taken.
func (l *lengths) cost(main universal.Span) int64 {
	short := l.upTo[main.Width-1]
	strays := min(short, l.count-short) + min(l.upTo[3], short-l.upTo[3])
	long := l.count - l.upTo[main.Cover()]
	strayCost := int64(nearStrayCost)
	if l.count >= farFrom {
		strayCost = farStrayCost
	}
	return int64(main.Count)*l.count + strayCost*(strays+long)
}

// shape returns main with the spans that shorter keys need, all words hashed.
func (l *lengths) shape(main universal.Span, fold bool) universal.Shape {
	shape := universal.Shape{Spans: []universal.Span{main}, Fold: fold}
	for _, span := range []universal.Span{twoHalves, threeBytes} {
		if span.Width < main.Width && l.between(span.Width, min(span.Cover(), main.Width-1)) > 0 {
			shape.Spans = append(shape.Spans, span)
		}
	}
	for w := range main.Words() {
		shape.Hashed = append(shape.Hashed, w)
	}
	return shape
}

// shortcuts lists the variants of shape that may leave some bytes out of the
// fingerprint, cheapest first.
func (l *lengths) shortcuts(shape universal.Shape) (shapes []universal.Shape) {
	if words := shape.Words(); words > 2 {
		ends := shape
		ends.Hashed = []int{0, words - 1}
		shapes = append(shapes, ends)
	}
	if l.longest > shape.Cover() {
		shapes = append(shapes, shape)
	}
	return shapes
}
