package main

import (
	"errors"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/examples/benchmark/internal/race"
)

// A set is a key set, made only if it is raced.
type set struct {
	name string
	race func() (result, error)
}

func (w *workshop) standardSets() []set {
	src := filepath.Join(w.goroot, "src")
	headers := fileKeys(filepath.Join(w.root, "examples/headers/headers.txt"))
	sql := fileKeys(filepath.Join(w.root, "testdata/keys/sql-keywords.txt"))
	html, pages := fileKeys(filepath.Join(w.root, "testdata/keys/html-names.txt")), htmlNames(w.goroot)
	entities := matches(filepath.Join(src, "html/entity.go"), `"(\w+);":`)
	paths := func() ([]string, error) { return files(src, ".go"), nil }
	parserWords, httpWords := goSource(filepath.Join(src, "go/parser")), goSource(filepath.Join(src, "net/http"))
	return []set{
		w.textSet("Go keywords in Go source", goKeywords, goSource(filepath.Join(src, "go")), exact),
		w.textSet("Go's predeclared names in Go source", predeclared, goSource(filepath.Join(src, "net")), exact),
		w.textSet("HTML names in HTML", html, pages, exact),
		w.textSet("HTML names in HTML, any case", html, pages, anyASCII),
		w.textSet("x86 instructions in assembly", matches(filepath.Join(src, "cmd/internal/obj/x86/anames.go"), `"(\w+)",`), assemblyWords(src), exact),
		w.textSet("import paths in Go source", packagePaths(src), importPaths(src), exact),
		w.textSet("the names of go/parser in its source", parserWords, parserWords, exact),
		w.textSet("the names of net/http in its source", httpWords, httpWords, exact),
		w.textSet("a dictionary of Go's comments", commentWords(src), commentWords(filepath.Join(src, "runtime")), exact),
		w.stringSet("Go keywords", goKeywords, w.uniformLoads),
		w.stringSet("SQL keywords", sql, w.uniformLoads),
		w.stringSet("HTTP headers", headers, w.uniformLoads),
		w.stringSet("HTML entities", entities, w.uniformLoads),
		w.stringSet("Go file paths", paths, w.uniformLoads),
		w.stringSet("Go identifiers", goSource(src), w.uniformLoads),
		w.stringSet("200-byte keys", randomStrings(1000, 200, 200), w.uniformLoads),
		w.stringSet("a million random keys", randomStrings(1_000_000, 4, 20), w.uniformLoads),
		w.foldedSet("HTTP headers, any case", headers),
		w.foldedSet("SQL keywords, any case", sql),
		w.foldedSet("HTML entities, any case", lowered(entities)),
		w.foldedSet("Go file paths, any case", lowered(paths)),
		w.cyrillicSet("SQL keywords in Cyrillic, any case", sql),
		w.numbersSet("500 pairs of integers"),
		w.namesSet("500 pairs of strings", 500, headers, sql),
		w.namesSet("10,000 pairs of strings", 10_000, entities, sql),
		w.integerSet("200 integers below 1,000", 200, 1000),
		w.integerSet("100,000 integers", 100_000, 1<<62),
	}
}

func (w *workshop) fileSet(path string) set {
	if w.text != "" && w.ignoreCase {
		return w.textSet(filepath.Base(path), fileKeys(path), matches(w.text, w.word), anyASCII)
	} else if w.text != "" {
		return w.textSet(filepath.Base(path), fileKeys(path), matches(w.text, w.word), exact)
	}
	if w.ignoreCase {
		return w.foldedSet(filepath.Base(path), fileKeys(path))
	}
	return w.stringSet(filepath.Base(path), fileKeys(path), w.uniformLoads)
}

func (w *workshop) stringSet(name string, source source, loads func([]string) map[string][]string) set {
	return set{name, func() (result, error) {
		keys, err := source()
		if err != nil || len(keys) == 0 {
			return result{}, errors.Join(err, errors.New("no keys"))
		}
		keys = distinct(keys)
		return raceKeys(w, keys, loads(keys), exact)
	}}
}

func (w *workshop) foldedSet(name string, source source) set {
	return set{name, func() (result, error) {
		keys, err := source()
		if err != nil {
			return result{}, err
		}
		return raceKeys(w, keys, w.mixedCaseLoads(keys), anyASCII)
	}}
}

func (w *workshop) integerSet(name string, n int, bound int64) set {
	return set{name, func() (result, error) {
		number := func(rng *rand.Rand) int64 { return rng.Int64N(bound) }
		keys := draw(n, number)
		return raceKeys(w, keys, makeLoads(keys, w.queries, number), exact)
	}}
}

// cyrillicSet writes each Latin letter, of keys and queries, as one of the Cyrillic alphabet.
func (w *workshop) cyrillicSet(name string, source source) set {
	respell := func(words []string) []string {
		for i, word := range words {
			words[i] = strings.Map(func(r rune) rune {
				if unicode.IsUpper(r) {
					return r - 'A' + 'А'
				} else if unicode.IsLower(r) {
					return r - 'a' + 'а'
				}
				return r
			}, word)
		}
		return words
	}
	return set{name, func() (result, error) {
		keys, err := source()
		if err != nil {
			return result{}, err
		}
		loads := w.mixedCaseLoads(keys)
		for _, queries := range loads {
			respell(queries)
		}
		return raceKeys(w, respell(keys), loads, anyUnicode)
	}}
}

// numbersSet is like a compiler's table of operations by type.
func (w *workshop) numbersSet(name string) set {
	return set{name, func() (result, error) {
		pair := func(rng *rand.Rand) race.Numbers { return race.Numbers{A: rng.Int32N(1000), B: rng.Int32N(30)} }
		keys := draw(500, pair)
		return raceKeys(w, keys, makeLoads(keys, w.queries, pair), exact)
	}}
}

// namesSet is like HTTP/2's table of headers with their values.
func (w *workshop) namesSet(name string, n int, first, second source) set {
	return set{name, func() (result, error) {
		a, errA := first()
		b, errB := second()
		if err := errors.Join(errA, errB); err != nil {
			return result{}, err
		}
		pair := func(rng *rand.Rand) race.Names { return race.Names{A: a[rng.IntN(len(a))], B: b[rng.IntN(len(b))]} }
		keys := draw(n, pair)
		return raceKeys(w, keys, makeLoads(keys, w.queries, pair), exact)
	}}
}
