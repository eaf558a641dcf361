package perfect

import (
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
// Numbers are little-endian. Saved tables hold blocks, so this layout must not change.
type Blocks struct {
	Data []byte // the blocks, and 8 bytes of padding for loads that are wider than their field

	Starts  []uint32 // of each bucket's block; 0 for an empty bucket
	Records []uint32 // where each key's record is

	SlotWidth, HeadWidth int // in bytes
	LengthBits           int // of a head
}

// Pack lays out the blocks for the keys that t was built from.
func (t *Table) Pack(keys []string) (*Blocks, error) {
	b, size, err := t.Arrange(keys, nil)
	if err == nil {
		b.Fill(make([]byte, size), t, keys, nil)
	}
	return b, err
}

// Arrange is the first half of Pack. It returns the blocks without their data, and the size of that data.
// If answers is not nil, a head holds the key's answer in place of its position.
func (t *Table) Arrange(keys []string, answers []uint64) (*Blocks, int, error) {
	// Visiting keys by bucket jumps about in memory, and lengths alone take less of it.
	lengths, longest := make([]uint32, len(keys)), 0
	for i, key := range keys {
		lengths[i], longest = uint32(len(key)), max(longest, len(key))
	}
	b := &Blocks{
		LengthBits: bits.Len(uint(longest)),
		Starts:     make([]uint32, len(t.Buckets)), Records: make([]uint32, len(keys)),
	}
	greatest := uint64(len(keys) - 1)
	if answers != nil {
		greatest = slices.Max(answers)
	}
	b.HeadWidth = max(1, (b.LengthBits+bits.Len64(greatest)+7)/8)
	size, fits := int64(0), false
	for width := 1; !fits && width <= 4; width *= 2 {
		b.SlotWidth = width
		size, fits = b.arrange(t, lengths)
	}
	if size += 8; !fits || size > math.MaxInt32 {
		return nil, 0, errors.New("fks: the keys take more than the limit of 2 GiB")
	}
	return b, int(size), nil
}

// Fill is the second half of Pack. It writes the blocks to data, which must be zero.
func (b *Blocks) Fill(data []byte, t *Table, keys []string, answers []uint64) {
	b.Data = data
	InParallel(len(keys), func(lo, hi int) {
		for k := lo; k < hi; k++ {
			record, answer := b.Data[b.Records[k]:], uint64(k)
			if answers != nil {
				answer = answers[k]
			}
			put(record[:b.HeadWidth], answer<<b.LengthBits|uint64(len(keys[k])))
			copy(record[b.HeadWidth:], keys[k])
		}
	})
	InParallel(len(t.Buckets), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			for j, k := range t.slotsOf(i) {
				put(b.Data[int(b.Starts[i])+j*b.SlotWidth:][:b.SlotWidth], uint64(b.Records[k]-b.Starts[i]))
			}
		}
	})
}

// arrange sets Starts and Records, and returns the size of the blocks.
// It reports false if the slots are too narrow.
func (b *Blocks) arrange(t *Table, lengths []uint32) (size int64, fits bool) {
	for i := range t.Buckets {
		slots, start := t.slotsOf(i), size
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

func (t *Table) slotsOf(bucket int) []uint32 {
	b := t.Buckets[bucket]
	if b.Filter == 0 {
		return nil
	}
	return t.Slots[b.Offset:][:t.Second[b.Func].Size()]
}

func put(field []byte, n uint64) {
	for i := range field {
		field[i] = byte(n >> (8 * i))
	}
}
