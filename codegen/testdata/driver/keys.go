//go:build go1.21

package main

import (
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

// equalFold is strings.EqualFold, but a byte that is not valid UTF-8 matches only itself.
func equalFold(a, b string) bool {
	for a != "" && b != "" {
		_, m := utf8.DecodeRuneInString(a)
		_, n := utf8.DecodeRuneInString(b)
		if a[:m] != b[:n] && !(utf8.ValidString(a[:m]) && utf8.ValidString(b[:n]) && strings.EqualFold(a[:m], b[:n])) {
			return false
		}
		a, b = a[m:], b[n:]
	}
	return a == b
}

// respell takes each letter the given number of steps through its cases.
func respell(key string, steps func() int) (spelled string) {
	for key != "" {
		r, size := utf8.DecodeRuneInString(key)
		if letter := key[:size]; utf8.ValidString(letter) {
			for n := steps(); n > 0; n-- {
				r = unicode.SimpleFold(r)
			}
			spelled += string(r)
		} else {
			spelled += letter
		}
		key = key[size:]
	}
	return spelled
}

// CheckUnicode asks for many spellings of each key, for near misses, and for every rune that has another case.
func CheckUnicode[K ~string, V any](name string, t table[K, V], lookupBytes func([]byte) (V, bool)) {
	var keys []K
	// Keys that match have as many runes, and the same least case of each.
	shelves := map[[2]int][]int{}
	shelf := func(s string) [2]int {
		sum := 0
		for _, r := range s {
			least := r
			for c := unicode.SimpleFold(r); c != r; c = unicode.SimpleFold(c) {
				if c < least {
					least = c
				}
			}
			sum = sum*31 + int(least)
		}
		return [2]int{utf8.RuneCountInString(s), sum}
	}
	for i, key := range wants[name].Strings {
		keys, shelves[shelf(key)] = append(keys, K(key)), append(shelves[shelf(key)], i)
	}
	checkOrder(name, t, keys)
	ask := func(query string) {
		at, isKey := 0, false
		for _, i := range shelves[shelf(query)] {
			if equalFold(query, string(keys[i])) {
				at, isKey = i, true
			}
		}
		ask(name, t, K(query), at, isKey)
		got, ok := lookupBytes([]byte(query)[:len(query):len(query)])
		answer(name, query, got, ok, at, isKey)
	}
	for r := rune(0); r < 0x20000; r++ {
		if unicode.SimpleFold(r) != r {
			ask(string(r))
		}
	}
	random := uint32(1)
	steps := func() int { random = random*1664525 + 1013904223; return int(random >> 30) }
	for n, key := range wants[name].Strings {
		for i := 0; i < 4+2000/len(keys); i++ {
			ask(respell(key, steps))
		}
		if spelled := respell(key, steps); n%(1+len(keys)/50) == 0 {
			nearMisses(spelled, ask)
			query := []byte(spelled)
			if n := testing.AllocsPerRun(2, func() { t.Lookup(K(spelled)); lookupBytes(query) }); n > 0 {
				fail(name, "%v allocations for %q", n, spelled)
			}
		}
	}
	passed++
}

// CheckParts holds a table against a map, on all the keys that the parts of two of its own make.
func CheckParts[K comparable, V any](name string, t table[K, V], key func(i, j int) K, n int) {
	index := map[K]int{}
	var keys, others []K
	for i := 0; i < n; i++ {
		index[key(i, i)], keys = i, append(keys, key(i, i))
	}
	checkOrder(name, t, keys)
	for i := 0; i < n; i++ {
		for j := i - 5; j <= i+5; j++ {
			others = append(others, key(i, j), key(i+n, i), key(-i, j+n))
		}
	}
	for _, query := range others {
		i, isKey := index[query]
		ask(name, t, query, i, isKey)
	}
	if n := testing.AllocsPerRun(5, func() { t.Lookup(keys[0]) }); n > 0 {
		fail(name, "%v allocations", n)
	}
	passed++
}
