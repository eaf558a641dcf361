package fks

import (
	"encoding/binary"
	"errors"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/universal"
)

// This file and slots.go describe format version 1, as docs/saved-format.md does. A table is kept
// in memory in the same form, so built tables and opened tables are looked up by the same code.
// Saved tables depend on every size here, and on the fingerprints in fingerprint.go.
//
// The data has no padding, and its numbers are little-endian:
//
//	              bytes            contents
//	+-----------+
//	| header    | 96               the envelope, and then the counts that give the sizes below
//	+-----------+
//	| keys      | 8 × Keys         the integers, in order, or
//	|           | 5 × (Keys + 1)   the offsets of the strings
//	| text      | TextSize         the bytes of the strings
//	| folds     | 8 × Folds        a letter (4) and the letter that replaces it (4)
//	| histogram | 4 × BucketSizes  the number of buckets of each size
//	| funcs     | 12 × Funcs       a, b and m (4 each); the first level's function comes first
//	| buckets   | 4 × Buckets      smallBucket, or
//	|           | 8 × Buckets      largeBucket
//	| slots     | 12 × Slots       integerSlot, or
//	|           | 24 × Slots       stringSlot, or
//	|           | BlocksSize       the blocks that perfect.Blocks draws
//	+-----------+
//	| checksum  | 4                the CRC-32C of all the bytes before it; not kept in memory
//	+-----------+

const (
	magic         = "\x89FKS\r\n\x1a\n"
	formatVersion = 1
)

var littleEndian = binary.LittleEndian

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
	largeBucketSize = 8
	integerSlotSize = 12
	stringSlotSize  = 24
	checksumSize    = 4
)

// Each level hashes this many bits of a fingerprint.
const (
	smallBits = 18 // in a small table
	largeBits = 31 // in a large table
)

// maxText is the greatest offset that fits in offsetSize bytes.
const maxText = 1<<(8*offsetSize) - 1

// An envelope starts the data in every version of the format, and a checksum ends the data.
type envelope struct {
	Magic   [len(magic)]byte
	Size    uint64 // the length of all the data, with the checksum
	Version uint32
}

// A header starts the data of version 1. Package binary writes its fields in this order.
type header struct {
	Envelope envelope

	KeyType keyType
	Case    caseRule
	Sampled bool // only sampleSize bytes of a long key are hashed
	Large   bool // the table uses the large prime, and string keys are in blocks

	// These are the fields of perfect.Blocks. They are 0 in a table without blocks.
	SlotWidth  uint8
	HeadWidth  uint8
	LengthBits uint8
	_          byte

	Keys        uint32
	Buckets     uint32
	Slots       uint32
	Funcs       uint32 // the number of hash functions, at both levels together
	Folds       uint32
	BucketSizes uint32 // the number of entries in the histogram
	SumSquares  uint32 // as in Stats
	Attempts    uint32 // as in Stats
	BlocksSize  uint32 // in bytes

	TextSize uint64    // in bytes
	Longest  uint64    // the length of the longest key, after folding
	Seeds    [2]uint64 // the seeds of the fingerprint
}

// A caseRule says which letters match in either case.
type caseRule uint8

const (
	exactCase caseRule = iota
	anyASCIICase
	anyUnicodeCase
)

// prime returns the p of all the table's hash functions.
func (h *header) prime() uint64 {
	if h.Large {
		return universal.Prime32
	}
	return universal.Prime19
}

// hasBlocks reports whether the table has blocks in place of slots.
func (h *header) hasBlocks() bool { return h.Large && h.KeyType == stringKeys }

// keysInBlocks reports whether the blocks hold the keys as they were spelled,
// so that the table needs no other text.
func (h *header) keysInBlocks() bool { return h.hasBlocks() && h.Case != anyUnicodeCase }

// The sizes of the sections. No sum of them overflows if TextSize is at most maxText.

func (h *header) keysSize() uint64 {
	if h.KeyType == stringKeys {
		return offsetSize * (uint64(h.Keys) + 1)
	}
	return integerSize * uint64(h.Keys)
}

func (h *header) foldsSize() uint64     { return foldSize * uint64(h.Folds) }
func (h *header) histogramSize() uint64 { return countSize * uint64(h.BucketSizes) }
func (h *header) funcsSize() uint64     { return funcSize * uint64(h.Funcs) }

func (h *header) bucketsSize() uint64 {
	if h.Large {
		return largeBucketSize * uint64(h.Buckets)
	}
	return smallBucketSize * uint64(h.Buckets)
}

func (h *header) slotsSize() uint64 {
	switch {
	case h.hasBlocks():
		return uint64(h.BlocksSize)
	case h.KeyType == stringKeys:
		return stringSlotSize * uint64(h.Slots)
	default:
		return integerSlotSize * uint64(h.Slots)
	}
}

// size returns the length of all the data, with the checksum.
func (h *header) size() uint64 {
	return headerSize +
		h.keysSize() +
		h.TextSize +
		h.foldsSize() +
		h.histogramSize() +
		h.funcsSize() +
		h.bucketsSize() +
		h.slotsSize() +
		checksumSize
}

// sections holds the parts of the data that follow the header, in order.
type sections struct {
	keys      []byte
	text      []byte
	folds     []byte
	histogram []byte
	funcs     []byte
	buckets   []byte
	slots     []byte
}

// split divides data, which must have the size that h gives, less the checksum.
func (h *header) split(data []byte) sections {
	var s sections
	rest := data[headerSize:]
	s.keys, rest = cut(rest, h.keysSize())
	s.text, rest = cut(rest, h.TextSize)
	s.folds, rest = cut(rest, h.foldsSize())
	s.histogram, rest = cut(rest, h.histogramSize())
	s.funcs, rest = cut(rest, h.funcsSize())
	s.buckets, s.slots = cut(rest, h.bucketsSize())
	return s
}

// cut returns the first n bytes of data, and the rest.
func cut(data []byte, n uint64) (first, rest []byte) { return data[:n], data[n:] }

// newData fills in the envelope of h, and returns data that starts with h and is otherwise zero.
// The data has no room for the checksum.
func (h *header) newData() []byte {
	h.Envelope = envelope{Size: h.size(), Version: formatVersion}
	copy(h.Envelope.Magic[:], magic)

	data := make([]byte, h.size()-checksumSize)
	_, _ = binary.Encode(data, littleEndian, h) // it cannot fail, because the data has room for a header
	return data
}

// params are the numbers that are saved of a hash function ((a·x + b) mod p) mod m.
type params struct{ a, b, m uint64 }

func paramsOf(f *perfect.Func) params {
	a, b, _, m := f.Affine.Params()
	return params{a: a, b: b, m: m}
}

// put writes f to the start of data.
func (f params) put(data []byte) {
	littleEndian.PutUint32(data[0:], uint32(f.a))
	littleEndian.PutUint32(data[4:], uint32(f.b))
	littleEndian.PutUint32(data[8:], uint32(f.m))
}

// readParams reads the hash function at the start of data.
func readParams(data []byte) params {
	return params{
		a: uint64(littleEndian.Uint32(data[0:])),
		b: uint64(littleEndian.Uint32(data[4:])),
		m: uint64(littleEndian.Uint32(data[8:])),
	}
}

var errInvalidFunc = errors.New("a hash function is not valid")

// fast returns f in the form that a lookup evaluates.
func (f params) fast(prime uint64) (universal.Fast, error) {
	affine, err := universal.NewAffine(f.a, f.b, prime, f.m)
	if err != nil {
		return universal.Fast{}, errInvalidFunc
	}
	fast, err := affine.Fast()
	if err != nil {
		return universal.Fast{}, errInvalidFunc
	}
	return fast, nil
}
