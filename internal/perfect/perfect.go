// Package perfect searches for the hash functions of a table.
//
// It knows nothing about keys. Its callers, the packages fks and codegen, reduce each
// key to an [X] and get back a [Table], which is plain data.
package perfect

import (
	"errors"
	"math/bits"
	"math/rand/v2"

	"github.com/fksgen/fksgen/universal"
)

const (
	// MaxKeys keeps 4n within the 32-bit indexes.
	MaxKeys = 1 << 28
	// CachedKeys is the most keys whose table is assumed to stay in the processor's cache.
	// Up to it, a table is laid out for the fewest instructions, and beyond it for the least memory traffic.
	CachedKeys = 1 << 14
	// SmallPrimeKeys is the most keys for which the 18-bit x of the smaller prime collide rarely enough.
	SmallPrimeKeys = 1 << 17

	// IdentityAttempts is how many attempts use small integers as their own x. The family's
	// bounds hold for each pair of keys, but regularly spaced keys can be unlucky all at once.
	IdentityAttempts = 8
	// maxAttempts bounds the search. An attempt succeeds a third of the time or more.
	maxAttempts = 1000
)

// An X is what each level of a table hashes for one key. Both numbers are below p.
type X struct{ First, Second uint32 }

// A Table leads from an X to the position of the only key that can have it.
type Table struct {
	First   Func
	Buckets []Bucket // none if the table has one level
	Second  []Func   // the functions that the buckets choose from

	// Slots holds positions. A spare slot repeats that of some key,
	// which no query that lands there can equal.
	Slots []uint32
	Stats Stats
}

// Stats has the same fields as fks.Stats, which documents them.
type Stats struct {
	Keys, Buckets, Slots, SumSquares, Attempts, Bytes int
	Histogram                                         []int
}

// A Func is one hash function in its two forms.
type Func struct {
	Affine universal.Affine
	Fast   universal.Fast
}

// Size returns m, the number of values that f hashes onto.
func (f *Func) Size() int { return int(f.Fast.Mask) + 1 }

// A Bucket leads from the first level to the second.
type Bucket struct {
	Offset uint32 // of its first slot; 0 if it is empty
	Func   uint16 // an index in Table.Second
	Filter uint16 // the union of FilterBits for the second x of its keys; 0 if it is empty
}

// FilterBits returns two bits for an x. A query whose bits are not in the filter of its bucket is not a key.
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

// Split returns the top and the bottom bits of a fingerprint.
// One x for both levels would collide in any large set.
func Split(fingerprint uint64, width int) X {
	return X{uint32(fingerprint >> (-width & 63)), uint32(fingerprint & (1<<(width&63) - 1))}
}

// NewRand returns a source whose stream is the same in every release of Go and on every machine.
func NewRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0x666b7367656e)) }

// Search calls attempt, with numbers from 1, until it returns a table. Equal keys make
// every attempt fail, so after the first failure Search returns any error from findDuplicate.
func Search(attempt func(number int) *Table, findDuplicate func() error) (*Table, error) {
	for number := 1; number <= maxAttempts; number++ {
		if t := attempt(number); t != nil {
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

// FirstRepeat returns the first two positions below n that have the same value.
func FirstRepeat[T comparable](n int, value func(i int) T) (first, second int, found bool) {
	seen := make(map[T]int, n)
	for i := range n {
		v := value(i)
		if first, found = seen[v]; found {
			return first, i, true
		}
		seen[v] = i
	}
	return 0, 0, false
}

// draw picks a function onto m values. Neither call can fail, because p is
// one of our two primes and m is a power of two.
func draw(rng *rand.Rand, p uint64, m int) Func {
	h, _ := universal.DrawAffine(rng, p, uint64(m))
	fast, _ := h.Fast()
	return Func{Affine: h, Fast: fast}
}

// log2 returns the least k with 2ᵏ ≥ n.
func log2(n int) int { return bits.Len(uint(max(n, 1) - 1)) }

// flatStats describes a table without buckets, as if each slot were one.
func flatStats(keys, slots int) Stats {
	return Stats{Keys: keys, Slots: slots, SumSquares: keys, Histogram: []int{slots - keys, keys}}
}
