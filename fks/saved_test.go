package fks

import (
	"encoding"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
)

var (
	_ encoding.BinaryAppender    = (*Table[string])(nil)
	_ encoding.BinaryMarshaler   = (*Table[string])(nil)
	_ encoding.BinaryUnmarshaler = (*Table[string])(nil)
)

func mustBuild[K Key](tb testing.TB, keys []K, opts ...Option) *Table[K] {
	tb.Helper()
	table, err := Build(keys, opts...)
	if err != nil {
		tb.Fatal(err)
	}
	return table
}

func save[K Key](tb testing.TB, table *Table[K]) string {
	tb.Helper()
	data, err := table.MarshalBinary()
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

// withChecksum repairs the checksum of data, so that a change reaches the code behind it.
func withChecksum(data []byte) string {
	if len(data) < checksumSize {
		return string(data)
	}
	body := slices.Clone(data[:len(data)-checksumSize])
	return string(littleEndian.AppendUint32(body, checksum(body)))
}

func TestSizesOfTheHeader(t *testing.T) {
	if e, h := binary.Size(envelope{}), binary.Size(header{}); e != envelopeSize || h != headerSize {
		t.Errorf("the envelope has %d bytes and the header %d", e, h)
	}
}

// The keys of the files in testdata/v1. Those files are never regenerated: every release must open them.
// The ones called large have the layout of a large table, which the function build gives to any keys.
// The second level of the ones called rotated is a rotation.
var (
	savedStrings = []string{
		"", "a", "if", "for", "else", "Switch", "fallthrough", "sixteen-bytes-16", "seventeen-bytes-7", "\x00\xff",
		"application/vnd.oasis.opendocument.text-template", "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
	}
	savedAlike   = append([]string{strings.Repeat("x", 100), strings.Repeat("x", 30) + "y" + strings.Repeat("x", 69)}, savedStrings...)
	savedUnicode = []string{"Straße", "ΟΔΟΣ", "kelvin", "Ⱥ", "𐐀", "ДЛИННОЕ-РУССКОЕ-СЛОВО", "日本語", "\xff"}
)

func savedBytes() []uint8 { return []uint8{0, 255, 7} }

func readSaved(tb testing.TB, name string) string {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "v1", name+".fks"))
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func checkSaved[K Key](t *testing.T, name string, keys, queries []K, opts ...Option) *Table[K] {
	t.Helper()
	table, err := Open[K](readSaved(t, name))
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	compareWithMap(t, table, keys, queries, opts...)
	return table
}

func TestVersion1Opens(t *testing.T) {
	checkSaved(t, "empty", []string{}, []string{""})
	checkSaved(t, "strings", savedStrings, nearMisses(savedStrings))
	checkSaved(t, "strings-alike", savedAlike, nearMisses(savedAlike))
	checkSaved(t, "ascii-case", savedAlike, nearMisses(savedAlike), IgnoreCase())
	checkSaved(t, "uint8", savedBytes(), []uint8{1, 254})
	checkSaved(t, "int", []int{-1, 0, math.MinInt32, math.MaxInt32}, []int{1, -2})
	checkSaved(t, "int64", []int64{-1, 0, math.MinInt64, math.MaxInt64}, []int64{1, math.MaxUint32})
	checkSaved(t, "strings-large", savedAlike, nearMisses(savedAlike))
	checkSaved(t, "ascii-case-large", savedAlike, nearMisses(savedAlike), IgnoreCase())
	checkSaved(t, "ascii-case-rotated", savedAlike, nearMisses(savedAlike), IgnoreCase())
	checkSaved(t, "int-rotated", []int{-1, 0, math.MinInt32, math.MaxInt32}, []int{1, -2})
	checkSaved(t, "uint8-large", savedBytes(), []uint8{1, 254})

	for _, name := range []string{"unicode-case", "unicode-case-large", "unicode-case-rotated"} {
		table := checkSaved(t, name, savedUnicode, nil)
		for i, query := range []string{"STRAẞE", "οδος", "\u212aELVIN", "ⱥ", "𐐨", "длинное-русское-слово", "日本語", "\xff"} {
			if got, ok := table.Lookup(query); !ok || got != i {
				t.Errorf("Lookup(%q) = %d, %v; want %d", query, got, ok, i)
			}
		}
	}

	wide, err := Open[int](readSaved(t, "int-wide"))
	if math.MaxInt == math.MaxInt32 {
		if err == nil || !strings.Contains(err.Error(), "position 1 of the saved table does not fit in int") {
			t.Errorf("a 64-bit key on a 32-bit machine gives the error %v", err)
		}
	} else if err != nil || int64(wide.Key(1)) != 1<<40 || !wide.Contains(wide.Key(1)) {
		t.Errorf("the table with a 64-bit key is wrong (error: %v)", err)
	}
}

// The files were saved on amd64. If Build is changed on purpose, compare with new files, and keep these.
func TestEveryMachineSavesTheSameBytes(t *testing.T) {
	for name, got := range map[string]string{
		"ascii-case-rotated":   save(t, mustBuild(t, savedAlike, IgnoreCase())),
		"unicode-case-rotated": save(t, mustBuild(t, savedUnicode, IgnoreUnicodeCase())),
		"int-rotated":          save(t, mustBuild(t, []int{-1, 0, math.MinInt32, math.MaxInt32})),
	} {
		if got != readSaved(t, name) {
			t.Errorf("%s is saved with other bytes", name)
		}
	}
}

func TestUnmarshalBinary(t *testing.T) {
	type name string
	data, err := mustBuild(t, savedStrings).AppendBinary([]byte("prefix"))
	if err != nil || string(data[:6]) != "prefix" {
		t.Fatalf("AppendBinary lost the prefix (error: %v)", err)
	}
	var table Table[name]
	if err := table.UnmarshalBinary(data[6:]); err != nil {
		t.Fatal(err)
	}
	clear(data)
	if err := table.UnmarshalBinary(data); err == nil {
		t.Error("zeros were accepted")
	}
	if i, ok := table.Lookup("else"); !ok || table.Key(i) != "else" {
		t.Error("the table depends on the data, or was changed by a failed call")
	}
}

func TestErrorsSayWhatIsWrong(t *testing.T) {
	good := readSaved(t, "strings")
	changed := func(at int, to byte) []byte { return slices.Replace([]byte(good), at, at+1, to) }
	for data, want := range map[string]string{
		"":                             "cut short",
		good[:30]:                      "cut short: it has 30 of",
		good + "x":                     "damaged",
		"if\nelse\n":                   "not a saved table",
		string(changed(200, '?')):      "damaged: its checksum is wrong",
		withChecksum(changed(16, 2)):   "version 2, which is newer",
		withChecksum(changed(20, 200)): "damaged: its key type is unknown",
		readSaved(t, "uint8"):          "another key type: uint8, not string",
	} {
		if _, err := Open[string](data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if _, err := Open[int64](readSaved(t, "int")); err == nil {
		t.Error("int keys were opened as int64")
	}
}

var smallFiles = []string{"empty", "strings", "ascii-case", "unicode-case", "uint8", "int64", "strings-large", "ascii-case-rotated"}

// useAnyType opens data with each key type of smallFiles, and returns how many succeeded.
func useAnyType(t *testing.T, data string) int {
	queries := slices.Concat(savedAlike, savedUnicode, []string{"STRAẞE", strings.Repeat("Д", 70)})
	return use(t, data, queries) + use(t, data, savedBytes()) + use(t, data, []int64{-1, 0, 5, math.MaxInt64})
}

// use calls every method of a table whose data may be wrong. The answers then only have to be in range.
func use[K Key](t *testing.T, data string, queries []K) int {
	table, err := Open[K](data)
	if err != nil {
		return 0
	}
	for key := range table.All() {
		queries = append(queries, key)
	}
	positions := make([]int, len(queries))
	table.LookupAll(queries, positions)
	for i, query := range queries {
		if got := orMissing(table.Lookup(query)); got != positions[i] || got < -1 || got >= table.Len() {
			t.Fatalf("Lookup(%#v) gives %d and LookupAll %d, in a table of %d keys", query, got, positions[i], table.Len())
		}
	}
	if stats := table.Stats(); stats.Keys != table.Len() || save(t, table) != data {
		t.Fatalf("the table does not describe its data: %+v", stats)
	}
	return 1
}

func TestDamageAtEveryByte(t *testing.T) {
	rng, opened := rand.New(rand.NewPCG(17, 1)), 0
	for _, name := range smallFiles {
		good := readSaved(t, name)
		for at := range len(good) {
			if useAnyType(t, good[:at]) > 0 || useAnyType(t, withChecksum([]byte(good[:at]))) > 0 {
				t.Fatalf("%s opens with only %d bytes", name, at)
			}
			for _, change := range []byte{1, 0x80, ^good[at] | 1, byte(1 + rng.IntN(255))} {
				data := []byte(good)
				data[at] ^= change
				if useAnyType(t, string(data)) > 0 {
					t.Fatalf("%s opens with byte %d changed", name, at)
				}
				opened += useAnyType(t, withChecksum(data))
			}
		}
	}
	if opened < 1000 {
		t.Errorf("only %d wrong tables were opened, so the lookups were hardly tested", opened)
	}
}

func FuzzOpen(f *testing.F) {
	for _, name := range smallFiles {
		f.Add([]byte(readSaved(f, name)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if data = slices.Clone(data); len(data) >= envelopeSize {
			littleEndian.PutUint64(data[len(magic):], uint64(len(data)))
		}
		useAnyType(t, withChecksum(data))
	})
}

func TestOpenAllocatesLittle(t *testing.T) {
	data := save(t, mustBuild(t, numbered(200_000), IgnoreUnicodeCase()))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	table, err := Open[string](data)
	runtime.ReadMemStats(&after)
	if n := after.TotalAlloc - before.TotalAlloc; err != nil || n > 32<<10 || !table.Contains("199999") {
		t.Errorf("opening allocated %d bytes (error: %v)", n, err)
	}
}

// checkRoundTrip saves and opens a table, and compares the two.
func checkRoundTrip[K Key](t *testing.T, table *Table[K]) *Table[K] {
	t.Helper()
	// The data starts at an odd address, as a string from //go:embed may.
	opened, err := Open[K](fmt.Sprint("x", save(t, table))[1:])
	if err != nil || !reflect.DeepEqual(opened.Stats(), table.Stats()) {
		t.Fatalf("the opened table differs (error: %v)", err)
	}
	return opened
}
