package fks

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fksgen/fksgen/internal/perfect"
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
	var reason error
	switch {
	case layout == OneLevel:
		reason = perfect.CheckOneLevel(len(keys))
	case layout == Direct && isString[K]():
		reason = errors.New("it indexes an array by integer keys, and these are strings")
	case layout == Direct:
		reason = perfect.CheckDirect(len(keys), integerOf(slices.Max(keys))-integerOf(slices.Min(keys)))
	case layout != TwoLevel:
		return fmt.Errorf("fks: unknown layout %q", layout)
	}
	if reason != nil {
		return &LayoutError{layout, reason.Error()}
	}
	return nil
}

func direct[K Key](keys []K) (*Plan, error) {
	least := integerOf(slices.Min(keys))
	t := perfect.Direct(len(keys), integerOf(slices.Max(keys))-least, func(i int) uint64 { return integerOf(keys[i]) - least })
	if t == nil {
		return nil, findDuplicate(keys, false)
	}
	return &Plan{Layout: Direct, Least: least, Slots: t.Slots, Stats: Stats(t.Stats)}, nil
}
