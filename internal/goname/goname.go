// Package goname tells a name in Go source from other expressions.
package goname

import (
	"go/token"
	"strings"
)

// Is reports whether src is an identifier, with or without a package.
func Is(src string) bool {
	first, second, qualified := strings.Cut(src, ".")
	return token.IsIdentifier(first) && (!qualified || token.IsIdentifier(second))
}
