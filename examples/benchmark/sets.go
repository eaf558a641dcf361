package main

import (
	"errors"
	"go/scanner"
	"go/token"
	"io/fs"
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
	return []set{
		w.stringSet("Go keywords", goKeywords, w.uniformLoads),
		w.stringSet("Go keywords, in Go source", goKeywords, func([]string) map[string][]string {
			return map[string][]string{"mix": words(filepath.Join(src, "go"))}
		}),
		w.stringSet("C keywords", fileKeys(filepath.Join(w.root, "testdata/keys/c-keywords.txt")), w.uniformLoads),
		w.stringSet("SQL keywords", sql, w.uniformLoads),
		w.stringSet("HTTP headers", headers, w.uniformLoads),
		w.stringSet("system constants", matches(filepath.Join(src, "syscall/zerrors_linux_amd64.go"), `(?m)^\t([A-Z]\w+) +=`), w.uniformLoads),
		w.stringSet("HTML entities", matches(filepath.Join(src, "html/entity.go"), `"(\w+);":`), w.uniformLoads),
		w.stringSet("Go file paths", func() ([]string, error) { return goFiles(src), nil }, w.uniformLoads),
		w.stringSet("Go identifiers", func() ([]string, error) { return distinct(words(src)), nil }, w.uniformLoads),
		w.stringSet("200-byte keys", randomStrings(1000, 200, 200), w.uniformLoads),
		w.stringSet("100,000 random keys", randomStrings(100_000, 4, 20), w.uniformLoads),
		w.stringSet("a million random keys", randomStrings(1_000_000, 4, 20), w.uniformLoads),
		w.foldedSet("SQL keywords, any case", sql),
		w.foldedSet("HTTP headers, any case", headers),
		w.integerSet("200 integers below 1,000", 200, 1000),
		w.integerSet("5,000 integers", 5000, 1<<62),
		w.integerSet("100,000 integers below a million", 100_000, 1_000_000),
		w.integerSet("100,000 integers", 100_000, 1<<62),
	}
}

func (w *workshop) fileSet(path string) set {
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

func matches(path, pattern string) source {
	return func() (keys []string, err error) {
		text, err := os.ReadFile(path)
		for _, m := range regexp.MustCompile(pattern).FindAllSubmatch(text, -1) {
			keys = append(keys, string(m[1]))
		}
		return distinct(keys), err
	}
}

// goFiles lists the Go files below dir, passing over test data and what cannot be read.
func goFiles(dir string) (paths []string) {
	_ = fs.WalkDir(os.DirFS(dir), ".", func(path string, _ fs.DirEntry, _ error) error {
		if strings.HasSuffix(path, ".go") && !strings.Contains(path, "testdata/") {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

// words returns the names and keywords in the Go files below dir, as a lexer meets them.
func words(dir string) (all []string) {
	for _, path := range goFiles(dir) {
		text, _ := os.ReadFile(filepath.Join(dir, path))
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
		for kind, word := token.ILLEGAL, ""; kind != token.EOF; _, kind, word = s.Scan() {
			if kind == token.IDENT || kind.IsKeyword() {
				all = append(all, word)
			}
		}
	}
	return all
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
