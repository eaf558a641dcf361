// Package inline is compiled by TestLookupIsInlined, which refers to its lines by number.
package inline

import "github.com/fksgen/fksgen/fks"

// Name is a named key type.
type Name string

func Strings(t *fks.Table[Name], key Name) (int, bool) { return t.Lookup(key) }

func Bytes(t *fks.Table[string], key []byte) (int, bool) { return t.LookupBytes(key) }

func Integers(t *fks.Table[int32], key int32) (int, bool) { return t.Lookup(key) }
