package main

import (
	"go/token"
	"go/types"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
)

// A source returns a list of words, for use as keys or as queries. It does no work until it is called.
type source func() ([]string, error)

// fileKeys returns the distinct lines of a file.
func fileKeys(path string) source {
	return func() ([]string, error) {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		lines := strings.FieldsFunc(string(text), func(c rune) bool { return c == '\n' || c == '\r' })
		return distinct(lines), nil
	}
}

// lowered returns the distinct words of another source, in lower case.
func lowered(original source) source {
	return func() ([]string, error) {
		words, err := original()
		if err != nil {
			return nil, err
		}
		return distinct(toLower(words)), nil
	}
}

func toLower(words []string) []string {
	var lower []string
	for _, word := range words {
		lower = append(lower, strings.ToLower(word))
	}
	return lower
}

func goKeywords() ([]string, error) {
	var keywords []string
	for t := token.BREAK; t.IsKeyword(); t++ {
		keywords = append(keywords, t.String())
	}
	return keywords, nil
}

func predeclared() ([]string, error) {
	return types.Universe.Names(), nil
}

// matches returns each match of a pattern in a file. If the pattern has a group, it returns the group.
func matches(path, pattern string) source {
	return func() ([]string, error) {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		re, err := regexp.Compile(pattern)
		if err != nil {
			return nil, err
		}

		group := min(re.NumSubexp(), 1)
		var words []string
		for _, match := range re.FindAllStringSubmatch(string(text), -1) {
			words = append(words, match[group])
		}
		return words, nil
	}
}

// distinct returns the first occurrence of each word.
func distinct(words []string) []string {
	var first []string
	seen := map[string]bool{}
	for _, word := range words {
		if !seen[word] {
			seen[word] = true
			first = append(first, word)
		}
	}
	return first
}

// randomStrings returns n strings of lower-case letters, with lengths from shortest to longest.
func randomStrings(n, shortest, longest int) source {
	randomString := func(rng *rand.Rand) string {
		length := shortest + rng.IntN(longest-shortest+1)
		letters := make([]byte, length)
		for i := range letters {
			letters[i] = 'a' + byte(rng.IntN(26))
		}
		return string(letters)
	}
	return func() ([]string, error) {
		return drawKeys(n, randomString), nil
	}
}

// drawKeys calls random until it has n distinct keys. The keys are the same in every run.
func drawKeys[K key](n int, random func(*rand.Rand) K) []K {
	rng := rand.New(rand.NewPCG(1, 1))

	var keys []K
	seen := map[K]bool{}
	for len(keys) < n {
		k := random(rng)
		if !seen[k] {
			seen[k] = true
			keys = append(keys, k)
		}
	}
	return keys
}
