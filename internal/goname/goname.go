// Package goname recognizes names in Go source without parsing it.
package goname

import (
	"go/scanner"
	"go/token"
	"strings"
)

// Is reports whether src is an identifier, with or without a package.
func Is(src string) bool {
	first, second, qualified := strings.Cut(src, ".")
	return token.IsIdentifier(first) && (!qualified || token.IsIdentifier(second))
}

// Used returns the identifiers that src uses, other than in selectors and as the names of imports.
func Used(src []byte) map[string]bool {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(src)), src, nil, 0)
	found, pending := map[string]bool{}, ""
	for last := token.ILLEGAL; last != token.EOF; {
		_, kind, text := s.Scan()
		if pending != "" && kind != token.PERIOD && kind != token.STRING {
			found[pending] = true
		}
		if pending = ""; kind == token.IDENT && last != token.PERIOD {
			pending = text
		}
		last = kind
	}
	return found
}
