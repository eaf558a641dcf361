package fks

import (
	"math/bits"

	"github.com/fksgen/fksgen/internal/perfect"
)

// This file declares the buckets, slots and offsets of the format that format.go draws.
// They are arrays of bytes, so that saved data can be used in place on any machine.

// A smallBucket is a bucket of a small table. It is one number of 32 bits:
//
//	bit 31                   12 11            0
//	   +-----------------------+---------------+
//	   | start                 | function      |
//	   +-----------------------+---------------+
//
// start is the index of the bucket's first slot, and function is the index of its hash function.
// Both fit, because a small table has at most 2¹⁹ slots, and a few hundred functions.
type smallBucket [smallBucketSize]byte

const functionBits = 12

func (b *smallBucket) bits() uint32  { return littleEndian.Uint32(b[:]) }
func (b *smallBucket) start() uint64 { return uint64(b.bits() >> functionBits) }
func (b *smallBucket) function() int { return int(b.bits() % (1 << functionBits)) }

func (b *smallBucket) set(from perfect.Bucket) {
	littleEndian.PutUint32(b[:], from.Offset<<functionBits|uint32(from.Func))
}

// A largeBucket is a bucket of a large table:
//
//	byte 0                     4          6          8
//	     +---------------------+----------+----------+
//	     | start               | function | filter   |
//	     +---------------------+----------+----------+
//
// start is the index of the bucket's first slot, or the offset of its block. function is the index
// of its hash function, and filter has the perfect.FilterBits of all its keys.
type largeBucket [largeBucketSize]byte

func (b *largeBucket) start() uint64  { return uint64(littleEndian.Uint32(b[:])) }
func (b *largeBucket) function() int  { return int(littleEndian.Uint16(b[4:])) }
func (b *largeBucket) filter() uint16 { return littleEndian.Uint16(b[6:]) }

func (b *largeBucket) set(from perfect.Bucket) {
	littleEndian.PutUint32(b[:], from.Offset)
	littleEndian.PutUint16(b[4:], from.Func)
	littleEndian.PutUint16(b[6:], from.Filter)
}

// mayHold reports whether a fingerprint passes the filter of its bucket.
// Most misses end there, and do not wait for a block.
func (b *largeBucket) mayHold(fingerprint uint64) bool {
	return perfect.FilterBits(fingerprint)&^b.filter() == 0
}

// An integerSlot is a slot of a table of integers:
//
//	byte 0                     8          12
//	     +---------------------+----------+
//	     | key                 | position |
//	     +---------------------+----------+
//
// A spare slot repeats another slot, so a query that lands in it still gets the right answer.
type integerSlot [integerSlotSize]byte

func (s *integerSlot) key() uint64      { return littleEndian.Uint64(s[:]) }
func (s *integerSlot) position() uint32 { return littleEndian.Uint32(s[8:]) }

func (s *integerSlot) set(key uint64, position uint32) {
	littleEndian.PutUint64(s[:], key)
	littleEndian.PutUint32(s[8:], position)
}

// A stringSlot is a slot of a small table of strings. It holds a short key in full,
// and points to the text of a long key:
//
//	byte  0               8               16         20         24
//	      +---------------+---------------+----------+----------+
//	short | head          | tail          | length   | position |
//	      +---------------+---------------+----------+----------+
//	long  | text offset   | text length   | longTag  | position |
//	      +---------------+---------------+----------+----------+
//
// The third field is called the tag. A spare slot repeats another slot, as for integers.
type stringSlot [stringSlotSize]byte

func (s *stringSlot) head() uint64       { return littleEndian.Uint64(s[:]) }
func (s *stringSlot) tail() uint64       { return littleEndian.Uint64(s[8:]) }
func (s *stringSlot) textOffset() uint64 { return littleEndian.Uint64(s[:]) }
func (s *stringSlot) textLength() uint64 { return littleEndian.Uint64(s[8:]) }

// positionIfTag returns the position in s, if s has the given tag. Otherwise the difference of
// the tags is in the top half of the result, which is then too large to be a position.
func (s *stringSlot) positionIfTag(tag uint32) uint64 {
	return bits.RotateLeft64(littleEndian.Uint64(s[16:])^uint64(tag), 32)
}

// set writes the four fields, in order.
func (s *stringSlot) set(first, second uint64, tag, position uint32) {
	littleEndian.PutUint64(s[:], first)
	littleEndian.PutUint64(s[8:], second)
	littleEndian.PutUint32(s[16:], tag)
	littleEndian.PutUint32(s[20:], position)
}

// longTag returns the tag of a long key with the given fingerprint.
// The top bit is set, so the tag cannot equal the length of a short key.
func longTag(fingerprint uint64) uint32 { return uint32(fingerprint) | 1<<31 }

// An offset is a number of 40 bits that says where a key starts in the text.
// If the blocks hold the keys, it says where the key's record starts in the blocks.
type offset [offsetSize]byte

func (o *offset) get() uint64 { return uint64(littleEndian.Uint32(o[:])) | uint64(o[4])<<32 }

func (o *offset) set(n uint64) {
	littleEndian.PutUint32(o[:], uint32(n))
	o[4] = byte(n >> 32)
}
