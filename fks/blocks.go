package fks

import (
	"math"

	"github.com/fksgen/fksgen/internal/word"
)

// This file reads the blocks of a large table of strings. perfect.Blocks draws a block, with its
// slots and records. Here, a record is given by its offset in the blocks.

// blockLoadSize is how many bytes blockNumber reads, whatever the width of the number.
// That many bytes of padding follow the last block.
const blockLoadSize = 8

// blockNumber returns the number of width bytes at an offset in the blocks.
// It is one expression because a variable would take it over the budget for inlining.
func (x *index) blockNumber(at uint64, width uint8) uint64 {
	// The shift is by 64 − 8·width bits, and leaves a mask of width bytes.
	return word.Load8(x.blocks, uint(at)) & (math.MaxUint64 >> (-8 * int(width) & 63))
}

// recordOf returns the record that a fingerprint leads to.
func (x *index) recordOf(bucket *largeBucket, fingerprint uint64) uint64 {
	return inlineNumber(func() uint64 {
		block := bucket.start()
		slot := block + uint64(x.header.SlotWidth)*x.slotInBucket(bucket, fingerprint)
		distance := x.blockNumber(slot, x.header.SlotWidth)
		return block + distance
	})
}

// matchRecord compares a record with key. If key is short, head and tail are its stored words.
func (x *index) matchRecord(record uint64, key string, head, tail uint64) uint64 {
	return inlineMatch(func() uint64 {
		// The text is read with the query's length, so that the read need not wait for the record's.
		length := uint64(len(key))
		start := record + uint64(x.header.HeadWidth)
		if start+length+blockLoadSize > uint64(len(x.blocks)) {
			return missing // the text of a record ends before the padding
		}
		text := x.blocks[start : start+length]

		recordHead := x.blockNumber(record, x.header.HeadWidth)
		lengthBits := x.header.LengthBits & 63
		position := recordHead >> lengthBits
		storedLength := recordHead - position<<lengthBits
		if storedLength != length {
			return missing
		}

		if length > maxShortKey {
			if x.equalLong(key, text) {
				return position
			}
			return missing
		}
		storedHead, storedTail := x.header.storedWords(text)
		if storedHead == head && storedTail == tail {
			return position
		}
		return missing
	})
}

// keyInRecord returns the key in a record. If the record is damaged, the key may be cut short.
func (x *index) keyInRecord(record uint64) string {
	if record+blockLoadSize > uint64(len(x.blocks)) {
		return ""
	}
	recordHead := x.blockNumber(record, x.header.HeadWidth)
	lengthBits := x.header.LengthBits & 63
	length := recordHead & (1<<lengthBits - 1)

	rest := x.blocks[record+uint64(x.header.HeadWidth):]
	return rest[:min(length, uint64(len(rest)))]
}
