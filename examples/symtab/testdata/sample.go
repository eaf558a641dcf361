// Package sample has names that hide others, and four that do not exist.
package sample

import (
	"io"
	. "math"
	str "strings"
	"unicode/utf8"
)

type pair[K comparable, error any] struct {
	io  io.Reader
	len error
}

func (p *pair[K, byte]) first(byte) (utf8 int) {
	return len(str.Fields("")) + utf8
}

func hide(io io.Reader, b []byte) (err error) {
	_, err = io.Read(b)
	for _, utf8 := range utf8.AppendRune(nil, utf8.RuneError) {
		_ = utf8
	}
	if str := str.NewReader(""); str.Len() > MaxInt8 {
		goto cap
	}
cap:
	switch len := any(cap(b)).(type) {
	case int:
		return func() error { _ = len; return nil }()
	}
	return later(pair[int, int]{io: io, len: len(b)})
}

func later(any) error {
	_ = str.Splat
	_ = str.explode
	_ = lenn
	{
		inner := true
		_ = inner
	}
	_ = inner
	return io.EOF
}
