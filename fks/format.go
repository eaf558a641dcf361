package fks

import (
	"encoding/binary"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/universal"
)

// This file describes format version 1, as docs/saved-format.md does. A table is kept in memory
// in the same form, so a built table and an opened one are looked up by the same code.
// Saved tables depend on every size here, and on the fingerprints in fingerprint.go.

const (
	magic         = "\x89FKS\r\n\x1a\n"
	formatVersion = 1
)

var littleEndian = binary.LittleEndian

// An envelope starts the data in every version of the format, and a checksum ends it.
type envelope struct {
	Magic   [len(magic)]byte
	Size    uint64 // of all the data, with the checksum
	Version uint32
}

// A header starts the data of version 1.
type header struct {
	Envelope envelope

	KeyType keyType
	Case    caseRule
	Sampled bool // only 48 bytes of a long key are hashed
	// Large says that the table uses the large prime, and that string keys are in blocks.
	Large bool

	SlotWidth, HeadWidth, LengthBits uint8 // as in perfect.Blocks
	_                                byte

	Keys, Buckets, Slots, Funcs, Folds, BucketSizes uint32
	SumSquares, Attempts, BlocksSize                uint32

	TextSize uint64
	Longest  uint64 // the length of the longest key, after folding
	Seeds    [2]uint64
}

// A caseRule says which letters match in either case.
type caseRule uint8

const (
	exactCase caseRule = iota
	anyASCIICase
	anyUnicodeCase
)

// The sizes of the parts of the data, in bytes.
const (
	envelopeSize    = 20
	headerSize      = 96
	offsetSize      = 5
	integerSize     = 8
	foldSize        = 8
	countSize       = 4
	funcSize        = 12
	smallBucketSize = 4
	bucketSize      = 8
	integerSlotSize = 12
	stringSlotSize  = 24
	checksumSize    = 4
)

// Each level hashes this many bits of a fingerprint, with the small prime and with the large one.
const smallBits, largeBits = 18, 31

func (h *header) prime() uint64 {
	if h.Large {
		return universal.Prime32
	}
	return universal.Prime19
}

func (h *header) hasBlocks() bool { return h.Large && h.KeyType == stringKeys }

// keysInBlocks reports whether the blocks hold the keys as they were spelled, so that there is no other text.
func (h *header) keysInBlocks() bool { return h.hasBlocks() && h.Case != anyUnicodeCase }

// maxText is the greatest offset that fits in offsetSize bytes.
const maxText = 1<<(8*offsetSize) - 1

// sections are the parts of the data that follow the header, in order.
type sections struct{ keys, text, folds, histogram, funcs, buckets, slots []byte }

// sizes returns the size of each section. No sum of them overflows if TextSize is at most maxText.
func (h *header) sizes() [7]uint64 {
	keys, slots := integerSize*uint64(h.Keys), integerSlotSize*uint64(h.Slots)
	if h.KeyType == stringKeys {
		keys, slots = offsetSize*(uint64(h.Keys)+1), stringSlotSize*uint64(h.Slots)
	}
	if h.hasBlocks() {
		slots = uint64(h.BlocksSize)
	}
	buckets := smallBucketSize * uint64(h.Buckets)
	if h.Large {
		buckets = bucketSize * uint64(h.Buckets)
	}
	return [...]uint64{
		keys, h.TextSize, foldSize * uint64(h.Folds), countSize * uint64(h.BucketSizes),
		funcSize * uint64(h.Funcs), buckets, slots,
	}
}

// size returns that of all the data, with the checksum.
func (h *header) size() uint64 {
	size := uint64(headerSize + checksumSize)
	for _, n := range h.sizes() {
		size += n
	}
	return size
}

// split divides data, which must have the size that h gives, less the checksum.
func (h *header) split(data []byte) sections {
	var parts [7][]byte
	data = data[headerSize:]
	for i, n := range h.sizes() {
		parts[i], data = data[:n], data[n:]
	}
	return sections{parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], parts[6]}
}

// An offset says where the text of a key starts, or its record.
type offset [offsetSize]byte

func (o *offset) get() uint64 { return uint64(littleEndian.Uint32(o[:])) | uint64(o[4])<<32 }

func (o *offset) set(n uint64) {
	littleEndian.PutUint32(o[:], uint32(n))
	o[4] = byte(n >> 32)
}

// A smallBucket holds the number of its first slot above that of its hash function.
// Both fit, because a small table has at most 2¹⁹ slots, and 32 functions for each size of bucket.
type smallBucket [smallBucketSize]byte

const functionBits = 12

func (b *smallBucket) start() uint64 { return uint64(littleEndian.Uint32(b[:]) >> functionBits) }
func (b *smallBucket) function() int { return int(littleEndian.Uint32(b[:]) % (1 << functionBits)) }

func (b *smallBucket) set(from perfect.Bucket) {
	littleEndian.PutUint32(b[:], from.Offset<<functionBits|uint32(from.Func))
}

// A bucket of a large table holds the number of its first slot or the offset of its block,
// the number of its hash function, and its filter.
type bucket [bucketSize]byte

func (b *bucket) start() uint64  { return uint64(littleEndian.Uint32(b[:])) }
func (b *bucket) function() int  { return int(littleEndian.Uint16(b[4:])) }
func (b *bucket) filter() uint16 { return littleEndian.Uint16(b[6:]) }

func (b *bucket) set(from perfect.Bucket) {
	littleEndian.PutUint32(b[:], from.Offset)
	littleEndian.PutUint16(b[4:], from.Func)
	littleEndian.PutUint16(b[6:], from.Filter)
}

// In both kinds of slot, the last four bytes hold the key's position.
// A spare slot repeats a key, which no query that lands there can equal.

// An integerSlot starts with the key.
type integerSlot [integerSlotSize]byte

func (s *integerSlot) key() uint64      { return littleEndian.Uint64(s[:]) }
func (s *integerSlot) position() uint32 { return littleEndian.Uint32(s[8:]) }

func (s *integerSlot) set(key uint64, position uint32) {
	littleEndian.PutUint64(s[:], key)
	littleEndian.PutUint32(s[8:], position)
}

// A stringSlot starts with two words and a tag. For a short key, they are its bytes and its length.
// For a long one, they are the offset and the length of its text, and a part of its fingerprint.
type stringSlot [stringSlotSize]byte

func (s *stringSlot) head() uint64     { return littleEndian.Uint64(s[:]) }
func (s *stringSlot) tail() uint64     { return littleEndian.Uint64(s[8:]) }
func (s *stringSlot) tag() uint32      { return littleEndian.Uint32(s[16:]) }
func (s *stringSlot) position() uint32 { return littleEndian.Uint32(s[20:]) }

func (s *stringSlot) set(head, tail uint64, tag uint32, position uint32) {
	littleEndian.PutUint64(s[:], head)
	littleEndian.PutUint64(s[8:], tail)
	littleEndian.PutUint32(s[16:], tag)
	littleEndian.PutUint32(s[20:], position)
}
