package main

import (
	"errors"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/examples/benchmark/internal/race"
)

// This file makes loads of real text: its words in order, as a lexer meets them.

// mostWords keeps a round on a large text short.
const mostWords = 1 << 19

func (w *workshop) textSet(name string, keySource, text source, ignoreCase folding) set {
	return set{name, func() (result, error) {
		keys, errKeys := keySource()
		words, errText := text()
		if len(keys) == 0 || len(words) == 0 {
			return result{}, errors.Join(errKeys, errText, errors.New("no keys, or no words in the text"))
		}
		keys, words = distinct(keys), words[:min(len(words), mostWords)]
		hits, index, lower := 0, race.Index(keys), race.LowerIndex(keys)
		for _, word := range words {
			_, isKey := index[word]
			if _, folded := lower[strings.ToLower(word)]; isKey || folded && ignoreCase != exact {
				hits++
			}
		}
		r, err := raceKeys(w, keys, map[string][]string{textLoad: words}, ignoreCase)
		r.hitShare = float64(hits) / float64(len(words))
		return r, err
	}}
}

// files lists the files below dir that end in suffix, passing over test data and what cannot be read.
func files(dir, suffix string) (paths []string) {
	_ = fs.WalkDir(os.DirFS(dir), ".", func(path string, _ fs.DirEntry, _ error) error {
		if strings.HasSuffix(path, suffix) && !strings.Contains(path, "testdata/") {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

func readAll(dir, suffix string) (texts []string) {
	for _, path := range files(dir, suffix) {
		text, _ := os.ReadFile(filepath.Join(dir, path))
		texts = append(texts, string(text))
	}
	return texts
}

// goWords returns the names and keywords in the Go files below dir.
func goWords(dir string) (words []string) {
	for _, text := range readAll(dir, ".go") {
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile("", -1, len(text)), []byte(text), nil, 0)
		for kind, word := token.ILLEGAL, ""; kind != token.EOF; _, kind, word = s.Scan() {
			if kind == token.IDENT || kind.IsKeyword() {
				words = append(words, word)
			}
		}
	}
	return words
}

// htmlNames returns the names of the tags and attributes in the pages below dir.
func htmlNames(dir string) source {
	tag, name := regexp.MustCompile(`</?[a-zA-Z][^<>]*>`), regexp.MustCompile(`(?:^</?|\s)([\w-]+)(?:="[^"]*")?`)
	return func() (words []string, _ error) {
		for _, text := range readAll(dir, ".html") {
			for _, element := range tag.FindAllString(text, -1) {
				for _, m := range name.FindAllStringSubmatch(element, -1) {
					words = append(words, m[1])
				}
			}
		}
		return words, nil
	}
}

// assemblyWords returns the instructions, registers and labels in the x86 assembly below dir.
func assemblyWords(dir string) source {
	comment, word := regexp.MustCompile(`//.*|(?s)/\*.*?\*/`), regexp.MustCompile(`\b[A-Za-z_]\w*`)
	return func() (words []string, _ error) {
		for _, text := range readAll(dir, "_amd64.s") {
			words = append(words, word.FindAllString(comment.ReplaceAllString(text, ""), -1)...)
		}
		return words, nil
	}
}
