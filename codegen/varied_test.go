package codegen

import (
	"flag"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fksgen/fksgen/fks"
)

var variedSeed = flag.Uint64("seed", 1, "seed TestVariedTables with this `number`")

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// variedStrings returns up to n keys that differ under folding.
func variedStrings(rng *rand.Rand, n int) Column {
	alphabet := pick(rng, "ab", "aA@[`{zZ", "abcdefghijklmnopqrstuvwxyzABC_", "\x00\x01", "\x00\x7f\x80\xc1\xe1\xff\"\\\n", "0123456789")
	text := func(n int) string {
		return string(sequence(n, func(int) byte { return alphabet[rng.IntN(len(alphabet))] }))
	}
	shortest := pick(rng, 0, 1, 1, 2, 4, 7, 8, 16, 33)
	spread := pick(rng, 0, 2, 5, 9, 14, 30, 70)
	prefix, suffix := text(pick(rng, 0, 0, 0, 3, 12)), text(pick(rng, 0, 0, 0, 3, 40))
	var keys []string
	seen := map[string]bool{}
	for range n {
		length := shortest + rng.IntN(spread+1)
		if rng.IntN(50) == 0 {
			length = rng.IntN(120)
		}
		if key := prefix + text(length) + suffix; !seen[fks.Fold(key)] {
			seen[fks.Fold(key)], keys = true, append(keys, key)
		}
	}
	return Strings(keys)
}

// variedIntegers returns up to n keys: dense, in steps, or all over their type.
func variedIntegers(rng *rand.Rand, n int) Column {
	typ := pick(rng, slices.Sorted(maps.Keys(integerTypes))...)
	unused := 64 - integerTypes[typ].bits
	start, step := pick(rng, 0, -uint64(n), rng.Uint64()), pick(rng, 1, 1, 1<<rng.IntN(64), rng.Uint64())
	seen := map[uint64]bool{}
	var unsigned []uint64
	var signed []int64
	for range n {
		if word := (start + step*rng.Uint64N(3*uint64(n))) << unused; !seen[word] {
			seen[word], unsigned, signed = true, append(unsigned, word>>unused), append(signed, int64(word)>>unused)
		}
	}
	if integerTypes[typ].signed {
		return Integers(typ, signed)
	}
	return Integers(typ, unsigned)
}

func TestVariedTables(t *testing.T) {
	m, rng := newModule(t), rand.New(rand.NewPCG(*variedSeed, 0))
	for i := range 150 {
		n := 1 + rng.IntN(pick(rng, 3, 10, 30, 30, 150))
		if i%60 == 0 {
			n = 2 * cachedKeys
		} else if i%30 == 0 {
			n = 2 * readableKeys
		}
		spec := Spec{Seed: rng.Uint64(), Compact: rng.IntN(5) == 0, Expect: pick(rng, "", ExpectHits, ExpectMisses)}
		m.openFilters = rng.IntN(2) == 0
		if rng.IntN(4) == 0 {
			spec.Keys = variedIntegers(rng, n)
		} else {
			spec.Keys, spec.IgnoreCase = variedStrings(rng, n), rng.IntN(3) == 0
		}
		n = spec.Keys.data.Len()
		spec.Values = pick(rng, Column{}, Strings(numbered(n)), Integers("int16", sequence(n, func(i int) int { return -i % 999 })))
		spec.Reverse = rng.IntN(4) == 0
		if layout := m.add(spec).Suggested(); layout != fks.TwoLevel && rng.IntN(3) == 0 {
			spec.Layout = layout
			m.add(spec)
		}
	}
	m.run()
}
