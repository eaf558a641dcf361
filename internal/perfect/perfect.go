// Package perfect searches for the hash functions of a table.
//
// It knows nothing about keys. Its callers, the packages fks and codegen, reduce each key to
// an [X] and get back a [Table], which is plain data. Start reading at [TwoLevel]. [Rotate],
// [OneLevel] and [Direct] build the other kinds of table, and [Search] repeats an attempt
// until it succeeds. A generated table of two levels comes from Rotate, and not from TwoLevel.
//
// The first level of a table hashes a key to a bucket. The bucket names a second function and
// a run of slots, in which no two of the bucket's keys collide:
//
//	bucket   := t.Buckets[t.First(x.First)]
//	position := t.Slots[bucket.Offset + t.Second[bucket.Func](x.Second)]
//
// Every function is ((a·x + b) mod p) mod m, from the package universal. The prime p is the same
// for the whole table, and m is a power of two. A table has n keys, and bucket i has nᵢ of them.
//
// The same seed must give the same table in every release, so the number and the order of the
// random draws must not change.
package perfect

import (
	"errors"
	"math/bits"
	"math/rand/v2"

	"github.com/fksgen/fksgen/universal"
)

const (
	// MaxKeys is the most keys in a table. It keeps 4n within the 32-bit indexes.
	MaxKeys = 1 << 28

	// CachedKeys is the most keys whose table is assumed to stay in the processor's cache.
	// Up to it, a table is laid out for the fewest instructions, and beyond it for the least
	// memory traffic.
	CachedKeys = 1 << 14

	// SmallPrimeKeys is the most keys in a table that uses the smaller prime. With that prime
	// an x has only 18 bits, and more keys would share an x too often.
	SmallPrimeKeys = 1 << 17

	// IdentityAttempts is how many attempts use small integers as their own x. The family's
	// bounds hold for each pair of keys, but regularly spaced keys can be unlucky all at once.
	IdentityAttempts = 8

	// maxAttempts bounds the search. An attempt succeeds a third of the time or more.
	maxAttempts = 1000
)

// An X holds the number that each level of a table hashes for one key. Both are below p.
type X struct {
	First, Second uint32
}

// A Table leads from an X to the position of the only key that can have it.
type Table struct {
	First   Func
	Buckets []Bucket // empty if the table has one level
	Second  []Func   // the functions that the buckets choose from

	// Slots holds the positions of keys. A spare slot repeats the position of some key,
	// and no query that lands in the spare slot can equal that key.
	Slots []uint32

	Stats Stats
}

// Stats has the same fields as fks.Stats, which documents them.
type Stats struct {
	Keys       int
	Buckets    int
	Slots      int
	SumSquares int
	Attempts   int
	Bytes      int
	Histogram  []int
}

// A Func is one hash function in its two forms.
type Func struct {
	Affine universal.Affine
	Fast   universal.Fast
}

// Size returns m, the number of values that f hashes onto.
func (f *Func) Size() int { return int(f.Fast.Mask) + 1 }

// A Bucket leads from the first level to the second. An empty bucket is all zero.
type Bucket struct {
	Offset uint32 // the index of the bucket's first slot
	Func   uint16 // an index in Table.Second
	Filter uint16 // the union of FilterBits for the second x of the bucket's keys
}

// FilterBits returns the two bits that an x sets in a filter. A query is not a key
// unless both of its bits are in the filter of its bucket.
func FilterBits(x uint64) uint16 { return 1<<(x&15) | 1<<(x>>4&15) }

// PrimeFor returns the p for a table of n keys.
func PrimeFor(n int) uint64 {
	if n <= SmallPrimeKeys {
		return universal.Prime19
	}
	return universal.Prime32
}

// Bits returns the width of an x that is always below p.
func Bits(p uint64) int { return bits.Len64(p) - 1 }

// Split returns the top and the bottom width bits of a fingerprint. The levels need
// different bits, because in any large set two keys would agree in a single x.
func Split(fingerprint uint64, width int) X {
	// The masks with 63 tell the compiler that the shifts need no check.
	top := fingerprint >> ((64 - width) & 63)
	bottom := fingerprint & (1<<(width&63) - 1)
	return X{First: uint32(top), Second: uint32(bottom)}
}

// NewRand returns a source whose stream is the same in every release of Go and on every machine.
func NewRand(seed uint64) *rand.Rand {
	const stream = 0x666b7367656e // "fksgen"
	return rand.New(rand.NewPCG(seed, stream))
}

// Search calls attempt, with numbers from 1, until it returns a table. Equal keys make
// every attempt fail, so after the first failure Search returns any error from findDuplicate.
func Search(attempt func(number int) *Table, findDuplicate func() error) (*Table, error) {
	for number := 1; number <= maxAttempts; number++ {
		t := attempt(number)
		if t != nil {
			t.Stats.Attempts += number - 1
			return t, nil
		}

		if number == 1 {
			if err := findDuplicate(); err != nil {
				return nil, err
			}
		}
	}
	return nil, errors.New("fks: no table was found; try another seed")
}

// FirstRepeat finds the first position below n whose value has occurred before.
// It returns that position as second, and the earlier position as first.
func FirstRepeat[T comparable](n int, value func(i int) T) (first, second int, found bool) {
	seen := make(map[T]int, n)
	for i := range n {
		v := value(i)
		if earlier, ok := seen[v]; ok {
			return earlier, i, true
		}
		seen[v] = i
	}
	return 0, 0, false
}

// draw picks a random function onto m values.
func draw(rng *rand.Rand, p uint64, m int) Func {
	// Neither call can fail, because p is a prime below 2³² and m is a power of two.
	affine, _ := universal.DrawAffine(rng, p, uint64(m))
	fast, _ := affine.Fast()
	return Func{Affine: affine, Fast: fast}
}

// ceilLog2 returns the least k with 2ᵏ ≥ n.
func ceilLog2(n int) int { return bits.Len(uint(max(n, 1) - 1)) }

// ceilPowerOfTwo returns the least power of two that is n or more.
func ceilPowerOfTwo(n int) int { return 1 << ceilLog2(n) }

// flatStats describes a table without buckets, as if each slot were a bucket.
func flatStats(keys, slots int) Stats {
	return Stats{
		Keys:       keys,
		Slots:      slots,
		SumSquares: keys,
		Histogram:  []int{slots - keys, keys},
	}
}
