package codegen

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/casefold"
)

func TestUnicodeCase(t *testing.T) {
	m := newModule(t)
	// One spelling of each letter that has another case, and not always the same one.
	var letters []string
	for r := range unicode.MaxRune {
		if cases := slices.Sorted(casefold.Orbit(r)); len(cases) > 1 && cases[0] == r {
			letters = append(letters, string(cases[len(letters)%len(cases)]))
		}
	}
	rng := rand.New(rand.NewPCG(13, 1))
	words := func(n, most int, alphabet ...string) (keys []string) {
		for seen := map[string]bool{}; len(keys) < n; {
			key := strings.Join(sequence(1+rng.IntN(most), func(int) string { return alphabet[rng.IntN(len(alphabet))] }), "")
			if folded := fks.Fold(casefold.String(key)); !seen[folded] {
				seen[folded], keys = true, append(keys, key)
			}
		}
		return keys
	}
	ascii, russian := strings.Split("abcdefKkSsz-1", ""), strings.Split("абвгдЕЖотъЯё", "")
	mixed := slices.Concat(ascii, strings.Fields("é É ſ \u212a ß ẞ σ ς Ⱥ ⱥ Å \u212b İ ı 𐐀 日 \xff \xd0 \xe2\x84 \xaa \ufffd"))
	for _, keys := range [][]string{
		letters, {"abc"}, {"k"}, {"", "s"}, {"ask", "mask", "desks", "aéb", "aoвob"}, {strings.Repeat("sя", 300), "x"},
		words(40, 9, ascii...), words(40, 9, russian...), words(200, 6, mixed...), words(100, 20, mixed...),
		words(readableKeys+1, 16, ascii...), words(readableKeys+1, 7, russian...), words(cachedKeys+1, 8, mixed...),
	} {
		m.add(Spec{Keys: Strings(keys), IgnoreUnicodeCase: true})
		if len(keys) < 100 {
			m.add(Spec{Keys: Strings(keys), IgnoreUnicodeCase: true, Layout: fks.OneLevel, Values: Strings(numbered(len(keys))), Reverse: true})
		} else if len(keys) < cachedKeys {
			m.add(Spec{Keys: Strings(keys), IgnoreUnicodeCase: true, Compact: true})
		}
	}
	m.run()
}

// makers are declared for the compiled tables. Each makes a key from two rows, as the columns below do from one.
const makers = `package main

import "strings"

type (
	d0    int16
	flag  bool
	Small struct{ Op d0; On flag; Size uint8 }
	Wide  struct{ A, B int64; C [2]int8; On bool }
	sum   struct{ Name, Value string }
	Mixed struct{ Text string; N int32 }
)

func text(i int) string { return strings.Repeat("a", (i%40+40)%40) + string(rune('A'+(i/40+99)%99)) + strings.Repeat("z", (i%7+7)%7*4) }

func small(i, j int) Small { return Small{d0(i/6 - 3), j%2 == 0, uint8(j % 3)} }
func wide(i, j int) Wide   { return Wide{int64(i) << 50, int64(j/2) << 52, [2]int8{int8(i), -1}, j%2 == 0} }
func split(i, j int) sum   { return sum{strings.Repeat("a", (i+999)%50), strings.Repeat("a", 49-(j+999)%50)} }
func pair(i, j int) [2]string { return [2]string{text(i), text(j / 3)} }
func mixed(i, j int) Mixed    { return Mixed{text(i / 2), int32(j % 2)} }
`

func TestKeysOfSeveralParts(t *testing.T) {
	m := newModule(t)
	m.write("names.go", makers)
	text := func(i int) string {
		return strings.Repeat("a", i%40) + string(rune('A'+i/40%99)) + strings.Repeat("z", i%7*4)
	}
	for _, n := range []int{1, 50, readableKeys + 1} {
		numbers := func(typ string, at func(i int) int64) Column { return Integers(typ, sequence(n, at)) }
		texts := func(at func(i int) string) Column { return Strings(sequence(n, at)) }
		even := Bools(sequence(n, func(i int) bool { return i%2 == 0 }))
		columns := []Field{
			{"small", Structs("Small", []Field{
				{"Op", numbers("int16", func(i int) int64 { return int64(i/6 - 3) }).As("d0")}, {"On", even.As("flag")},
				{"Size", numbers("uint8", func(i int) int64 { return int64(i % 3) })},
			})},
			{"wide", Structs("Wide", []Field{
				{"A", numbers("int64", func(i int) int64 { return int64(i) << 50 })}, {"B", numbers("int64", func(i int) int64 { return int64(i/2) << 52 })},
				{"C", Arrays("[2]int8", []Column{numbers("int8", func(i int) int64 { return int64(int8(i)) }), numbers("int8", func(int) int64 { return -1 })})},
				{"On", even},
			})},
			{"pair", Arrays("[2]string", []Column{texts(text), texts(func(i int) string { return text(i / 3) })})},
			{"mixed", Structs("Mixed", []Field{{"Text", texts(func(i int) string { return text(i / 2) })}, {"N", numbers("int32", func(i int) int64 { return int64(i % 2) })}})},
		}
		if n <= 50 {
			// All these keys are the same text, cut in another place.
			columns = append(columns, Field{"split", Structs("sum", []Field{
				{"Name", texts(func(i int) string { return strings.Repeat("a", (i+999)%50) })},
				{"Value", texts(func(i int) string { return strings.Repeat("a", 49-(i+999)%50) })},
			})})
		}
		for _, c := range columns {
			m.add(Spec{Name: c.Name, Keys: c.Column})
			m.add(Spec{Name: c.Name, Keys: c.Column, Layout: Auto, Compact: n%2 == 0, Values: Strings(numbered(n)), Reverse: true})
		}
		m.add(Spec{Name: "small", Keys: columns[0].Column, Layout: fks.Direct})
	}
	m.run()
}

func TestReducedKeysFindDuplicates(t *testing.T) {
	for _, spec := range []Spec{
		{Keys: Strings([]string{"x", "Ks", "\u212aſ"}), IgnoreUnicodeCase: true},
		{Keys: Arrays("[2]string", []Column{Strings([]string{"ab", "a", "a"}), Strings([]string{"c", "bc", "bc"})})},
		{Keys: Arrays("[1]int", []Column{Integers("int", []int{1, 2, 2})})},
	} {
		spec.Package, spec.Name = "p", "T"
		_, err := Build(spec)
		if found, ok := errors.AsType[*fks.DuplicateError](err); !ok || *found != (fks.DuplicateError{First: 1, Second: 2}) {
			t.Errorf("%s: got %v", spec.Keys.data.Type, err)
		}
	}
}

// On a 32-bit machine, a query must not match the low bits of a stored integer.
func TestWidePartsDoNotWrap(t *testing.T) {
	m := newModule(t)
	const wide = 1244690112315397 // its low 32 bits are 5
	m.write("pair.go", "package main\n\ntype Pair struct {\nA int\nB string\n}\n")
	main := "package main\n\nfunc main() {\n"
	for _, compact := range []bool{false, true} {
		pairs := m.add(Spec{Keys: Structs("Pair", []Field{{"A", Integers("int", []int64{wide})}, {"B", Strings([]string{"x"})}}), Compact: compact})
		arrays := m.add(Spec{Keys: Arrays("[1]int", []Column{Integers("int", []int64{wide})}), Compact: compact})
		main += fmt.Sprintf("println(%s.Contains(Pair{5, \"x\"}), %s.Contains([1]int{5}))\n", pairs.file.Name, arrays.file.Name)
	}
	m.writeCases()
	m.write("main.go", main+"}\n")
	if got := m.command("go", "run", "-exec="+*emulator, "."); got != "false false\nfalse false\n" {
		t.Errorf("got %q, want only misses", got)
	}
}
