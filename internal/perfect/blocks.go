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
//	block    | slot 0 | slot 1 | ... | record | record | ... |
//
//	slot     | the distance from the start of the block to a record |
//	          ←                   SlotWidth bytes                  →
//
//	record   | head              | the text of the key |
//	          ← HeadWidth bytes →
//
//	head     | the position of the key | the length of the key |   high bits first
//	                                    ←   LengthBits bits   →
//
// Numbers are little-endian. Saved tables hold blocks, so this layout must not change.
type Blocks struct {
	Data []byte // the blocks, and then blockPadding zeros

	Starts  []uint32 // the offset in Data of each bucket's block; 0 for an empty bucket
	Records []uint32 // the offset in Data of each key's record

	SlotWidth  int
	HeadWidth  int
	LengthBits int
}

// blockPadding lets a lookup read any number in the blocks with a load of eight bytes.
const blockPadding = 8

// Pack lays out the blocks for the keys that t was built from.
func (t *Table) Pack(keys []string) (*Blocks, error) {
	b, size, err := t.Arrange(keys, nil)
	if err != nil {
		return nil, err
	}
	b.Fill(make([]byte, size), t, keys, nil)
	return b, nil
}

// Arrange is the first half of Pack. It returns the blocks without their data, and the size of
// that data. If answers is not nil, a head holds the key's answer in place of its position.
func (t *Table) Arrange(keys []string, answers []uint64) (*Blocks, int, error) {
	// Visiting the keys by bucket jumps about in memory, and their lengths alone take less of it.
	lengths := make([]uint32, len(keys))
	longest := 0
	for i, key := range keys {
		lengths[i] = uint32(len(key))
		longest = max(longest, len(key))
	}

	greatestAnswer := uint64(len(keys) - 1)
	if answers != nil {
		greatestAnswer = slices.Max(answers)
	}
	lengthBits := bits.Len(uint(longest))
	headBits := lengthBits + bits.Len64(greatestAnswer)

	b := &Blocks{
		Starts:     make([]uint32, len(t.Buckets)),
		Records:    make([]uint32, len(keys)),
		HeadWidth:  max(1, (headBits+7)/8),
		LengthBits: lengthBits,
	}
	for _, width := range []int{1, 2, 4} {
		b.SlotWidth = width
		size, fits := b.assignOffsets(t, lengths)
		if !fits {
			continue
		}
		size += blockPadding
		if size > math.MaxInt32 {
			break // wider slots would take even more
		}
		return b, int(size), nil
	}
	return nil, 0, errors.New("fks: the keys take more than the limit of 2 GiB")
}

// assignOffsets sets Starts and Records, and returns the size of the blocks.
// It reports false if the distance to some record does not fit in a slot.
func (b *Blocks) assignOffsets(t *Table, lengths []uint32) (size int64, fits bool) {
	maxDistance := int64(1)<<(8*b.SlotWidth) - 1
	for i := range t.Buckets {
		slots := t.slotsOf(i)
		if len(slots) == 0 {
			continue
		}
		start := size
		b.Starts[i] = uint32(start)
		size += int64(b.SlotWidth * len(slots))

		for j, position := range slots {
			// Spare slots repeat a key, which needs only one record.
			if slices.Contains(slots[:j], position) {
				continue
			}
			if size-start > maxDistance {
				return 0, false
			}
			b.Records[position] = uint32(size)
			size += int64(b.HeadWidth) + int64(lengths[position])
		}
	}
	return size, true
}

// Fill is the second half of Pack. It writes the blocks to data, which must be zero.
func (b *Blocks) Fill(data []byte, t *Table, keys []string, answers []uint64) {
	b.Data = data
	b.writeRecords(keys, answers)
	b.writeSlots(t)
}

func (b *Blocks) writeRecords(keys []string, answers []uint64) {
	InParallel(len(keys), func(lo, hi int) {
		for position := lo; position < hi; position++ {
			key := keys[position]
			answer := uint64(position)
			if answers != nil {
				answer = answers[position]
			}
			head := answer<<b.LengthBits | uint64(len(key))

			record := b.Data[b.Records[position]:]
			putLittleEndian(record[:b.HeadWidth], head)
			copy(record[b.HeadWidth:], key)
		}
	})
}

func (b *Blocks) writeSlots(t *Table) {
	InParallel(len(t.Buckets), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			start := b.Starts[i]
			for j, position := range t.slotsOf(i) {
				slot := b.Data[int(start)+j*b.SlotWidth:]
				distance := b.Records[position] - start
				putLittleEndian(slot[:b.SlotWidth], uint64(distance))
			}
		}
	})
}

// slotsOf returns the slots of bucket i. An empty bucket, which is known by its filter, has none.
func (t *Table) slotsOf(i int) []uint32 {
	bucket := t.Buckets[i]
	if bucket.Filter == 0 {
		return nil
	}
	size := t.Second[bucket.Func].Size()
	return t.Slots[bucket.Offset:][:size]
}

// putLittleEndian fills field with the low bytes of n.
func putLittleEndian(field []byte, n uint64) {
	for i := range field {
		field[i] = byte(n >> (8 * i))
	}
}
