// Package inline is compiled by TestLookupIsInlined, which refers to its lines by number.
package inline

import "github.com/fksgen/fksgen/fks"

// Name is a named key type.
type Name string

func Strings(t *fks.Table[Name], key Name) (int, bool) { return t.Lookup(key) }

func Bytes(t *fks.Table[string], key []byte) (int, bool) { return t.LookupBytes(key) }

func Integers(t *fks.Table[int32], key int32) (int, bool) { return t.Lookup(key) }

func Value(m *fks.Map[Name, int], key Name) (int, bool) { return m.Lookup(key) }

func Get(m *fks.Map[string, [3]int], key string) [3]int { return m.Get(key) }

func ValueOfBytes(m *fks.Map[string, string], key []byte) (string, bool) { return m.LookupBytes(key) }

func Contains(m *fks.Map[string, int], key string) bool { return m.Contains(key) }

func ValueOfInteger(m *fks.Map[int32, int], key int32) (int, bool) { return m.Lookup(key) }
