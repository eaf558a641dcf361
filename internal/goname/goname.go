// Package goname recognizes names in Go source without parsing it.
package goname

import (
	"go/scanner"
	"go/token"
	"strings"
)

// Is reports whether src is an identifier, with or without a package, such as IF or token.IF.
func Is(src string) bool {
	first, second, qualified := strings.Cut(src, ".")
	if !qualified {
		return token.IsIdentifier(src)
	}
	return token.IsIdentifier(first) && token.IsIdentifier(second)
}

// Used returns the identifiers that src uses, other than in selectors and as the names of imports.
// For f(x, token.IF), those are f and x.
func Used(src []byte) map[string]bool {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(src))
	s.Init(file, src, nil, 0)

	used := map[string]bool{}
	previous := token.ILLEGAL
	candidate := "" // the previous token, if it is an identifier that follows no period
	for previous != token.EOF {
		_, current, text := s.Scan()

		// A period follows the first half of a selector, and a string follows the name of an import.
		if candidate != "" && current != token.PERIOD && current != token.STRING {
			used[candidate] = true
		}

		candidate = ""
		if current == token.IDENT && previous != token.PERIOD {
			candidate = text
		}
		previous = current
	}
	return used
}
