package fks

import (
	"math"

	"github.com/fksgen/fksgen/universal"
)

// An index is a view of a table's data, for any type of key. The zero index is empty.
//
// Opening a table checks its buckets, but visiting every key and slot would take too long.
// Instead, a lookup checks each number that it reads from a slot, and misses if a number is wrong.
//
// The methods whose names start with find or match return the position of a key. For a miss, they
// return a number that is not below the number of keys. So one comparison by the caller
// notices a miss, rejects a damaged position, and is the bounds check for the values of a [Map].
type index struct {
	header header

	// findString handles a key that is shorter than inlineBelow without a call.
	// It is 0 unless the table has string slots and matches case exactly.
	inlineBelow int
	filter      *byteFilter // may be nil

	first universal.Fast // the function that selects a bucket

	// The functions that the buckets choose from are either a rotation or a list.
	rotation rotation
	second   []universal.Fast

	// A table has one kind of bucket.
	smallBuckets []smallBucket
	largeBuckets []largeBucket

	// A table has one kind of slot, or blocks.
	stringSlots  []stringSlot
	integerSlots []integerSlot
	blocks       string

	text     string
	sign     uint64              // the signBit of the key type
	offsets  []offset            // where each string key is, by position
	integers [][integerSize]byte // the integer keys, by position
	unicode  *unicodeFolding     // nil unless the case rule is anyUnicodeCase
	data     []byte              // all but the checksum; it is never changed
}

// missing is not the position of any key.
const missing = math.MaxUint64

// has reports whether the result of a search is the position of a key.
func (x *index) has(position uint64) bool { return position < uint64(x.header.Keys) }

// newIndex returns a view of data, which must have the size that h gives, less the checksum.
func newIndex(h *header, data []byte, sign uint64) (index, error) {
	s := h.split(data)
	x := index{header: *h, data: data, sign: sign, text: asString(s.text)}

	if h.Large {
		x.largeBuckets = asSliceOf[largeBucket](s.buckets)
	} else {
		x.smallBuckets = asSliceOf[smallBucket](s.buckets)
	}

	switch {
	case h.hasBlocks():
		x.offsets = asSliceOf[offset](s.keys)
		x.blocks = asString(s.slots)
	case h.KeyType == stringKeys:
		x.offsets = asSliceOf[offset](s.keys)
		x.stringSlots = asSliceOf[stringSlot](s.slots)
	default:
		x.integers = asSliceOf[[integerSize]byte](s.keys)
		x.integerSlots = asSliceOf[integerSlot](s.slots)
	}
	if h.Case == exactCase && len(x.stringSlots) > 0 {
		x.inlineBelow = maxShortKey + 1
	}

	x.filter = newByteFilter(&x)

	err := x.readFuncs(s.funcs)
	if err != nil {
		return index{}, err
	}
	if h.Case == anyUnicodeCase {
		x.unicode, err = readFolding(s.folds, h.Longest)
		if err != nil {
			return index{}, err
		}
	}
	return x, nil
}

// readFuncs sets the functions of both levels, from the section that holds them.
func (x *index) readFuncs(data []byte) error {
	if len(data) == 0 {
		return nil
	}
	prime := x.header.prime()
	first, second := cut(data, funcSize)

	var err error
	x.first, err = readParams(first).fast(prime)
	if err != nil {
		return err
	}
	if r, ok := readRotation(second); ok && !x.header.Large {
		x.rotation = r
		return nil
	}

	x.second = make([]universal.Fast, len(second)/funcSize)
	for i := range x.second {
		x.second[i], err = readParams(second[i*funcSize:]).fast(prime)
		if err != nil {
			return err
		}
	}
	return nil
}

// smallSlot returns the index of the slot for a fingerprint, in a small table that is not empty.
func (x *index) smallSlot(fingerprint uint64) uint64 {
	return inlineNumber(func() uint64 {
		bucket := &x.smallBuckets[smallHash(&x.first, fingerprint>>(64-smallBits))]
		bottom := fingerprint & (1<<smallBits - 1)
		if x.rotation.functions > 0 {
			return bucket.start() + x.rotation.hash(bucket.bits(), bottom)
		}
		return bucket.start() + smallHash(&x.second[bucket.function()], bottom)
	})
}

// smallHash is f.Hash for the smaller prime, which needs only a shift. See universal.Fast.Shift.
func smallHash(f *universal.Fast, x uint64) uint64 {
	remainder := (f.A*x + f.B) >> (64 - primeBits)
	return remainder & f.Mask
}

// largeBucket returns the bucket for a fingerprint, in a large table.
func (x *index) largeBucket(fingerprint uint64) *largeBucket {
	top := fingerprint >> (64 - largeBits)
	return &x.largeBuckets[x.first.Hash(top)]
}

// slotInBucket returns which of a large bucket's slots a fingerprint leads to, counting from 0.
func (x *index) slotInBucket(bucket *largeBucket, fingerprint uint64) uint64 {
	bottom := fingerprint & (1<<largeBits - 1)
	return x.second[bucket.function()].Hash(bottom)
}
