package fks

import (
	"fmt"
	"maps"
)

// Format implements [fmt.Formatter]. It prints t as a slice of its keys.
func (t Table[K]) Format(f fmt.State, verb rune) {
	keys := make([]K, t.Len())
	for key, i := range t.All() {
		keys[i] = key
	}
	fmt.Fprintf(f, fmt.FormatString(f, verb), keys)
}

// Format implements [fmt.Formatter]. It prints m as a Go map, with the keys sorted.
func (m Map[K, V]) Format(f fmt.State, verb rune) {
	fmt.Fprintf(f, fmt.FormatString(f, verb), maps.Collect(m.All()))
}
