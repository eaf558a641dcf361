// Package naming derives one name from another.
//
// [Table], [File] and [Package] give the default names of a table, its file and its package.
// [Transforms] spells the names of constants as keys, and [Nearest] corrects a mistyped name.
package naming

import (
	"go/token"
	"path/filepath"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Transforms maps each value of -transform to the function that spells a constant's name as a key.
var Transforms = map[string]func(string) string{
	"lower":       strings.ToLower,
	"upper":       strings.ToUpper,
	"snake":       func(name string) string { return joinLower(name, "_") },
	"upper-snake": func(name string) string { return strings.ToUpper(joinLower(name, "_")) },
	"kebab":       func(name string) string { return joinLower(name, "-") },
}

// Table returns the exported identifier for the table of a key file.
// For example, it returns HttpHeaders for http-headers.txt.
func Table(path string) string {
	stem := filepath.Base(path)
	if ext := filepath.Ext(stem); ext != stem {
		stem = strings.TrimSuffix(stem, ext)
	}

	// macOS stores an accent apart from its letter, and the accent alone would count as a separator.
	stem = norm.NFC.String(stem)

	name := ""
	for _, word := range strings.FieldsFunc(stem, isSeparator) {
		name += capitalize(word)
	}
	if !token.IsExported(name) {
		return "Keys" + name
	}
	return name
}

func capitalize(word string) string {
	runes := []rune(word)
	runes[0] = unicode.ToUpper(runes[0])
	return string(runes)
}

// File returns the name of a table's file, without ".go". The name never starts with an underscore
// or ends in the name of a system, so every build includes the file.
func File(table string) string {
	if stem := joinLower(table, "_"); stem != "" {
		return stem + "_fks"
	}
	return "keys_fks"
}

// Package returns the package name for a directory that holds no Go files.
// For example, it returns mylexer for My-Lexer.
func Package(dir string) string {
	parts := strings.FieldsFunc(filepath.Base(dir), func(c rune) bool {
		return c != '_' && isSeparator(c)
	})
	name := strings.ToLower(strings.Join(parts, ""))
	if !token.IsIdentifier(name) || name == "_" {
		return "main"
	}
	return name
}

func isSeparator(c rune) bool {
	return !unicode.IsLetter(c) && !unicode.IsDigit(c)
}

// joinLower returns the words of a name in lower case, with a separator between them.
func joinLower(name, separator string) string {
	return strings.ToLower(strings.Join(splitWords(name), separator))
}

// splitWords splits a name at separators and changes of case, as in MAX|SIZE, HTTP|Server and Utf8|Rune.
func splitWords(name string) []string {
	var words []string
	for _, field := range strings.FieldsFunc(name, isSeparator) {
		runes := []rune(field)
		start := 0
		for i := 1; i < len(runes); i++ {
			if startsWord(runes, i) {
				words = append(words, string(runes[start:i]))
				start = i
			}
		}
		words = append(words, string(runes[start:]))
	}
	return words
}

// startsWord reports whether runes[i], which is not the first rune, starts a word.
func startsWord(runes []rune, i int) bool {
	if !unicode.IsUpper(runes[i]) {
		return false
	}
	if !unicode.IsUpper(runes[i-1]) {
		return true
	}

	// The last of several capitals starts a word if lower case follows, as in HTTP|Server.
	// A lone s is a plural, as in IDs.
	rest := runes[i+1:]
	if !startsLower(rest) {
		return false
	}
	isPlural := rest[0] == 's' && !startsLower(rest[1:])
	return !isPlural
}

func startsLower(runes []rune) bool {
	return len(runes) > 0 && unicode.IsLower(runes[0])
}
