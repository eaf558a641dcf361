package fks

import (
	"errors"
	"fmt"
	"math"
)

// A correct checksum does not prove that Build wrote the data. The checks in this file, together
// with those that a lookup makes, keep a table from reading outside its data.

// The limits on the fields of a header.
const (
	maxSlotWidth = 4
	maxHeadWidth = 8
	maxFuncs     = 1 << 16
)

// check returns an error unless h describes data of the size in its envelope.
func (h *header) check() error {
	switch {
	case int(h.KeyType) >= len(keyKinds):
		return errors.New("its key type is unknown")
	case !h.caseIsValid():
		return errors.New("its rule for case is unknown")
	case !h.blocksAreValid():
		return errors.New("its blocks are not valid")
	case h.Funcs > maxFuncs, h.Folds > maxFolds, h.Keys > math.MaxInt32, h.Longest > h.Envelope.Size:
		return errors.New("a count in its header is too large")
	case h.TextSize > maxText, h.size() != h.Envelope.Size:
		return errors.New("its parts do not add up to its size")
	}
	return nil
}

func (h *header) caseIsValid() bool {
	if h.KeyType != stringKeys {
		return h.Case == exactCase
	}
	return h.Case <= anyUnicodeCase
}

func (h *header) blocksAreValid() bool {
	if h.SlotWidth > maxSlotWidth || h.HeadWidth > maxHeadWidth {
		return false
	}
	if !h.hasBlocks() {
		return h.BlocksSize == 0
	}
	return h.BlocksSize > 0 && h.SlotWidth > 0 && h.HeadWidth > 0
}

var errBucketOutside = errors.New("a bucket leads outside the slots")

// checkLevels returns an error unless every fingerprint leads to a slot.
func (x *index) checkLevels() error {
	h := &x.header
	if h.Keys == 0 && h.Slots == 0 && h.BlocksSize == 0 {
		return nil // a lookup in an empty table reads no bucket
	}
	if x.first.Mask+1 != uint64(h.Buckets) {
		return errors.New("its first hash function does not fit its buckets")
	}

	area := h.slotArea()
	for _, bucket := range x.smallBuckets {
		if !x.bucketFits(bucket.start(), bucket.function(), area) {
			return errBucketOutside
		}
	}
	for _, bucket := range x.largeBuckets {
		if !x.bucketFits(bucket.start(), bucket.function(), area) {
			return errBucketOutside
		}
	}
	return nil
}

// A slotArea describes the slots in the unit of a bucket's start, which is bytes
// in a table with blocks, and slots in any other table.
type slotArea struct {
	size     uint64 // the size of all the slots or blocks
	stride   uint64 // the distance from one slot of a bucket to the next
	loadSize uint64 // how much a lookup reads at a slot
}

func (h *header) slotArea() slotArea {
	if h.hasBlocks() {
		return slotArea{size: uint64(h.BlocksSize), stride: uint64(h.SlotWidth), loadSize: blockLoadSize}
	}
	return slotArea{size: uint64(h.Slots), stride: 1, loadSize: 1}
}

// bucketFits reports whether a bucket's function exists, and leads only to slots in the area.
func (x *index) bucketFits(start uint64, function int, area slotArea) bool {
	var mask uint64
	switch {
	case function < x.rotation.functions:
		mask = uint64(rotationMask(uint32(function)))
	case function < len(x.second):
		mask = x.second[function].Mask
	default:
		return false
	}
	lastSlot := start + area.stride*mask
	return lastSlot+area.loadSize <= area.size
}

// checkKeysFit returns an error if an int, uint or uintptr that was saved on a 64-bit machine
// is too large for this machine.
func (t *Table[K]) checkKeysFit() error {
	if math.MaxInt == math.MaxInt64 {
		return nil
	}

	x := &t.index
	for i := range x.integers {
		saved := x.integerAt(i)
		key := fromInteger[K](saved)
		if integerOf(key, x.sign) != saved {
			const format = "fks: the key at position %d of the saved table does not fit in %s on this machine"
			return fmt.Errorf(format, i, keyKinds[x.header.KeyType])
		}
	}
	return nil
}
