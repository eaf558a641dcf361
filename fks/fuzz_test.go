package fks

import (
	"encoding/binary"
	"errors"
	"strings"
	"testing"
)

// distinct returns the keys without repeats, having seen that Build refuses repeats.
func distinct[K Key](t *testing.T, keys []K, identity func(K) K, opts []Option) (kept []K) {
	seen := map[K]bool{}
	for _, key := range keys {
		if !seen[identity(key)] {
			seen[identity(key)], kept = true, append(kept, key)
		}
	}
	_, err := Build(keys, opts...)
	if _, refused := errors.AsType[*DuplicateError](err); refused != (len(kept) < len(keys)) {
		t.Fatalf("%d keys, %d of them different: error %v", len(keys), len(kept), err)
	}
	return kept
}

// Any key set builds, and agrees with a map.
func FuzzBuild(f *testing.F) {
	f.Add("if|else|for|IF||a-key-of-more-than-sixteen-bytes", uint64(0), true)
	f.Add("\x01\x00\x00\x00\x00\x00\x00\x00|\x00\x00\x08\x00\x00\x00\x00\x00", uint64(1), false)
	f.Fuzz(func(t *testing.T, text string, seed uint64, fold bool) {
		text = text[:min(len(text), 1000)]
		opts, identity := []Option{Seed(seed)}, strings.Clone
		if fold {
			opts, identity = append(opts, IgnoreCase()), asciiLower
		}
		keys := distinct(t, strings.Split(text, "|"), identity, opts)
		check(t, keys, nearMisses(keys), opts...)

		plan, err := NewPlan(keys, TwoLevel, opts...)
		if err != nil {
			t.Fatal(err)
		}
		checkPlan(t, plan, keys)

		var numbers, near []uint64
		for _, key := range keys {
			n := binary.LittleEndian.Uint64([]byte(key + "\x00\x00\x00\x00\x00\x00\x00\x00"))
			numbers, near = append(numbers, n), append(near, n+1, n^seed)
		}
		check(t, distinct(t, numbers, func(n uint64) uint64 { return n }, opts), near, Seed(seed))
	})
}
