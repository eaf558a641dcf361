package fks

import (
	"slices"
	"sync"

	"github.com/fksgen/fksgen/internal/casefold"
)

// folded is the step in front of an index of folded keys.
type folded struct {
	longest int       // of the queries that can match
	buffers sync.Pool // for those too long for the stack
}

func buildFolded[K Key](keys []K, o options) (*Table[K], error) {
	inner, err := Build(casefold.Strings(stringsOf(keys)), Seed(o.seed), IgnoreCase())
	if err != nil {
		return nil, err
	}
	f := new(folded)
	for _, key := range inner.keys {
		f.longest = max(f.longest, casefold.MaxGrowth*len(key))
	}
	f.buffers.New = func() any { return new(make([]byte, 0, f.longest)) }
	return &Table[K]{keys: slices.Clone(keys), index: inner.index, folded: f, stats: inner.stats}, nil
}

// findFolded asks with the key as it is first, for that answers ASCII and most small letters.
func findFolded[S string | []byte](x *index, f *folded, key S) (int, bool) {
	i, ok := findString(x, key)
	if ok || len(key) > f.longest || casefold.IsASCII(key) {
		return i, ok
	}
	return foldAndFind(x, f, key)
}

func foldAndFind[S string | []byte](x *index, f *folded, key S) (int, bool) {
	var short [128]byte
	if len(key) <= len(short) {
		return findString(x, casefold.Append(short[:0], key))
	}
	long := f.buffers.Get().(*[]byte)
	defer f.buffers.Put(long)
	return findString(x, casefold.Append(*long, key))
}
