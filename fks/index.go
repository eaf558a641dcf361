package fks

import (
	"errors"
	"slices"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/universal"
)

// An index is a view of a table's data. The zero index is empty.
//
// Opening a table checks its buckets, but visiting every key and slot would take too long.
// Instead, a lookup checks each number that it reads from a slot, and misses if one is wrong.
type index struct {
	header
	inlineBelow  int // findString is inlined for the keys that are shorter than this
	first        universal.Fast
	second       []universal.Fast
	smallBuckets []smallBucket
	buckets      []bucket
	stringSlots  []stringSlot
	integerSlots []integerSlot
	blocks       string
	text         string

	sign     uint64 // of the key type
	offsets  []offset
	integers [][integerSize]byte
	unicode  *unicodeFolding // nil unless Case is anyUnicodeCase
	data     []byte          // without the checksum; it is never changed
}

// init points x at data, which must have the size that h gives, less the checksum.
func (x *index) init(h *header, data []byte, sign uint64) (err error) {
	s := h.split(data)
	*x = index{header: *h, data: data, sign: sign, text: asString(s.text)}
	if h.Large {
		x.buckets = asRecords[bucket](s.buckets)
	} else {
		x.smallBuckets = asRecords[smallBucket](s.buckets)
	}
	switch {
	case h.hasBlocks():
		x.offsets, x.blocks = asRecords[offset](s.keys), asString(s.slots)
	case h.KeyType == stringKeys:
		x.offsets, x.stringSlots = asRecords[offset](s.keys), asRecords[stringSlot](s.slots)
	default:
		x.integers, x.integerSlots = asRecords[[integerSize]byte](s.keys), asRecords[integerSlot](s.slots)
	}
	if h.Case == exactCase && len(x.stringSlots) > 0 {
		x.inlineBelow = shortKey + 1
	}
	funcs := make([]universal.Fast, h.Funcs)
	for i := range funcs {
		if funcs[i], err = readFunc(s.funcs[i*funcSize:], h.prime()); err != nil {
			return err
		}
	}
	if len(funcs) > 0 {
		x.first, x.second = funcs[0], funcs[1:]
	}
	if h.Case == anyUnicodeCase {
		x.unicode, err = readFolding(s.folds, h.Longest)
	}
	return err
}

func readFunc(b []byte, prime uint64) (universal.Fast, error) {
	field := func(i int) uint64 { return uint64(littleEndian.Uint32(b[4*i:])) }
	affine, affineErr := universal.NewAffine(field(0), field(1), prime, field(2))
	fast, err := affine.Fast()
	if affineErr != nil || err != nil {
		return universal.Fast{}, errors.New("a hash function is not valid")
	}
	return fast, nil
}

func appendFunc(dst []byte, f *perfect.Func) []byte {
	a, b, _, m := f.Affine.Params()
	for _, field := range []uint64{a, b, m} {
		dst = littleEndian.AppendUint32(dst, uint32(field))
	}
	return dst
}

// checkLevels returns an error unless every fingerprint leads to a slot.
func (x *index) checkLevels() error {
	if x.Keys == 0 && x.Slots == 0 && x.BlocksSize == 0 {
		return nil
	}
	if x.first.Mask+1 != uint64(x.Buckets) {
		return errors.New("its first hash function does not fit its buckets")
	}
	// Blocks are addressed in bytes, and each number in them is read with a load of eight.
	step, reach, size := uint64(1), uint64(1), uint64(x.Slots)
	if x.hasBlocks() {
		step, reach, size = uint64(x.SlotWidth), 8, uint64(x.BlocksSize)
	}
	leadsOutside := func(start uint64, function int) bool {
		return function >= len(x.second) || start+step*x.second[function].Mask+reach > size
	}
	if slices.ContainsFunc(x.smallBuckets, func(b smallBucket) bool { return leadsOutside(b.start(), b.function()) }) ||
		slices.ContainsFunc(x.buckets, func(b bucket) bool { return leadsOutside(b.start(), b.function()) }) {
		return errors.New("a bucket leads outside the slots")
	}
	return nil
}

// smallSlot returns the number of the slot for a fingerprint, in a table that is neither empty nor large.
func (x *index) smallSlot(sum uint64) uint64 {
	return inlineNumber(func() uint64 {
		b := &x.smallBuckets[smallHash(&x.first, sum>>(64-smallBits))]
		return b.start() + smallHash(&x.second[b.function()], sum&(1<<smallBits-1))
	})
}

// largeBucket returns the bucket for a fingerprint, in a large table.
func (x *index) largeBucket(sum uint64) *bucket { return &x.buckets[x.first.Hash(sum>>(64-largeBits))] }

// largeSlot returns which of a bucket's slots a fingerprint leads to, in a large table.
func (x *index) largeSlot(b *bucket, sum uint64) uint64 {
	return x.second[b.function()].Hash(sum & (1<<largeBits - 1))
}

// smallHash is f.Hash for the smaller prime, which needs only a shift. See universal.Fast.Shift.
func smallHash(f *universal.Fast, x uint64) uint64 { return (f.A*x + f.B) >> (63 - smallBits) & f.Mask }
