//go:build go1.21

// The driver is compiled together with generated tables, and holds each of them
// against a map. The tests write its main function and cases.gob.
package main

import (
	"encoding/gob"
	"fmt"
	"os"
	"strings"
	"testing"
)

// A want is what one table was generated from.
type want struct {
	Strings    []string
	Integers   []uint64
	Values     []string // as fmt.Sprint prints them; none means positions
	IgnoreCase bool
	Default    string // likewise; empty for the zero value
}

type table[K, V any] interface {
	Lookup(K) (V, bool)
	Contains(K) bool
	Get(K) V
	Len() int
	Key(int) K
	All() func(func(K, V) bool)
}

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

var (
	wants  map[string]want
	passed int
)

func init() {
	file, err := os.Open("cases.gob")
	if err == nil {
		err = gob.NewDecoder(file).Decode(&wants)
	}
	if err != nil {
		panic(err)
	}
}

func fail(name, format string, args ...any) {
	fmt.Printf("%s: %.300s\n", name, fmt.Sprintf(format, args...))
	os.Exit(1)
}

func (w want) value(i int) string {
	if w.Values == nil {
		return fmt.Sprint(i)
	}
	return w.Values[i]
}

// answer checks the result of one lookup against the position that the map gave.
func answer[K, V any](name string, query K, got V, ok bool, i int, isKey bool) {
	var zero V
	want := fmt.Sprint(zero)
	if isKey {
		want = wants[name].value(i)
	}
	if ok != isKey || fmt.Sprint(got) != want {
		fail(name, "got %v, %v; want %v, %v; for %#v", got, ok, want, isKey, query)
	}
}

// ask holds Lookup, Contains and Get against the position that the map gave.
func ask[K, V any](name string, t table[K, V], query K, i int, isKey bool) {
	got, ok := t.Lookup(query)
	answer(name, query, got, ok, i, isKey)
	answer(name, query, got, t.Contains(query), i, isKey)
	want := fmt.Sprint(got)
	if !isKey && wants[name].Default != "" {
		want = wants[name].Default
	}
	if got := t.Get(query); fmt.Sprint(got) != want {
		fail(name, "Get(%#v) = %v, want %v", query, got, want)
	}
}

// CheckReverse asks for each value, and for some others.
func CheckReverse[K, V comparable](name string, t table[K, V], keyOf func(V) (K, bool), others ...V) {
	first := map[V]K{}
	t.All()(func(key K, value V) bool {
		if _, ok := first[value]; !ok {
			first[value], others = key, append(others, value)
		}
		return true
	})
	for _, value := range others {
		want, isValue := first[value]
		if got, ok := keyOf(value); got != want || ok != isValue {
			fail(name, "KeyOf(%#v) = %#v, %v; want %#v, %v", value, got, ok, want, isValue)
		}
	}
}

func checkOrder[K comparable, V any](name string, t table[K, V], keys []K) {
	i := 0
	t.All()(func(key K, value V) bool {
		if key != keys[i] || t.Key(i) != key || fmt.Sprint(value) != wants[name].value(i) {
			fail(name, "position %d: All yields %#v and %v, Key gives %#v", i, key, value, t.Key(i))
		}
		i++
		return true
	})
	t.All()(func(K, V) bool { i++; return false })
	if i != len(keys)+1 || t.Len() != len(keys) {
		fail(name, "All yields %d times in two runs, and Len is %d, for %d keys", i, t.Len(), len(keys))
	}
}

func CheckIntegers[K integer, V any](name string, t table[K, V]) {
	var keys []K
	index := map[K]int{}
	for i, word := range wants[name].Integers {
		keys = append(keys, K(word))
		// On a 32-bit machine, an int may be unable to ask for some keys.
		if uint64(K(word)) == word {
			index[K(word)] = i
		}
	}
	checkOrder(name, t, keys)
	for n, key := range keys {
		word := uint64(key)
		for _, near := range []uint64{word, word + 1, word - 1, -word, word ^ 1<<(n%64), word + 1<<19 - 1, word + 1<<32 - 5, word + 1<<32} {
			i, isKey := index[K(near)]
			ask(name, t, K(near), i, isKey)
		}
	}
	passed++
}

var megabyte = strings.Repeat("f", 1<<20)

func CheckStrings[K ~string, V any](name string, t table[K, V], lookupBytes func([]byte) (V, bool)) {
	w := wants[name]
	canonical := func(s string) string {
		b := []byte(s)
		for i, c := range b {
			if w.IgnoreCase && 'A' <= c && c <= 'Z' {
				b[i] = c | 0x20
			}
		}
		return string(b)
	}
	index := map[string]int{}
	var keys []K
	for i, key := range w.Strings {
		index[canonical(key)], keys = i, append(keys, K(key))
	}
	checkOrder(name, t, keys)
	ask := func(query string) {
		i, isKey := index[canonical(query)]
		ask(name, t, K(query), i, isKey)
		got, ok := lookupBytes([]byte(query)[:len(query):len(query)])
		answer(name, query, got, ok, i, isKey)
	}
	for _, query := range []string{"", "\x00", "\x00\x00\x00\x00", "\u212a", megabyte} {
		ask(query)
	}
	longest := ""
	for _, key := range w.Strings {
		if len(key) > len(longest) {
			longest = key
		}
	}
	// Every length up to the longest key's plus one. Beyond 5,001 bytes, a sample of them.
	for n := 0; n <= len(longest); n += 1 + n/5001*500 {
		ask(longest[:n])
		ask(megabyte[:n+1])
	}
	ask(longest + "f")
	for n, key := range w.Strings {
		ask(key)
		if n%(1+len(w.Strings)/500) == 0 {
			nearMisses(key, ask)
		}
	}
	for _, key := range []string{w.Strings[0], w.Strings[len(w.Strings)-1], megabyte[:100]} {
		query := []byte(key)
		if n := testing.AllocsPerRun(5, func() { t.Lookup(K(key)); lookupBytes(query) }); n > 0 {
			fail(name, "%v allocations for %q", n, key)
		}
	}
	passed++
}

// nearMisses asks for key with each byte changed, each prefix, and extensions.
func nearMisses(key string, ask func(string)) {
	ask(strings.ToUpper(key))
	ask(key + key)
	ask(key + "\x00")
	// Many loads read the same from a longer run of one byte, so only the length
	// tells. These lengths agree with the key's under case folding, or in the low byte.
	last := ("x" + key)[len(key):]
	for _, more := range []int{32, 256} {
		ask(key + strings.Repeat(last, more))
	}
	for i := 0; i < len(key); i += 1 + len(key)/300 {
		ask(key[:i])
		ask(key[i:])
		ask(key[:i+1] + key[i:])
		for _, bit := range []byte{0x01, 0x20, 0x80} {
			ask(key[:i] + string([]byte{key[i] ^ bit}) + key[i+1:])
		}
	}
}
