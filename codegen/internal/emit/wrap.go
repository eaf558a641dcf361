package emit

import (
	"bytes"
	"go/format"
	"go/scanner"
	"go/token"
	"slices"
	"strconv"
	"strings"
)

// Tools that use bufio.Scanner stop at a line of 64 KiB, so no line may be longer than maxLine.
const maxLine = 32 << 10

// wrapLongLines returns formatted source in which each long line is broken after
// a comma or an operator, and each long string is a sum of shorter ones.
func wrapLongLines(src []byte) ([]byte, error) {
	if !slices.ContainsFunc(bytes.Split(src, []byte("\n")), func(line []byte) bool { return len(line) > maxLine }) {
		return src, nil
	}
	// A line can end with a string of this length, after starting with as much again.
	const half = maxLine/2 - 1<<10
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(src))
	s.Init(file, src, nil, 0)
	var out []byte
	copied, line, lineStart := 0, 0, 0
	for pos, kind, text := s.Scan(); kind != token.EOF; pos, kind, text = s.Scan() {
		at := file.Offset(pos)
		if file.PositionFor(pos, false).Line != line {
			line, lineStart = file.PositionFor(pos, false).Line, at
		}
		if kind == token.STRING && len(text) > half {
			value, _ := strconv.Unquote(text)
			var pieces []string
			for piece := range slices.Chunk([]byte(value), half/4) {
				pieces = append(pieces, strconv.Quote(string(piece)))
			}
			out = append(append(out, src[copied:at]...), "("+strings.Join(pieces, " +\n")+")"...)
			copied = at + len(text)
		} else if (kind == token.COMMA || kind.Precedence() > 0) && at-lineStart > half {
			end := at + len(kind.String())
			out = append(append(out, src[copied:end]...), '\n')
			copied, lineStart = end, end
		}
	}
	return format.Source(append(out, src[copied:]...))
}
