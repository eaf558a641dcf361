package main

import (
	"errors"
	"go/parser"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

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

// files lists the files below dir that end in suffix, skipping test data and what cannot be read.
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

// goTokens returns the text of the tokens of some kinds, in the Go files below dir.
func goTokens(dir string, wanted func(token.Token) bool) (words []string) {
	for _, text := range readAll(dir, ".go") {
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile("", -1, len(text)), []byte(text), nil, scanner.ScanComments)
		for kind, word := token.ILLEGAL, ""; kind != token.EOF; _, kind, word = s.Scan() {
			if wanted(kind) {
				words = append(words, word)
			}
		}
	}
	return words
}

// goSource returns the names and keywords in the Go files below dir.
func goSource(dir string) source {
	return func() ([]string, error) {
		return goTokens(dir, func(t token.Token) bool { return t == token.IDENT || t.IsKeyword() }), nil
	}
}

// commentWords returns the words of the comments in the Go files below dir.
func commentWords(dir string) source {
	return func() (words []string, _ error) {
		for _, comment := range goTokens(dir, func(t token.Token) bool { return t == token.COMMENT }) {
			words = slices.AppendSeq(words, strings.FieldsFuncSeq(comment, func(r rune) bool { return !unicode.IsLetter(r) }))
		}
		return words, nil
	}
}

// packagePaths returns the directories below dir that hold Go files.
func packagePaths(dir string) source {
	return func() (paths []string, _ error) {
		for _, file := range files(dir, ".go") {
			paths = append(paths, path.Dir(file))
		}
		return paths, nil
	}
}

// importPaths returns the paths that the Go files below dir import.
func importPaths(dir string) source {
	return func() (paths []string, _ error) {
		for _, text := range readAll(dir, ".go") {
			file, _ := parser.ParseFile(token.NewFileSet(), "", text, parser.ImportsOnly)
			for _, spec := range file.Imports {
				paths = append(paths, strings.Trim(spec.Path.Value, `"`))
			}
		}
		return paths, nil
	}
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
