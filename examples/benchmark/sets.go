package main

import (
	"errors"
	"go/token"
	"go/types"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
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
	return []set{
		w.textSet("Go keywords in Go source", goKeywords, func() ([]string, error) { return goWords(filepath.Join(src, "go")), nil }, false),
		w.textSet("Go's predeclared names in Go source", predeclared, func() ([]string, error) { return goWords(filepath.Join(src, "net")), nil }, false),
		w.textSet("HTML names in HTML", html, pages, false),
		w.textSet("HTML names in HTML, any case", html, pages, true),
		w.textSet("x86 instructions in assembly", matches(filepath.Join(src, "cmd/internal/obj/x86/anames.go"), `"(\w+)",`), assemblyWords(src), false),
		w.stringSet("Go keywords", goKeywords, w.uniformLoads),
		w.stringSet("SQL keywords", sql, w.uniformLoads),
		w.stringSet("HTTP headers", headers, w.uniformLoads),
		w.stringSet("HTML entities", matches(filepath.Join(src, "html/entity.go"), `"(\w+);":`), w.uniformLoads),
		w.stringSet("Go file paths", func() ([]string, error) { return files(src, ".go"), nil }, w.uniformLoads),
		w.stringSet("Go identifiers", func() ([]string, error) { return distinct(goWords(src)), nil }, w.uniformLoads),
		w.stringSet("200-byte keys", randomStrings(1000, 200, 200), w.uniformLoads),
		w.stringSet("a million random keys", randomStrings(1_000_000, 4, 20), w.uniformLoads),
		w.foldedSet("HTTP headers, any case", headers),
		w.integerSet("200 integers below 1,000", 200, 1000),
		w.integerSet("100,000 integers", 100_000, 1<<62),
	}
}

func (w *workshop) fileSet(path string) set {
	if w.text != "" {
		return w.textSet(filepath.Base(path), fileKeys(path), matches(w.text, w.word), w.ignoreCase)
	}
	if w.ignoreCase {
		return w.foldedSet(filepath.Base(path), fileKeys(path))
	}
	return w.stringSet(filepath.Base(path), fileKeys(path), w.uniformLoads)
}

// A source makes string keys.
type source func() ([]string, error)

func (w *workshop) stringSet(name string, source source, loads func([]string) map[string][]string) set {
	return set{name, func() (result, error) {
		keys, err := source()
		if err != nil || len(keys) == 0 {
			return result{}, errors.Join(err, errors.New("no keys"))
		}
		keys = distinct(keys)
		return raceKeys(w, keys, loads(keys), false)
	}}
}

func (w *workshop) foldedSet(name string, source source) set {
	return set{name, func() (result, error) {
		keys, err := source()
		if err != nil {
			return result{}, err
		}
		return raceKeys(w, keys, w.mixedCaseLoads(keys), true)
	}}
}

func (w *workshop) integerSet(name string, n int, bound int64) set {
	return set{name, func() (result, error) {
		number := func(rng *rand.Rand) int64 { return rng.Int64N(bound) }
		keys := draw(n, number)
		return raceKeys(w, keys, makeLoads(keys, w.queries, number), false)
	}}
}

func fileKeys(path string) source {
	return func() ([]string, error) {
		text, err := os.ReadFile(path)
		return distinct(strings.FieldsFunc(string(text), func(c rune) bool { return c == '\n' || c == '\r' })), err
	}
}

func goKeywords() (keys []string, _ error) {
	for t := token.BREAK; t.IsKeyword(); t++ {
		keys = append(keys, t.String())
	}
	return keys, nil
}

func predeclared() ([]string, error) { return types.Universe.Names(), nil }

// matches returns what a pattern matches in a file: its group, if it has one.
func matches(path, pattern string) source {
	return func() (keys []string, err error) {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		re, err := regexp.Compile(pattern)
		if err != nil {
			return nil, err
		}
		for _, m := range re.FindAllStringSubmatch(string(text), -1) {
			keys = append(keys, m[min(1, len(m)-1)])
		}
		return keys, nil
	}
}

func distinct(keys []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(keys, func(key string) bool {
		repeat := seen[key]
		seen[key] = true
		return repeat
	})
}

func randomStrings(n, shortest, longest int) source {
	return func() ([]string, error) {
		return draw(n, func(rng *rand.Rand) string {
			key := make([]byte, shortest+rng.IntN(longest-shortest+1))
			for i := range key {
				key[i] = 'a' + byte(rng.IntN(26))
			}
			return string(key)
		}), nil
	}
}

// draw returns n different keys.
func draw[K comparable](n int, next func(*rand.Rand) K) (keys []K) {
	rng, seen := rand.New(rand.NewPCG(1, 1)), map[K]bool{}
	for len(keys) < n {
		if key := next(rng); !seen[key] {
			seen[key], keys = true, append(keys, key)
		}
	}
	return keys
}
