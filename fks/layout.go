package fks

import "fmt"

// A Layout is the way that a generated table leads from a key to its slot.
// A [Table] always has two levels.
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
