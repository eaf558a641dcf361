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
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/examples/benchmark/internal/race"
)

// This file makes loads from real text. Such a load has the words in order, as a lexer meets them.

// maxWords keeps a round on a large text short.
const maxWords = 1 << 19

// textSet returns a set whose queries are the words of a text.
func (w *workshop) textSet(name string, keySource, text source, ignoreCase folding) set {
	return set{name, func() (result, error) {
		keys, keysErr := keySource()
		words, textErr := text()
		if len(keys) == 0 || len(words) == 0 {
			return result{}, errors.Join(keysErr, textErr, errors.New("no keys, or no words in the text"))
		}
		keys = distinct(keys)
		words = words[:min(len(words), maxWords)]

		r, err := raceKeys(w, keys, loads[string]{textLoad: words}, ignoreCase)
		if err != nil {
			return result{}, err
		}
		r.hitShare = hitShare(keys, words, ignoreCase)
		return r, nil
	}}
}

// hitShare returns the share of the words that are keys.
func hitShare(keys, words []string, ignoreCase folding) float64 {
	if ignoreCase != exact {
		keys = toLower(keys)
		words = toLower(words)
	}
	index := race.Index(keys)

	hits := 0
	for _, word := range words {
		if _, isKey := index[word]; isKey {
			hits++
		}
	}
	return float64(hits) / float64(len(words))
}

// files lists the files below dir whose names end in suffix. It skips test data, and directories
// that it cannot read.
func files(dir, suffix string) []string {
	var paths []string
	_ = fs.WalkDir(os.DirFS(dir), ".", func(path string, _ fs.DirEntry, _ error) error {
		if strings.HasSuffix(path, suffix) && !strings.Contains(path, "testdata/") {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

// readAll returns the text of each file that [files] lists. A file that cannot be read is empty.
func readAll(dir, suffix string) []string {
	var texts []string
	for _, path := range files(dir, suffix) {
		text, _ := os.ReadFile(filepath.Join(dir, path))
		texts = append(texts, string(text))
	}
	return texts
}

// goTokens returns the text of the wanted tokens in the Go files below dir.
func goTokens(dir string, wanted func(token.Token) bool) []string {
	var words []string
	for _, text := range readAll(dir, ".go") {
		file := token.NewFileSet().AddFile("", -1, len(text))
		var s scanner.Scanner
		s.Init(file, []byte(text), nil, scanner.ScanComments)

		for {
			_, kind, word := s.Scan()
			if kind == token.EOF {
				break
			}
			if wanted(kind) {
				words = append(words, word)
			}
		}
	}
	return words
}

// goSource returns the names and keywords in the Go files below dir.
func goSource(dir string) source {
	isWord := func(t token.Token) bool { return t == token.IDENT || t.IsKeyword() }
	return func() ([]string, error) {
		return goTokens(dir, isWord), nil
	}
}

// commentWords returns the words of the comments in the Go files below dir.
func commentWords(dir string) source {
	isComment := func(t token.Token) bool { return t == token.COMMENT }
	isNotLetter := func(r rune) bool { return !unicode.IsLetter(r) }

	return func() ([]string, error) {
		var words []string
		for _, comment := range goTokens(dir, isComment) {
			words = append(words, strings.FieldsFunc(comment, isNotLetter)...)
		}
		return words, nil
	}
}

// packagePaths returns the directory of each Go file below dir.
func packagePaths(dir string) source {
	return func() ([]string, error) {
		var paths []string
		for _, file := range files(dir, ".go") {
			paths = append(paths, path.Dir(file))
		}
		return paths, nil
	}
}

// importPaths returns the paths that the Go files below dir import.
func importPaths(dir string) source {
	return func() ([]string, error) {
		var paths []string
		for _, text := range readAll(dir, ".go") {
			// After a syntax error, the file still has the imports that came before the error.
			file, _ := parser.ParseFile(token.NewFileSet(), "", text, parser.ImportsOnly)
			for _, spec := range file.Imports {
				paths = append(paths, strings.Trim(spec.Path.Value, `"`))
			}
		}
		return paths, nil
	}
}

var (
	htmlTag  = regexp.MustCompile(`</?[a-zA-Z][^<>]*>`)
	htmlName = regexp.MustCompile(`(?:^</?|\s)([\w-]+)(?:="[^"]*")?`) // the group is the name
)

// htmlNames returns the names of the tags and attributes in the pages below dir.
func htmlNames(dir string) source {
	return func() ([]string, error) {
		var names []string
		for _, text := range readAll(dir, ".html") {
			for _, tag := range htmlTag.FindAllString(text, -1) {
				for _, match := range htmlName.FindAllStringSubmatch(tag, -1) {
					names = append(names, match[1])
				}
			}
		}
		return names, nil
	}
}

var (
	assemblyComment = regexp.MustCompile(`//.*|(?s)/\*.*?\*/`)
	assemblyWord    = regexp.MustCompile(`\b[A-Za-z_]\w*`)
)

// assemblyWords returns the instructions, registers and labels in the x86 assembly below dir.
func assemblyWords(dir string) source {
	return func() ([]string, error) {
		var words []string
		for _, text := range readAll(dir, "_amd64.s") {
			code := assemblyComment.ReplaceAllString(text, "")
			words = append(words, assemblyWord.FindAllString(code, -1)...)
		}
		return words, nil
	}
}
