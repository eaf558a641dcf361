package main

import (
	"bytes"
	"iter"
)

//go:generate go tool fksgen -keys keywords.txt -value-type Kind

// Kind is the class of a token.
type Kind int

// The kinds of token. Name is the zero value, which Keywords gives on a miss.
const (
	Name Kind = iota
	Number
	String
	Operator
	Illegal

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

func (k Kind) String() string {
	if k > Illegal {
		return "keyword"
	}
	return [...]string{"name", "number", "string", "operator", "illegal"}[k]
}

// A Token is a piece of the source.
type Token struct {
	Kind Kind
	Text []byte
	Line int
}

// Tokens yields the tokens of src, passing over blanks and # comments.
func Tokens(src []byte) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for rest, line := src, 1; len(rest) > 0; {
			switch rest[0] {
			case '\n':
				line++
				fallthrough
			case ' ', '\t', '\r':
				rest = rest[1:]
			case '#':
				rest = rest[span(rest, func(c byte) bool { return c != '\n' }):]
			default:
				kind, size := scan(rest)
				if !yield(Token{kind, rest[:size], line}) {
					return
				}
				rest = rest[size:]
			}
		}
	}
}

// scan returns the kind and length of the token at the start of src.
func scan(src []byte) (Kind, int) {
	switch c := src[0]; {
	case isLetter(c):
		size := span(src, func(c byte) bool { return isLetter(c) || isDigit(c) })
		kind, _ := Keywords.LookupBytes(src[:size])
		return kind, size
	case isDigit(c):
		return Number, span(src, isDigit)
	case c == '"':
		size := 1 + span(src[1:], func(c byte) bool { return c != '"' && c != '\n' })
		if size == len(src) || src[size] != '"' {
			return Illegal, size
		}
		return String, size + 1
	case len(src) > 1 && src[1] == '=' && bytes.IndexByte([]byte("=!<>"), c) >= 0:
		return Operator, 2
	case bytes.IndexByte([]byte("+-*/=<>(){},"), c) >= 0:
		return Operator, 1
	}
	return Illegal, 1
}

// span returns how many bytes at the start of src are ok.
func span(src []byte, ok func(byte) bool) int {
	n := 0
	for n < len(src) && ok(src[n]) {
		n++
	}
	return n
}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
