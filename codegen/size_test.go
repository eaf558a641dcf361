package codegen

import (
	"strings"
	"testing"

	"github.com/fksgen/fksgen/fks"
)

func beyondText(t *testing.T, spec Spec) (*Table, float64) {
	t.Helper()
	spec.Package, spec.Name = "p", "T"
	table, err := Build(spec)
	if err != nil {
		t.Fatal(err)
	}
	return table, float64(int64(table.Stats().Bytes)-spec.Keys.data.TextSize()) / float64(spec.Keys.data.Len())
}

// The sizes include those just above a doubling of the buckets, where a table is at its largest.
func TestSizes(t *testing.T) {
	for _, n := range []int{300, 322, 2000, 2049, 2562, 4097, 5122, 10_242, cachedKeys, cachedKeys + 1} {
		for name, keys := range map[string]Column{
			"short":    Strings(scrambled(n, 10)),
			"middling": Strings(scrambled(n, 16)),
			"long":     Strings(scrambled(n, 60)),
			"one huge": Strings(append(scrambled(n-1, 60), strings.Repeat("a", MaxKeyLen))),
			"integers": Integers("uint64", sequence(n, func(i int) uint64 { return uint64(i) * 0x9e3779b97f4a7c15 })),
		} {
			if _, size := beyondText(t, Spec{Keys: keys, Compact: true}); size > 16 {
				t.Errorf("%d keys, %s: a compact table takes %.1f bytes a key", n, name, size)
			}
			limit := 48.0
			if n <= readableKeys {
				limit = 68 + float64(keys.data.TextSize())/float64(n) // the keys are rows as well, so the long ones are stored twice
			}
			for _, expect := range []Expectation{ExpectHits, ExpectMisses} {
				if _, size := beyondText(t, Spec{Keys: keys, Expect: expect}); size > limit {
					t.Errorf("%d keys, %s, expecting %s: the table takes %.1f bytes a key", n, name, expect, size)
				}
			}
		}
	}
}

func TestAuto(t *testing.T) {
	for _, c := range []struct {
		keys Column
		want fks.Layout
	}{
		{Integers("int", sequence(100, func(i int) int { return 3 * i })), fks.Direct},
		{Integers("int", []int{1, 1000}), fks.OneLevel}, // direct suits them, but is too large
		{Strings(scrambled(50, 10)), fks.OneLevel},
		{Strings(scrambled(1500, 10)), fks.TwoLevel},
	} {
		table, _ := beyondText(t, Spec{Keys: c.keys, Layout: Auto})
		plain, _ := beyondText(t, Spec{Keys: c.keys})
		if table.Layout() != c.want || table.Stats().Bytes > 2*plain.Stats().Bytes {
			t.Errorf("%d keys: %s in %d bytes, want %s in at most twice %d", c.keys.data.Len(), table.Layout(), table.Stats().Bytes, c.want, plain.Stats().Bytes)
		}
	}
}
