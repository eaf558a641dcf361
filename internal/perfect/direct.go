package perfect

import (
	"fmt"
	"slices"
)

// NoKey marks a spare slot of a direct table.
const NoKey = 1<<32 - 1

// The keys of a direct table may span directSpan numbers, or directSpanPerKey for each key.
const (
	directSpan       = 1024
	directSpanPerKey = 16
)

// CheckDirect returns an error that says why n integers do not suit a direct table, or nil.
// span is the greatest of them minus the least.
func CheckDirect(n int, span uint64) error {
	limit := max(directSpan, directSpanPerKey*uint64(n))
	if span >= limit {
		const format = "%d keys that lie up to %d apart are too sparse for an array, which may span %d numbers"
		return fmt.Errorf(format, n, span, limit)
	}
	return nil
}

// Direct returns the table in which the slot of key i is offset(i), which is at most span.
// It has no hash functions. It is nil if two keys have the same offset.
func Direct(n int, span uint64, offset func(i int) uint64) *Table {
	slots := slices.Repeat([]uint32{NoKey}, int(span+1))
	for i := range n {
		slot := offset(i)
		if slots[slot] != NoKey {
			return nil
		}
		slots[slot] = uint32(i)
	}
	return &Table{Slots: slots, Stats: flatStats(n, len(slots))}
}
