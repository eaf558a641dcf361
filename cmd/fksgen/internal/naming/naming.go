// Package naming turns file names into identifiers, and identifiers into keys
// and file names.
package naming

import (
	"go/token"
	"path/filepath"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Transforms holds the ways to respell a constant's name as a key.
var Transforms = map[string]func(string) string{
	"lower":       strings.ToLower,
	"upper":       strings.ToUpper,
	"snake":       func(name string) string { return joinLower(name, "_") },
	"upper-snake": func(name string) string { return strings.ToUpper(joinLower(name, "_")) },
	"kebab":       func(name string) string { return joinLower(name, "-") },
}

// Table returns the exported identifier for the table of a key file.
func Table(path string) string {
	base := filepath.Base(path)
	if ext := filepath.Ext(base); ext != base {
		base = strings.TrimSuffix(base, ext)
	}
	var name strings.Builder
	for _, word := range fields(base) {
		runes := []rune(word)
		runes[0] = unicode.ToUpper(runes[0])
		name.WriteString(string(runes))
	}
	if !token.IsExported(name.String()) {
		return "Keys" + name.String()
	}
	return name.String()
}

// File returns the name of a table's file, without ".go". It never starts with
// an underscore or ends in a system's name, so every build includes it.
func File(table string) string {
	if stem := joinLower(table, "_"); stem != "" {
		return stem + "_fks"
	}
	return "keys_fks"
}

// Package returns the package name for a directory that holds no Go files.
func Package(dir string) string {
	name := strings.ToLower(strings.Join(strings.FieldsFunc(filepath.Base(dir), func(c rune) bool {
		return c != '_' && isSeparator(c)
	}), ""))
	if !token.IsIdentifier(name) || name == "_" {
		return "main"
	}
	return name
}

func isSeparator(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }

// fields splits text at all but letters and digits. macOS stores an accent
// apart from its letter, and only together are they a letter.
func fields(text string) []string { return strings.FieldsFunc(norm.NFC.String(text), isSeparator) }

// joinLower splits a name into words, as in HTTP|Server and Utf8|Rune, and
// joins them in lower case.
func joinLower(name, separator string) string {
	var words []string
	for _, field := range strings.FieldsFunc(name, isSeparator) {
		runes, start := []rune(field), 0
		for i := 1; i < len(runes); i++ {
			// The s of IDs starts no word.
			lowerNext := i+1 < len(runes) && unicode.IsLower(runes[i+1]) &&
				(runes[i+1] != 's' || i+2 < len(runes) && unicode.IsLower(runes[i+2]))
			if unicode.IsUpper(runes[i]) && (!unicode.IsUpper(runes[i-1]) || lowerNext) {
				words, start = append(words, string(runes[start:i])), i
			}
		}
		words = append(words, string(runes[start:]))
	}
	return strings.ToLower(strings.Join(words, separator))
}
