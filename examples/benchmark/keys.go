package main

import (
	"go/token"
	"go/types"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
)

// A source makes string keys.
type source func() ([]string, error)

func fileKeys(path string) source {
	return func() ([]string, error) {
		text, err := os.ReadFile(path)
		return distinct(strings.FieldsFunc(string(text), func(c rune) bool { return c == '\n' || c == '\r' })), err
	}
}

func lowered(keys source) source {
	return func() ([]string, error) {
		all, err := keys()
		for i, key := range all {
			all[i] = strings.ToLower(key)
		}
		return distinct(all), err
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
