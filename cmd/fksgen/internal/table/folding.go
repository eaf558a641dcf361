package table

import (
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/casefold"
)

// A Folding says which letters match in either case.
type Folding int

// Each one includes those before it.
const (
	Exact Folding = iota
	ASCII
	Unicode
)

// apply returns the same string for all keys that match.
func (f Folding) apply(key string) string {
	switch f {
	case ASCII:
		return fks.Fold(key)
	case Unicode:
		return fks.Fold(casefold.String(key))
	}
	return key
}
