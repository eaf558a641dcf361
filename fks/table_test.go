package fks

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/universal"
)

// check builds a table, and compares it with a map, before and after it is saved.
func check[K Key](t *testing.T, keys, queries []K, opts ...Option) *Table[K] {
	t.Helper()
	table := mustBuild(t, keys, opts...)
	compareWithMap(t, table, keys, queries, opts...)
	compareWithMap(t, checkRoundTrip(t, table), keys, nil, opts...)
	return table
}

func compareWithMap[K Key](t *testing.T, table *Table[K], keys, queries []K, opts ...Option) {
	t.Helper()
	checkBounds(t, table.Stats(), len(keys))
	canonical := func(key K) string { return fmt.Sprint(key) }
	if apply(opts).fold {
		canonical = func(key K) string { return asciiLower(fmt.Sprint(key)) }
	}
	index := map[string]int{}
	for i, key := range keys {
		if index[canonical(key)] = i; table.Key(i) != key {
			t.Fatalf("Key(%d) = %#v, want %#v", i, table.Key(i), key)
		}
	}
	queries = slices.Concat(keys, queries)
	positions := make([]int, len(queries))
	table.LookupAll(queries, positions)
	for i, q := range queries {
		want, isKey := index[canonical(q)]
		if positions[i] != orMissing(want, isKey) {
			t.Fatalf("LookupAll gives %d for %#v; want %d, %v", positions[i], q, want, isKey)
		}
		if got, ok := table.Lookup(q); got != want || ok != isKey || table.Contains(q) != isKey {
			t.Fatalf("Lookup(%#v) = %d, %v; want %d, %v", q, got, ok, want, isKey)
		}
		if got, ok := table.LookupBytes([]byte(fmt.Sprint(q))); isString[K]() && (got != want || ok != isKey) {
			t.Fatalf("LookupBytes(%#v) = %d, %v; want %d, %v", q, got, ok, want, isKey)
		}
	}
}

func asciiLower(s string) string {
	b := []byte(s)
	for i, c := range b {
		if 'A' <= c && c <= 'Z' {
			b[i] = c | 0x20
		}
	}
	return string(b)
}

func checkBounds(t *testing.T, s Stats, n int) {
	t.Helper()
	var buckets, keys, squares int
	for size, count := range s.Histogram {
		buckets, keys, squares = buckets+count, keys+size*count, squares+size*size*count
	}
	if s.Keys != n || keys != n || s.Buckets != buckets || s.SumSquares != squares {
		t.Fatalf("the stats of %d keys do not add up: %+v", n, s)
	}
	if squares > 4*n || s.Buckets+s.Slots > 4*n {
		t.Fatalf("a 4n bound is broken: %+v", s)
	}
}

func nearMisses(keys []string) (queries []string) {
	for _, key := range keys {
		queries = append(queries, key+"\x00", key+key, strings.ToUpper(key))
		for i := range len(key) {
			queries = append(queries, key[:i], key[:i]+string([]byte{key[i] ^ 0x20})+key[i+1:])
		}
	}
	return queries
}

func numbered(n int) []string {
	keys := make([]string, n)
	for i := range keys {
		keys[i] = strconv.Itoa(i)
	}
	return keys
}

func TestEverySizeBuilds(t *testing.T) {
	keys := numbered(1025)
	for n := range 1025 {
		check(t, keys[:n], []string{"", keys[n]})
	}
}

func TestEverySeedBuilds(t *testing.T) {
	for seed := range uint64(1000) {
		check(t, []string{"c", "c2"}, []string{"", "2"}, Seed(seed))
		// Five keys in two buckets break Σ nᵢ² ≤ 4n in one draw of sixteen.
		check(t, numbered(5), nil, Seed(seed))
	}
}

func TestStrings(t *testing.T) {
	var runs, oneByte, eachLength []string
	for n := range 100 {
		for i := range n {
			eachLength = append(eachLength, strings.Repeat("x", i)+"y"+strings.Repeat("x", n-1-i))
		}
	}
	check(t, eachLength, nil)
	for i := range 200 {
		runs = append(runs, strings.Repeat("a", i+1))
		oneByte = append(oneByte, strings.Repeat("x", i)+"y"+strings.Repeat("x", 199-i))
	}
	for name, keys := range map[string][]string{
		"one key":        {"a"},
		"the empty key":  {""},
		"trailing NULs":  {"a", "a\x00", "a\x00\x00"},
		"keywords":       {"if", "for"},
		"runs":           runs,
		"one byte":       oneByte,
		"around letters": {"select", "[", "@", "k", "\xc1", "A-Rather-Long-Header-Name"},
		"large":          numbered(perfect.CachedKeys + 1),
		"large and long": slices.Concat(numbered(perfect.CachedKeys), oneByte, []string{"", strings.Repeat("Long", 100)}),
	} {
		t.Run(name, func(t *testing.T) {
			queries := append(nearMisses(keys), "", "SeLeCt", "{", "`", "\u212a", strings.Repeat("f", 1<<20))
			check(t, keys, queries)
			check(t, keys, queries, IgnoreCase())
		})
	}
}

func TestIntegers(t *testing.T) {
	var multiples []uint64
	for i := range uint64(1000) {
		multiples = append(multiples, i<<32)
	}
	const p, q = universal.Prime19, universal.Prime32
	others := []uint64{0, 1, 2, p, p + 1, p + 2, q, q + 1, 1 << 32, 1<<63 + 1, math.MaxUint64}
	for _, keys := range [][]uint64{{1, 1 + p}, {0, p}, {1, 1 + q}, {0, q}, {0, math.MaxUint64}, {1, 2, p - 1}, multiples} {
		check(t, keys, others)
	}
	check(t, []int32{-1, 7}, []int32{1})
	check(t, []uint32{7, math.MaxUint32}, []uint32{1})
	check(t, []uintptr{7}, []uintptr{1})
	var large []int
	for i := range perfect.CachedKeys + 1 {
		large = append(large, -3*i)
	}
	check(t, large, []int{1, -1})
	check(t, []int64{math.MinInt64, -1, math.MaxInt64}, []int64{0, 1, math.MaxUint32})

	var signed []int8
	var unsigned []uint8
	for i := range 256 {
		signed, unsigned = append(signed, int8(i)), append(unsigned, uint8(i))
	}
	check(t, signed, nil)
	if _, ok := check(t, unsigned, nil).LookupBytes(nil); ok {
		t.Error("LookupBytes hit in a table of integers")
	}
}

func TestRegularIntegers(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		stride, keys := 1<<rng.IntN(10), make([]int, 1+rng.IntN(500))
		for i := range keys {
			keys[i] = i * stride
		}
		check(t, keys, []int{-1, 1, len(keys) * stride}, Seed(rng.Uint64()))
	}
}

func TestNamedTypes(t *testing.T) {
	type name string
	type code int16
	check(t, []name{"a", "b"}, []name{"c"})
	check(t, []code{-1, 7}, []code{0})
}

func TestDuplicates(t *testing.T) {
	failure := func(_ *Table[string], err error) error { return err }
	_, integers := Build([]int{7, 8, 8})
	long := []string{"a", strings.Repeat("b", 99), strings.Repeat("b", 99)}
	_, plan := NewPlan(long, TwoLevel)
	for _, c := range []struct {
		err  error
		want DuplicateError
	}{
		{failure(Build([]string{"a", "b", "\x61"})), DuplicateError{0, 2}},
		{failure(Build([]string{"a", "b", "b", "a"})), DuplicateError{1, 2}},
		{failure(Build([]string{"If", "IF"}, IgnoreCase())), DuplicateError{0, 1}},
		{failure(Build(make([]string, 50_000))), DuplicateError{0, 1}},
		{failure(Build(long)), DuplicateError{1, 2}},
		{integers, DuplicateError{1, 2}},
		{plan, DuplicateError{1, 2}},
	} {
		if got, ok := errors.AsType[*DuplicateError](c.err); !ok || *got != c.want {
			t.Errorf("got %v, want %v", c.err, &c.want)
		}
	}
}

func TestSameTableOnAnyCores(t *testing.T) {
	keys := numbered(perfect.SmallPrimeKeys + 1)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := check(t, keys, []string{"x"})
	runtime.GOMAXPROCS(3)
	if three, err := Build(keys); err != nil || !reflect.DeepEqual(one, three) {
		t.Errorf("the tables differ (error: %v)", err)
	}
}

func TestTableIsIndependentAndOrdered(t *testing.T) {
	keys := []string{"z", "a", "m"}
	table := check(t, keys, nil)
	keys[0] = "changed"
	table.Stats().Histogram[0] = 99
	checkBounds(t, table.Stats(), 3)
	var got []string
	for key, i := range table.All() {
		got = append(got, fmt.Sprint(key, i, table.Key(i)))
	}
	if want := []string{"z0z", "a1a", "m2m"}; !slices.Equal(got, want) || table.Len() != 3 {
		t.Errorf("All yields %q, want %q", got, want)
	}
}

func TestLookupDoesNotAllocate(t *testing.T) {
	long := strings.Repeat("Long", 25)
	for _, opt := range []Option{nil, IgnoreCase()} {
		text, numbers := check(t, []string{long}, nil, opt), check(t, []int{1 << 20}, nil)
		query := []byte(long)
		if n := testing.AllocsPerRun(10, func() {
			if _, ok := text.LookupBytes(query); !ok || !text.Contains(long) || !numbers.Contains(1<<20) {
				t.Error("a key missed")
			}
		}); n != 0 {
			t.Errorf("%v allocations", n)
		}
	}
}

func TestMap(t *testing.T) {
	m, err := Freeze(map[string]float64{"pi": 3.14, "e": 2.72})
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(m.Lookup("pi")) + fmt.Sprintln(m.LookupBytes([]byte("tau"))) + fmt.Sprintln(m.Len(), m.Contains("e"), m.Stats().Keys)
	for key, value := range m.All() {
		got += fmt.Sprintln(key, value)
	}
	if want := "3.14 true\n0 false\n2 true 2\ne 2.72\npi 3.14\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if _, err := NewMap([]int{1}, []int{}); err == nil {
		t.Error("NewMap took one key and no value")
	}
	if new(Map[int, int]).Contains(0) {
		t.Error("the zero Map holds a key")
	}
}

func TestGet(t *testing.T) {
	m, err := Freeze(map[string]int{"a": 7})
	if err != nil || m.Get("a") != 7 || m.Get("b") != 0 || new(Map[int, string]).Get(1) != "" {
		t.Errorf("Get differs from indexing a map (error: %v)", err)
	}
}

func TestLookupAll(t *testing.T) {
	keys := append(numbered(perfect.SmallPrimeKeys), "Größe", "ein-sehr-langes-Wort-mit-Ä")
	table, positions := mustBuild(t, keys, IgnoreUnicodeCase()), make([]int, 10)
	queries := []string{"7", "GRÖẞE", "no", "EIN-SEHR-LANGES-WORT-MIT-ä", "", "0", "1", "2", "größe"}
	positions[9] = 99
	if n := testing.AllocsPerRun(5, func() { table.LookupAll(queries, positions) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
	if want := []int{7, len(keys) - 2, -1, len(keys) - 1, -1, 0, 1, 2, len(keys) - 2, 99}; !slices.Equal(positions, want) {
		t.Errorf("got %d, want %d", positions, want)
	}
	defer func() {
		if recover() == nil {
			t.Error("LookupAll accepted too few positions")
		}
	}()
	table.LookupAll(queries, positions[:4])
}

func TestBatches(t *testing.T) {
	keys := append(randomKeys(perfect.SmallPrimeKeys), "", strings.Repeat("Long", 30))
	check(t, keys, nearMisses(keys[len(keys)-200:]), IgnoreCase())

	integers := make([]int32, batchedIntegers+1)
	for i := range integers {
		integers[i] = int32(-2 * i)
	}
	queries, positions := make([]int32, 3*batchSize+1), make([]int, 3*batchSize+1)
	for i := range queries {
		queries[i] = int32(-i)
	}
	mustBuild(t, integers).LookupAll(queries, positions)
	for i, got := range positions {
		if want := orMissing(i/2, i%2 == 0); got != want {
			t.Fatalf("got %d for %d, want %d", got, queries[i], want)
		}
	}
}

func TestKeyPanicsOutOfRange(t *testing.T) {
	for _, i := range []int{-1, 1} {
		for _, key := range []func(){func() { mustBuild(t, []string{"a"}).Key(i) }, func() { mustBuild(t, []int{1}).Key(i) }} {
			func() {
				defer func() {
					if recover() == nil {
						t.Errorf("Key(%d) did not panic", i)
					}
				}()
				key()
			}()
		}
	}
}

// orMissing turns the results of Lookup into what LookupAll gives.
func orMissing(position int, ok bool) int {
	if !ok {
		return -1
	}
	return position
}
