package fks

import (
	"encoding/binary"
	"errors"
	"math"
	"math/bits"
	"slices"
)

// Blocks is the second level of a large table of strings, with the keys in it.
// Such a table waits for memory, so all that a lookup needs after the bucket
// lies in one short block: the bucket's slots, then a record for each of its keys.
//
// A slot holds the distance from the block's start to a record. A record is a
// head, with the key's position above its length, and then the key's text.
// Numbers are little-endian.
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
	// Visiting keys by bucket jumps about in memory, and lengths alone take less of it.
	lengths, longest := make([]uint32, len(keys)), 0
	for i, key := range keys {
		lengths[i], longest = uint32(len(key)), max(longest, len(key))
	}
	b := &Blocks{
		Reach: 8 + longest, LengthBits: bits.Len(uint(longest)),
		Starts: make([]uint32, len(p.Buckets)), Records: make([]uint32, len(keys)),
	}
	b.HeadWidth = max(1, (b.LengthBits+bits.Len(uint(len(keys)-1))+7)/8)
	size, fits := int64(0), false
	for width := 1; !fits && width <= 4; width *= 2 {
		b.SlotWidth = width
		size, fits = b.arrange(p, lengths)
	}
	if size += int64(b.Reach); !fits || size > math.MaxInt32 {
		return nil, errors.New("fks: the keys take more than the limit of 2 GiB")
	}
	b.Data = make([]byte, size)
	inParallel(len(keys), func(lo, hi int) {
		for k := lo; k < hi; k++ {
			record := b.Data[b.Records[k]:]
			put(record[:b.HeadWidth], uint64(k)<<b.LengthBits|uint64(len(keys[k])))
			copy(record[b.HeadWidth:], keys[k])
		}
	})
	inParallel(len(p.Buckets), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			for j, k := range p.slotsOf(i) {
				put(b.Data[int(b.Starts[i])+j*b.SlotWidth:][:b.SlotWidth], uint64(b.Records[k]-b.Starts[i]))
			}
		}
	})
	return b, nil
}

// arrange sets Starts and Records, and returns the size of the blocks.
// It reports false if the slots are too narrow.
func (b *Blocks) arrange(p *Plan, lengths []uint32) (size int64, fits bool) {
	for i := range p.Buckets {
		slots, start := p.slotsOf(i), size
		if len(slots) > 0 {
			b.Starts[i] = uint32(start)
		}
		size += int64(b.SlotWidth * len(slots))
		for j, k := range slots {
			if slices.Contains(slots[:j], k) {
				continue
			}
			if (size-start)>>(8*b.SlotWidth) > 0 {
				return 0, false
			}
			b.Records[k] = uint32(size)
			size += int64(b.HeadWidth) + int64(lengths[k])
		}
	}
	return size, true
}

func (p *Plan) slotsOf(bucket int) []uint32 {
	b := p.Buckets[bucket]
	if b.Filter == 0 {
		return nil
	}
	return p.Slots[b.Offset:][:p.Second[b.Func].Size()]
}

func put(field []byte, n uint64) {
	for i := range field {
		field[i] = byte(n >> (8 * i))
	}
}

// field returns the number of the given width at an offset in Data.
func (b *Blocks) field(at uint64, width int) uint64 {
	return binary.LittleEndian.Uint64(b.Data[at:at+8]) & (math.MaxUint64 >> (-8 * width & 63))
}
