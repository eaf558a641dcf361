package fks

import (
	"fmt"
	"slices"
)

// A Layout is the way that a [Plan] leads from a key to its slot.
type Layout string

// The layouts. Only TwoLevel suits every set, and keeps the 4n bounds.
const (
	// TwoLevel is FKS: one hash to a bucket, and another to a slot.
	TwoLevel Layout = "two-level"
	// OneLevel is a single hash with no collisions. It needs space that grows
	// with n², and so takes at most 1,024 keys.
	OneLevel Layout = "one-level"
	// Direct indexes the slots by an integer key minus the least key.
	// It takes keys that span at most 1,024 numbers, or 16 for each key.
	Direct Layout = "direct"
)

// LayoutError reports keys that do not suit a layout.
type LayoutError struct {
	Layout Layout
	Reason string
}

func (e *LayoutError) Error() string {
	return fmt.Sprintf("fks: the %s layout does not suit these keys: %s", e.Layout, e.Reason)
}

const (
	oneLevelKeys                 = 1024
	directSpan, directSpanPerKey = 1024, 16
)

// Suggest returns the layout in which the keys are likely to be found fastest.
func Suggest[K Key](keys []K) Layout {
	for _, layout := range []Layout{Direct, OneLevel} {
		if len(keys) > 0 && checkLayout(keys, layout) == nil {
			return layout
		}
	}
	return TwoLevel
}

func checkLayout[K Key](keys []K, layout Layout) error {
	refuse := func(format string, args ...any) error { return &LayoutError{layout, fmt.Sprintf(format, args...)} }
	switch layout {
	case TwoLevel:
	case OneLevel:
		if len(keys) > oneLevelKeys {
			return refuse("its space grows with n², so it takes at most %d keys, and there are %d", oneLevelKeys, len(keys))
		}
	case Direct:
		if isString[K]() {
			return refuse("it indexes an array by integer keys, and these are strings")
		}
		least, greatest := slices.Min(keys), slices.Max(keys)
		if limit := max(directSpan, directSpanPerKey*uint64(len(keys))); integerOf(greatest)-integerOf(least) >= limit {
			return refuse("%d keys from %v to %v are too sparse for an array, which may span %d numbers", len(keys), least, greatest, limit)
		}
	default:
		return fmt.Errorf("fks: unknown layout %q", layout)
	}
	return nil
}

// flatStats describes a layout without buckets, as if each slot were one.
func flatStats(keys, slots int) Stats {
	return Stats{Keys: keys, Slots: slots, SumSquares: keys, Histogram: []int{slots - keys, keys}}
}

func direct[K Key](keys []K) (*Plan, error) {
	least := integerOf(slices.Min(keys))
	slots := slices.Repeat([]uint32{NoKey}, int(integerOf(slices.Max(keys))-least+1))
	for i, key := range keys {
		slot := &slots[integerOf(key)-least]
		if *slot != NoKey {
			return nil, &DuplicateError{First: int(*slot), Second: i}
		}
		*slot = uint32(i)
	}
	return &Plan{Layout: Direct, Least: least, Slots: slots, Stats: flatStats(len(keys), len(slots))}, nil
}
