package fks

import (
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestMapsOfEveryKeyType(t *testing.T) {
	type name string
	text := func(rng *rand.Rand) name {
		var key name
		for range rng.IntN(20) {
			key += name([]rune("aB\"\\<,\x00é\u2028\ufffd😀")[rng.IntN(11)])
		}
		return key
	}
	checkEncodings(t, text)
	checkEncodings(t, func(rng *rand.Rand) string { return string(text(rng)) })
	checkEncodings(t, func(rng *rand.Rand) slog.Level { return slog.Level(rng.IntN(40) - 20) }) // has its own text
	checkEncodings(t, anyBits[int])
	checkEncodings(t, anyBits[int8])
	checkEncodings(t, anyBits[int16])
	checkEncodings(t, anyBits[int32])
	checkEncodings(t, anyBits[int64])
	checkEncodings(t, anyBits[uint])
	checkEncodings(t, anyBits[uint8])
	checkEncodings(t, anyBits[uint16])
	checkEncodings(t, anyBits[uint32])
	checkEncodings(t, anyBits[uint64])
	checkEncodings(t, anyBits[uintptr])
}

func anyBits[K Integer](rng *rand.Rand) K { return K(rng.Uint64()) }

// checkEncodings sends the zero Map and some others through JSON, fmt and the saved format.
func checkEncodings[K Key](t *testing.T, draw func(*rand.Rand) K) {
	t.Run(fmt.Sprintf("%T", *new(K)), func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 1))
		for _, n := range []int{-1, 0, 1, 200} {
			want, m := map[K][]int{}, new(Map[K, []int])
			keys, values := []K{}, [][]int{}
			for i := range n {
				if key := draw(rng); want[key] == nil {
					want[key], keys, values = []int{i}, append(keys, key), append(values, []int{i})
				}
			}
			if n >= 0 {
				m = noError(NewMap(keys, values))(t)
			}
			check := func(how string, got *Map[K, []int]) {
				for i, key := range keys {
					if !slices.Equal(got.Get(key), want[key]) || got.Table().Key(i) != key {
						t.Fatalf("%s, with %d keys: %v has the value %v, or has moved", how, n, key, got.Get(key))
					}
				}
				if other := draw(rng); got.Len() != len(want) || got.Contains(other) != (want[other] != nil) {
					t.Errorf("%s: got %v, want %v", how, got, want)
				}
			}

			type fields struct {
				Value   Map[K, []int]
				Pointer *Map[K, []int]
				Keys    Table[K]
			}
			data := noError(json.Marshal(fields{*m, m, *m.Table()}))(t)
			var decoded fields
			var plain struct {
				Value, Pointer map[K][]int
				Keys           []K
			}
			if err := errors.Join(json.Unmarshal(data, &decoded), json.Unmarshal(data, &plain)); err != nil {
				t.Fatalf("%s: %v", data, err)
			}
			if !reflect.DeepEqual(plain.Value, want) || !reflect.DeepEqual(plain.Pointer, want) || !slices.Equal(plain.Keys, keys) {
				t.Errorf("%s does not decode to %v", data, want)
			}
			check("a field", &decoded.Value)
			check("a pointer", decoded.Pointer)
			check("a decoded table", noError(WithValues(&decoded.Keys, values))(t))
			opened := noError(Open[K](string(noError(m.Table().MarshalBinary())(t))))(t)
			check("a saved table", noError(WithValues(opened, values))(t))

			for _, format := range []string{"%v %v %v", "%#v %+4v %x"} {
				if got, want := fmt.Sprintf(format, m, *m, m.Table()), fmt.Sprintf(format, want, want, keys); got != want {
					t.Errorf("%s printed %s, want %s", format, got, want)
				}
			}
		}
	})
}

func noError[T any](result T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
}

func TestDecodingKeepsTheRuleForCase(t *testing.T) {
	for query, option := range map[string]Option{"éA": IgnoreCase(), "ÉA": IgnoreUnicodeCase()} {
		m := noError(NewMap[string, int](nil, nil, option))(t)
		table := noError(Open[string](string(noError(m.Table().MarshalBinary())(t))))(t)
		if m.Contains(query) || table.Contains("") || table.Len() != 0 {
			t.Error("an empty table has a key")
		}
		for _, data := range []string{`{"old": 1}`, `{}`, `{"éa": 2}`, `null`} {
			if err := json.Unmarshal([]byte(data), m); err != nil {
				t.Fatal(err)
			}
		}
		if err := errors.Join(table.UnmarshalJSON([]byte(` { } `)), table.UnmarshalJSON([]byte(`["éa"]`)), table.UnmarshalJSON([]byte(`null`))); err != nil {
			t.Fatal(err)
		}
		if m.Get(query) != 2 || m.Len() != 1 || !table.Contains(query) {
			t.Errorf("%s is not in %v and %v", query, m, table)
		}
	}
}

func TestFailedDecodingChangesNothing(t *testing.T) {
	m := noError(NewMap([]int8{1}, []int{2}))(t)
	table := m.Table()
	for _, data := range []string{``, `[]`, `1`, `{"3": 1`, `{"3": 1} x`, `{"3": 1, "x": 1}`, `{"300": 1}`, `{"3": 1, "4": "text"}`, `{"3": 1, "03": 2}`} {
		if err := m.UnmarshalJSON([]byte(data)); err == nil || !maps.Equal(maps.Collect(m.All()), map[int8]int{1: 2}) {
			t.Errorf("%s: got %v, and the error %v", data, m, err)
		}
	}
	for _, data := range []string{``, `{"3": 1}`, `[3`, `[3, "x"]`, `[300]`, `[3, 3]`} {
		if err := table.UnmarshalJSON([]byte(data)); err == nil || fmt.Sprint(table) != "[1]" {
			t.Errorf("%s: got %v, and the error %v", data, table, err)
		}
	}
	if err := table.UnmarshalJSON([]byte(`[5, 6]`)); err != nil || m.Len() != 1 {
		t.Errorf("decoding into its table changed the map to %v (error: %v)", m, err)
	}
}

func TestErrorsOfMaps(t *testing.T) {
	invalid := noError(NewMap([]string{"a\xff"}, []int{1}))(t)
	second := func(_ any, err error) error { return err }
	frozen := second(Freeze(map[string]int{"Host": 1, "HOST": 2}, IgnoreCase()))
	for _, c := range []struct {
		err  error
		want string
	}{
		{frozen, `"HOST" and "Host"`},
		{json.Unmarshal([]byte(`{"a": 1, "\u0061": 2}`), new(Map[string, int])), `"a" and "a"`},
		{second(json.Marshal(invalid)), `"a\xff"`},
		{second(json.Marshal(invalid.Table())), `"a\xff"`},
		{second(json.Marshal(noError(NewMap([]int{1}, []func(){nil}))(t))), "unsupported type"},
		{second(WithValues(invalid.Table(), []int{1, 2})), "1 keys but 2 values"},
		{second(WithValues[string](nil, []int{})), "nil"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("got the error %v, want one with %s", c.err, c.want)
		}
	}
	// Programs assert the type directly, and compare the struct.
	if e, ok := frozen.(*DuplicateError); !ok || *e != global {
		t.Errorf("%v is not a *DuplicateError for positions 0 and 1", frozen)
	}
	if runtime.GC(); !strings.HasSuffix(frozen.Error(), `"Host"`) || !strings.HasSuffix(global.Error(), "are equal") {
		t.Errorf("only the first of these should quote keys: %v; %v", frozen, &global)
	}
}

// global is an error that is not on the heap.
var global = DuplicateError{0, 1}

func TestEncoderChoosesEscaping(t *testing.T) {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	m := noError(NewMap([]string{"z<", "a"}, []string{">", ""}))(t)
	if err := encoder.Encode(m); err != nil || out.String() != `{"z<":">","a":""}`+"\n" {
		t.Errorf("got %s (error: %v)", &out, err)
	}
	if got := string(noError(json.Marshal(m))(t)); got != `{"z\u003c":"\u003e","a":""}` {
		t.Errorf("got %s", got)
	}
}
