package fks

import (
	"math"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/internal/word"
)

// This file reads the slots of a large table of strings, which perfect.Blocks describes.

// mayHold reports whether a fingerprint passes the filter of its bucket. Most misses end there, and do not wait for a block.
func (b *bucket) mayHold(sum uint64) bool { return perfect.FilterBits(sum)&^b.filter() == 0 }

// field returns the number of the given width at an offset in the blocks.
func (x *index) field(at uint64, width uint8) uint64 {
	return word.Load8(x.blocks, uint(at)) & (math.MaxUint64 >> (-8 * int(width) & 63))
}

// recordOf returns the offset of the record that a fingerprint leads to.
func (x *index) recordOf(b *bucket, sum uint64) uint64 {
	return inlineNumber(func() uint64 {
		return b.start() + x.field(b.start()+uint64(x.SlotWidth)*x.largeSlot(b, sum), x.SlotWidth)
	})
}

// matchRecord compares a record with key. If key is short, head and tail are its words.
func (x *index) matchRecord(record uint64, key string, head, tail uint64) (int, bool) {
	return inlineMatch(func() (int, bool) {
		n, start := uint64(len(key)), record+uint64(x.HeadWidth)
		// A record that could match is followed by at least eight bytes.
		if start+n+8 > uint64(len(x.blocks)) {
			return 0, false
		}
		// The record is read with the query's length, so that nothing has to wait for its own.
		text, numbers := x.blocks[start:start+n], x.field(record, x.HeadWidth)
		position := numbers >> (x.LengthBits & 63)
		if numbers-position<<(x.LengthBits&63) != n || position >= uint64(x.Keys) {
			return 0, false
		}
		if n > shortKey {
			if x.equalLong(key, text) {
				return int(position), true
			}
		} else if storedHead, storedTail := x.storedWords(text); storedHead == head && storedTail == tail {
			return int(position), true
		}
		return 0, false
	})
}

// textOf returns the key in a record.
func (x *index) textOf(record uint64) string {
	if record+8 > uint64(len(x.blocks)) {
		return ""
	}
	rest := x.blocks[record+uint64(x.HeadWidth):]
	return rest[:min(x.field(record, x.HeadWidth)&(1<<(x.LengthBits&63)-1), uint64(len(rest)))]
}
