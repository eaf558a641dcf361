package fks

// This file holds the exported API that Build and codegen no longer use. It keeps working.

//lint:file-ignore SA1019 These declarations are built on the deprecated part of the package universal.

import (
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/universal"
)

// A Plan is a table as plain data, with a fingerprint cut to fit its keys.
// It is what a code generator prints. The only key that a query can equal is
// the one in this slot, where x1, x2 = Fingerprint.Split(sum):
//
//	TwoLevel   b.Offset + Second[b.Func](x2), where b = Buckets[First(x1)]
//	OneLevel   First(x1)
//	Direct     key − Least
//
// Deprecated: Use [Build] for a table, or the package codegen to generate one.
type Plan struct {
	Layout      Layout
	Fingerprint universal.Fingerprint
	First       Func
	Buckets     []Bucket
	Second      []Func
	Least       uint64 // sign-extended

	// Slots holds positions in the keys. A spare slot repeats one, which no query
	// that lands there can equal, or with Direct holds NoKey.
	Slots []uint32
	Stats Stats // without Bytes, which depends on how the plan is stored
}

// NoKey marks a spare slot of a [Direct] plan.
//
// Deprecated: Use [Build] for a table, or the package codegen to generate one.
const NoKey = perfect.NoKey

// A Func is one hash function in its two forms.
//
// Deprecated: Use [Build] for a table, or the package codegen to generate one.
type Func struct {
	Affine universal.Affine
	Fast   universal.Fast
}

// Size returns m, the number of values that f hashes onto.
func (f *Func) Size() int { return int(f.Fast.Mask) + 1 }

// A Bucket leads from the first level to the second.
//
// Deprecated: Use [Build] for a table, or the package codegen to generate one.
type Bucket struct {
	Offset uint32 // of its first slot
	Func   uint16 // index in Plan.Second
	// Filter has bits x2&15 and x2>>4&15 set for each key of the bucket. A table
	// too large for the cache can turn most misses away on it, before the slot.
	Filter uint16
}

// NewPlan builds the plan for one or more keys. Equal keys give a
// [*DuplicateError], and keys that do not suit the layout a [*LayoutError].
//
// Deprecated: Use [Build] for a table, or the package codegen to generate one.
func NewPlan[K Key](keys []K, layout Layout, opts ...Option) (*Plan, error) {
	if len(keys) == 0 {
		return nil, errors.New("fks: a plan needs at least one key")
	}
	if err := checkLayout(keys, layout); err != nil {
		return nil, err
	}
	o := apply(opts)
	if o.unicode {
		return nil, errors.New("fks: a plan cannot ignore Unicode case; use Build, or the package codegen")
	}
	if layout == Direct {
		return direct(keys)
	}
	s := search[K]{keys: keys, p: perfect.PrimeFor(len(keys)), rng: perfect.NewRand(o.seed)}
	if isString[K]() {
		s.shape = s.chooseShape(o.fold)
	}
	if layout == OneLevel {
		return s.run(layout, perfect.OneLevel)
	}
	return s.run(layout, perfect.TwoLevel)
}

// Blocks is the second level of a large table of strings, with the keys in it.
// Such a table waits for memory, so all that a lookup needs after the bucket
// lies in one short block: the bucket's slots, then a record for each of its keys.
//
// A slot holds the distance from the block's start to a record. A record is a
// head, with the key's position above its length, and then the key's text.
// Numbers are little-endian.
//
// Deprecated: Use [Build] for a table, or the package codegen to generate one.
type Blocks struct {
	// Data holds the blocks, then padding so that Reach bytes follow the start of
	// every record. That lets a lookup read before it knows the record's length.
	Data  []byte
	Reach int

	Starts  []uint32 // of each bucket's block; 0 for an empty bucket
	Records []uint32 // where each key's record is

	SlotWidth, HeadWidth int // in bytes
	LengthBits           int // of a head
}

// Pack lays out the blocks for the keys that p was built from.
func (p *Plan) Pack(keys []string) (*Blocks, error) {
	if p.Layout != TwoLevel || len(keys) != p.Stats.Keys {
		return nil, errors.New("fks: blocks need a two-level plan, and its keys")
	}
	t := perfect.Table{Slots: p.Slots}
	for _, h := range p.Second {
		t.Second = append(t.Second, perfect.Func(h))
	}
	for _, b := range p.Buckets {
		t.Buckets = append(t.Buckets, perfect.Bucket(b))
	}
	b, err := t.Pack(keys)
	if err != nil {
		return nil, err
	}
	longest := len(slices.MaxFunc(keys, func(a, b string) int { return len(a) - len(b) }))
	return &Blocks{append(b.Data, make([]byte, longest)...), 8 + longest, b.Starts, b.Records, b.SlotWidth, b.HeadWidth, b.LengthBits}, nil
}

// Suggest returns the layout in which the keys are likely to be found fastest.
//
// Deprecated: Use the method Suggested of codegen.Table, which also considers size.
func Suggest[K Key](keys []K) Layout {
	for _, layout := range []Layout{Direct, OneLevel} {
		if len(keys) > 0 && checkLayout(keys, layout) == nil {
			return layout
		}
	}
	return TwoLevel
}

func checkLayout[K Key](keys []K, layout Layout) error {
	var reason error
	switch {
	case layout == OneLevel:
		reason = perfect.CheckOneLevel(len(keys))
	case layout == Direct && isString[K]():
		reason = errors.New("it indexes an array by integer keys, and these are strings")
	case layout == Direct:
		reason = perfect.CheckDirect(len(keys), integerOf(slices.Max(keys), signBit[K]())-integerOf(slices.Min(keys), signBit[K]()))
	case layout != TwoLevel:
		return fmt.Errorf("fks: unknown layout %q", layout)
	}
	if reason != nil {
		return &LayoutError{layout, reason.Error()}
	}
	return nil
}

func direct[K Key](keys []K) (*Plan, error) {
	least := integerOf(slices.Min(keys), signBit[K]())
	t := perfect.Direct(len(keys), integerOf(slices.Max(keys), signBit[K]())-least, func(i int) uint64 { return integerOf(keys[i], signBit[K]()) - least })
	if t == nil {
		return nil, findDuplicate(keys, false)
	}
	return &Plan{Layout: Direct, Least: least, Slots: t.Slots, Stats: Stats(t.Stats)}, nil
}

// A search draws fingerprints and hash functions for one set of keys.
type search[K Key] struct {
	keys  []K
	shape universal.Shape
	p     uint64
	rng   *rand.Rand
}

// run draws fingerprints until build makes a table from one.
func (s search[K]) run(layout Layout, build func(*rand.Rand, uint64, []perfect.X) *perfect.Table) (*Plan, error) {
	if len(s.keys) > perfect.MaxKeys {
		return nil, fmt.Errorf("fks: %d keys are more than the limit of %d", len(s.keys), perfect.MaxKeys)
	}
	var f universal.Fingerprint
	identity, sums, xs := s.allBelowP(), make([]uint64, len(s.keys)), make([]perfect.X, len(s.keys))
	t, err := perfect.Search(func(attempt int) *perfect.Table {
		f = universal.DrawFingerprint(s.rng, s.shape, s.p)
		f.Identity = identity && attempt <= perfect.IdentityAttempts
		s.fill(sums, &f)
		for i, sum := range sums {
			x1, x2 := f.Split(sum)
			xs[i] = perfect.X{First: uint32(x1), Second: uint32(x2)}
		}
		return build(s.rng, s.p, xs)
	}, func() error { return findDuplicate(s.keys, s.shape.Fold) })
	if err != nil {
		return nil, err
	}
	plan := &Plan{Layout: layout, Fingerprint: f, First: Func(t.First), Slots: t.Slots, Stats: Stats(t.Stats)}
	for _, h := range t.Second {
		plan.Second = append(plan.Second, Func(h))
	}
	for _, b := range t.Buckets {
		plan.Buckets = append(plan.Buckets, Bucket(b))
	}
	return plan, nil
}

func (s search[K]) allBelowP() bool {
	if isString[K]() {
		return false
	}
	for _, key := range s.keys {
		if integerOf(key, signBit[K]()) >= s.p {
			return false
		}
	}
	return true
}

func (s search[K]) fill(sums []uint64, f *universal.Fingerprint) {
	text := isString[K]()
	perfect.InParallel(len(s.keys), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if text {
				sums[i] = f.Sum(stringOf(s.keys[i]))
			} else {
				sums[i] = f.SumInteger(integerOf(s.keys[i], signBit[K]()))
			}
		}
	})
}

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
	if l.count >= perfect.CachedKeys {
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
