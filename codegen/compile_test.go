package codegen

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/universal"
)

func sequence[T any](n int, at func(i int) T) []T {
	s := make([]T, n)
	for i := range s {
		s[i] = at(i)
	}
	return s
}

// The sizes at which a table changes.
const (
	readableKeys   = generated.ReadableKeys
	cachedKeys     = perfect.CachedKeys
	smallPrimeKeys = perfect.SmallPrimeKeys
)

func numbered(n int) []string { return sequence(n, strconv.Itoa) }

// awkward holds text that could break out of a literal or a comment.
var awkward = []string{
	"`", `"`, `\`, "*/", "/*", "a\nb", "\r", "\x00", "\xff", "\ufeff", "\u202e", "%d",
	"\n//go:generate x\n", "\nfunc init() { panic(0) }", strings.Repeat("é", 70),
}

// oneByteApart returns keys of n bytes that each differ from the rest in one.
func oneByteApart(n int) []string {
	return sequence(n, func(i int) string { return strings.Repeat("x", i) + "Y" + strings.Repeat("x", n-1-i) })
}

// scrambled returns n different keys of one to most letters.
func scrambled(n, most int) []string {
	rng, seen := rand.New(rand.NewPCG(1, 2)), map[string]bool{}
	for len(seen) < n {
		seen[string(sequence(1+rng.IntN(most), func(int) byte { return 'a' + byte(rng.IntN(26)) }))] = true
	}
	return slices.Sorted(maps.Keys(seen))
}

func TestNoIndexWraps(t *testing.T) {
	m := newModule(t)
	for _, n := range []int{65_535, 65_536, 65_537} {
		m.add(Spec{Keys: Strings(numbered(n))})
		m.add(Spec{Keys: Strings([]string{strings.Repeat("a", n-200), strings.Repeat("b", 199), "c"})})
	}
	// The larger prime; and a long key, for which heads and slots must widen.
	huge := strings.Repeat("c", MaxKeyLen-1)
	m.add(Spec{Keys: Strings(append(numbered(smallPrimeKeys-7), sequence(8, func(i int) string { return huge + strconv.Itoa(i) })...))})
	m.add(Spec{Keys: Strings(numbered(smallPrimeKeys))})
	m.run()
}

func TestIntegerKeys(t *testing.T) {
	m := newModule(t)
	const p, q = universal.Prime19, universal.Prime32
	for _, keys := range []Column{
		Integers("int", []int{0}),
		Integers("int", []int{1, 1 + p}),
		Integers("uint32", []int{0, p}),
		Integers("uint64", []uint64{1, 1 + q, 0, q, math.MaxUint64}),
		Integers("int64", []int64{math.MinInt64, -1, math.MaxInt64}),
		Integers("int", []int64{math.MinInt64, 5, 1<<40 + 6}),
		Integers("uintptr", []uint64{1<<32 + 7, 1}),
		Integers("uint64", sequence(300, func(i int) uint64 { return uint64(i) << 32 })),
		Integers("uint8", sequence(256, func(i int) int { return i })),
		Integers("int8", sequence(256, func(i int) int { return i - 128 })),
		Integers("rune", []rune{'a', '\'', '\n', 0xd800, -1, '😀', 0xfeff}),
		Integers("byte", []byte("abc")),
		Integers("uint16", sequence(65_536, func(i int) int { return i })),
		Integers("int16", sequence(readableKeys+1, func(i int) int { return 100 - i })),
		Integers("int", sequence(readableKeys+1, func(i int) int64 { return int64(i-99)<<33 + int64(i) })),
		Integers("uint32", sequence(1<<17+1, func(i int) uint32 { return uint32(i) * 32_000 })),
	} {
		if layout := m.add(Spec{Keys: keys}).Suggested(); layout != fks.TwoLevel {
			m.add(Spec{Keys: keys, Layout: layout})
		}
		if keys.data.Len() < 1<<16 {
			m.add(Spec{Keys: keys, Compact: true})
			m.add(Spec{Keys: keys, Compact: true, Layout: Auto})
		}
	}
	for _, keys := range []Column{
		Integers("int64", []int64{math.MinInt64 + 9, math.MinInt64}),
		Integers("int64", []int64{math.MaxInt64, math.MaxInt64 - 9}),
		Integers("uint64", []uint64{math.MaxUint64, math.MaxUint64 - 9}),
		Integers("int", sequence(255, func(i int) int { return 300 - 3*i })),
	} {
		for _, layout := range []fks.Layout{fks.Direct, fks.OneLevel} {
			m.add(Spec{Keys: keys, Values: Strings(numbered(keys.data.Len())), Layout: layout})
		}
	}
	m.run()
}

func TestValues(t *testing.T) {
	m := newModule(t)
	m.write("op.go", "package main\n\ntype Op struct{ Left, Right int }\n")
	m.write("x/v2/x.go", "package x\n\nconst Two = 2\n")
	m.write("token/token.go", "package token\n\nconst Three = 3\n")
	for _, n := range []int{len(awkward), readableKeys + 1} {
		cycle := func(values ...string) []string {
			return sequence(n, func(i int) string { return values[i%len(values)] })
		}
		keys := Strings(numbered(n))
		m.add(Spec{Keys: keys, Values: Strings(cycle(awkward...))})
		m.add(Spec{Keys: keys, Values: Integers("int8", sequence(n, func(i int) int8 { return int8(i - 5) }))})
		m.add(Spec{Keys: Integers("int", sequence(n, func(i int) int { return -i })),
			Values: Integers("uint64", sequence(n, func(i int) uint64 { return -uint64(i) }))})
		m.add(Spec{Keys: keys, Values: Expressions("int", cycle("len(`a`)", "", "7"))}, cycle("1", "0", "7")...)
		m.add(Spec{Keys: keys, Values: Expressions("int", cycle("x.Two", "", "7"), Import{"x", "example.test/m/x/v2"})}, cycle("2", "0", "7")...)
		m.add(Spec{Keys: keys, Values: Strings(cycle("", "*/", ""))})
		m.add(Spec{Keys: keys, Values: Expressions("Op", cycle("", "{1, 2} // comment", "Op{Right: 3 /* */}", ""))},
			cycle("{0 0}", "{1 2}", "{0 3}", "{0 0}")...)
	}
	m.write("row.go", "package main\n\ntype (\nRow struct{ Text i_; N key_; F float64; G float32; OK bool; Op Op }\ni_ string\nkey_ int16\n)\n")
	for _, n := range []int{3, readableKeys + 1} {
		for _, compact := range []bool{false, true} {
			fields := []Field{
				{"Text", Strings(numbered(n)).As("i_")},
				{"N", Integers("int16", sequence(n, func(i int) int { return 7 - i })).As("key_")},
				{"F", Floats(sequence(n, func(i int) float64 { return float64(i) / -3 }))},
				{"G", Floats(sequence(n, func(i int) float32 { return float32(i) / 7 }))},
				{"OK", Expressions("bool", sequence(n, func(i int) string { return []string{"true", "", "false"}[i%3] }))},
				{"Op", Structs("Op", []Field{{"Right", Integers("int", sequence(n, func(i int) int { return i }))}})},
			}
			table := m.add(Spec{Keys: Strings(numbered(n)), Values: Structs("Row", fields), Compact: compact}, sequence(n, func(i int) string {
				return fmt.Sprintf("{%d %d %v %v %v {0 %[1]d}}", i, 7-i, 0+float64(i)/-3, float32(i)/7, i%3 == 0)
			})...)
			if table.Unpacked() > 2 {
				t.Errorf("%d rows leave %d expressions unpacked", n, table.Unpacked())
			}
		}
	}
	m.add(Spec{
		Keys: Strings([]string{"a", "b", "c", "d", "e"}),
		Values: Expressions("int", []string{"x.Two", "token.Three", "int(gotoken.EOF)", "mathbits.Len(8)", "len(`\n//go:generate x\n`)"},
			Import{"x", "example.test/m/x/v2"}, Import{"token", "example.test/m/token"},
			Import{"gotoken", "go/token"}, Import{"mathbits", "math/bits"}, Import{"unused", "os"}),
	}, "2", "3", "1", "4", "17")
	// No line may be too long, whatever the values are.
	long := strings.Repeat("\x00", 20_000)
	m.add(Spec{Keys: Strings([]string{long, "*/"}), Values: Expressions("int", []string{"len([]int{" + strings.Repeat("1, ", 15_000) + "})", "len(" + strconv.Quote(long) + "[1:])"})}, "15000", "19999")
	m.add(Spec{Keys: Strings([]string{"a"}), Command: "fksgen " + strings.Join(awkward, " "), Constraint: "!never"})
	m.run()
}

func TestGetAndKeyOf(t *testing.T) {
	m := newModule(t)
	m.write("types.go", "package main\n\ntype (\nvalue string\nzero int16\n)\n\nconst A, B zero = 7, -7\n\nconst C value = \"0\"\n")
	for _, n := range []int{1, 30, readableKeys + 1} {
		words, names := Strings(numbered(n)).As("value"), make([]string, n)
		names[0] = "C"
		m.add(Spec{Keys: words.From(names), Default: Integers("int", []int{99}), Reverse: true})
		for _, step := range []int{0, 1, 11} {
			numbers := Integers("int16", sequence(n, func(i int) int { return 7 - i/2*step })).As("zero")
			m.add(Spec{Keys: words, Values: numbers, Default: Integers("int16", []int{-5}).As("zero"), Reverse: true, Compact: step == 1})
		}
		m.add(Spec{
			Keys:    Integers("int16", sequence(n, func(i int) int { return 7 - i })).As("zero").From(append([]string{"-B"}, names[1:]...)),
			Values:  Strings(sequence(n, func(i int) string { return strconv.Itoa(i % 2500 / 3) })).As("value"),
			Default: Strings([]string{"none"}).As("value"), Reverse: true,
		})
	}
	m.run()
}
