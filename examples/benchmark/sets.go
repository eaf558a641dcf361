package main

import (
	"errors"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/examples/benchmark/internal/race"
)

// A set is a named key set. Its keys and loads are made only if it is raced.
type set struct {
	name string
	race func() (result, error)
}

// sets returns a set for each key file on the command line, or else the standard sets.
func (w *workshop) sets() []set {
	if len(w.settings.files) == 0 {
		return slices.Concat(w.textSets(), w.randomSets())
	}

	var sets []set
	for _, path := range w.settings.files {
		sets = append(sets, w.fileSet(path))
	}
	return sets
}

// goPath returns the path of a file or directory in Go's source tree.
func (w *workshop) goPath(path string) string {
	return filepath.Join(w.goroot, "src", path)
}

// textSets returns the standard sets whose queries are the words of a real text.
func (w *workshop) textSets() []set {
	src := w.goPath(".")
	html := fileKeys(filepath.Join(w.root, "testdata/keys/html-names.txt"))
	pages := htmlNames(w.goroot)
	instructions := matches(w.goPath("cmd/internal/obj/x86/anames.go"), `"(\w+)",`)
	parserWords := goSource(w.goPath("go/parser"))
	httpWords := goSource(w.goPath("net/http"))

	return []set{
		w.textSet("Go keywords in Go source", goKeywords, goSource(w.goPath("go")), exact),
		w.textSet("Go's predeclared names in Go source", predeclared, goSource(w.goPath("net")), exact),
		w.textSet("HTML names in HTML", html, pages, exact),
		w.textSet("HTML names in HTML, any case", html, pages, anyASCII),
		w.textSet("x86 instructions in assembly", instructions, assemblyWords(src), exact),
		w.textSet("import paths in Go source", packagePaths(src), importPaths(src), exact),
		w.textSet("the names of go/parser in its source", parserWords, parserWords, exact),
		w.textSet("the names of net/http in its source", httpWords, httpWords, exact),
		w.textSet("a dictionary of Go's comments", commentWords(src), commentWords(w.goPath("runtime")), exact),
	}
}

// randomSets returns the standard sets whose queries are in random order.
func (w *workshop) randomSets() []set {
	src := w.goPath(".")
	headers := fileKeys(filepath.Join(w.root, "examples/headers/headers.txt"))
	sql := fileKeys(filepath.Join(w.root, "testdata/keys/sql-keywords.txt"))
	entities := matches(w.goPath("html/entity.go"), `"(\w+);":`)
	paths := func() ([]string, error) { return files(src, ".go"), nil }

	return []set{
		w.stringSet("Go keywords", goKeywords),
		w.stringSet("SQL keywords", sql),
		w.stringSet("HTTP headers", headers),
		w.stringSet("HTML entities", entities),
		w.stringSet("Go file paths", paths),
		w.stringSet("Go identifiers", goSource(src)),
		w.stringSet("200-byte keys", randomStrings(1000, 200, 200)),
		w.stringSet("a million random keys", randomStrings(1_000_000, 4, 20)),
		w.foldedSet("HTTP headers, any case", headers),
		w.foldedSet("SQL keywords, any case", sql),
		w.foldedSet("HTML entities, any case", lowered(entities)),
		w.foldedSet("Go file paths, any case", lowered(paths)),
		w.cyrillicSet("SQL keywords in Cyrillic, any case", sql),
		w.numbersSet("500 pairs of integers", 500),
		w.namesSet("500 pairs of strings", 500, headers, sql),
		w.namesSet("10,000 pairs of strings", 10_000, entities, sql),
		w.integerSet("200 integers below 1,000", 200, 1000),
		w.integerSet("100,000 integers", 100_000, 1<<62),
	}
}

// fileSet returns the set for a key file on the command line.
func (w *workshop) fileSet(path string) set {
	s := w.settings
	name := filepath.Base(path)
	keys := fileKeys(path)

	switch {
	case s.text != "" && s.ignoreCase:
		return w.textSet(name, keys, matches(s.text, s.word), anyASCII)
	case s.text != "":
		return w.textSet(name, keys, matches(s.text, s.word), exact)
	case s.ignoreCase:
		return w.foldedSet(name, keys)
	}
	return w.stringSet(name, keys)
}

var errNoKeys = errors.New("no keys")

// stringSet returns a set of strings that match exactly.
func (w *workshop) stringSet(name string, keySource source) set {
	return set{name, func() (result, error) {
		keys, err := keySource()
		if err != nil || len(keys) == 0 {
			return result{}, errors.Join(err, errNoKeys)
		}
		keys = distinct(keys)
		return raceKeys(w, keys, w.uniformLoads(keys), exact)
	}}
}

// foldedSet returns a set of strings that match whatever the case of their ASCII letters.
func (w *workshop) foldedSet(name string, keySource source) set {
	return set{name, func() (result, error) {
		keys, err := keySource()
		if err != nil {
			return result{}, err
		}
		if len(keys) == 0 {
			return result{}, errNoKeys
		}
		return raceKeys(w, keys, w.mixedCaseLoads(keys), anyASCII)
	}}
}

// cyrillicSet is like foldedSet, but spells the keys and the queries in Cyrillic letters.
func (w *workshop) cyrillicSet(name string, keySource source) set {
	return set{name, func() (result, error) {
		keys, err := keySource()
		if err != nil {
			return result{}, err
		}

		loads := w.mixedCaseLoads(keys)
		for _, queries := range loads {
			respellInCyrillic(queries)
		}
		respellInCyrillic(keys)
		return raceKeys(w, keys, loads, anyUnicode)
	}}
}

// respellInCyrillic replaces each Latin letter with the Cyrillic letter at the same place in the alphabet.
func respellInCyrillic(words []string) {
	const upperA, lowerA = '\u0410', '\u0430'
	toCyrillic := func(r rune) rune {
		switch {
		case unicode.IsUpper(r):
			return r - 'A' + upperA
		case unicode.IsLower(r):
			return r - 'a' + lowerA
		}
		return r
	}

	for i, word := range words {
		words[i] = strings.Map(toCyrillic, word)
	}
}

// integerSet returns a set of n integers below bound.
func (w *workshop) integerSet(name string, n int, bound int64) set {
	return set{name, func() (result, error) {
		return raceRandomKeys(w, n, func(rng *rand.Rand) int64 {
			return rng.Int64N(bound)
		})
	}}
}

// numbersSet returns a set of n pairs of integers, like a compiler's table of operations by type.
func (w *workshop) numbersSet(name string, n int) set {
	return set{name, func() (result, error) {
		return raceRandomKeys(w, n, func(rng *rand.Rand) race.Numbers {
			return race.Numbers{A: rng.Int32N(1000), B: rng.Int32N(30)}
		})
	}}
}

// namesSet returns a set of n pairs of strings, like HTTP/2's table of headers with their values.
func (w *workshop) namesSet(name string, n int, firstSource, secondSource source) set {
	return set{name, func() (result, error) {
		firsts, err := firstSource()
		if err != nil {
			return result{}, err
		}
		seconds, err := secondSource()
		if err != nil {
			return result{}, err
		}

		return raceRandomKeys(w, n, func(rng *rand.Rand) race.Names {
			return race.Names{A: pick(rng, firsts), B: pick(rng, seconds)}
		})
	}}
}

// raceRandomKeys races n keys. The function random draws both the keys and the misses.
func raceRandomKeys[K key](w *workshop, n int, random func(*rand.Rand) K) (result, error) {
	keys := drawKeys(n, random)
	return raceKeys(w, keys, makeLoads(keys, w.settings.queries, random), exact)
}
