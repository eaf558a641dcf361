package main

import (
	"bytes"
	"iter"
	"strings"
)

//go:generate go tool fksgen -keys keywords.txt -value-type Kind

// Kind is the class of a token.
type Kind int

// The kinds of token. Name is the zero value, which Keywords returns for any other word.
const (
	Name Kind = iota
	Number
	String
	Operator
	Illegal

	// The keywords.
	And
	Else
	False
	For
	Func
	If
	Let
	Nil
	Not
	Or
	Return
	True
	While
)

var kindNames = [...]string{
	Name:     "name",
	Number:   "number",
	String:   "string",
	Operator: "operator",
	Illegal:  "illegal",
}

func (k Kind) String() string {
	if k > Illegal {
		return "keyword"
	}
	return kindNames[k]
}

// A Token is a piece of the source.
type Token struct {
	Kind Kind
	Text []byte
	Line int
}

// Tokens yields the tokens of src. It skips white space, and comments that start with #.
func Tokens(src []byte) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		rest := src
		line := 1
		for len(rest) > 0 {
			switch rest[0] {
			case '\n':
				line++
				rest = rest[1:]
			case ' ', '\t', '\r':
				rest = rest[1:]
			case '#':
				size := span(rest, func(c byte) bool { return c != '\n' })
				rest = rest[size:]
			default:
				kind, size := scan(rest)
				if !yield(Token{Kind: kind, Text: rest[:size], Line: line}) {
					return
				}
				rest = rest[size:]
			}
		}
	}
}

// scan returns the kind and length of the token at the start of src.
func scan(src []byte) (kind Kind, size int) {
	c := src[0]
	switch {
	case isLetter(c):
		return scanWord(src)
	case isDigit(c):
		return Number, span(src, isDigit)
	case c == '"':
		return scanString(src)
	case isOneOf(c, "=!<>") && bytes.HasPrefix(src[1:], []byte("=")):
		return Operator, 2
	case isOneOf(c, "+-*/=<>(){},"):
		return Operator, 1
	}
	return Illegal, 1
}

// scanWord scans a keyword or a name.
func scanWord(src []byte) (kind Kind, size int) {
	size = span(src, func(c byte) bool { return isLetter(c) || isDigit(c) })
	kind, _ = Keywords.LookupBytes(src[:size]) // Name, if the word is not a keyword
	return kind, size
}

// scanString scans a string, which must end on the line where it starts.
func scanString(src []byte) (kind Kind, size int) {
	end := 1 + span(src[1:], func(c byte) bool { return c != '"' && c != '\n' })
	if end == len(src) || src[end] != '"' {
		return Illegal, end
	}
	return String, end + 1
}

// span returns the number of bytes at the start of src that satisfy f.
func span(src []byte, f func(byte) bool) int {
	n := 0
	for n < len(src) && f(src[n]) {
		n++
	}
	return n
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isOneOf(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }
