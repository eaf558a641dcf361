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

const (
	// Tools that use bufio.Scanner stop at a line of 64 KiB, so no line may be longer than maxLine.
	maxLine = 32 << 10

	// A line can end with a string of halfLine bytes, after starting with as many again.
	halfLine = maxLine/2 - 1<<10
)

// wrapLongLines returns formatted source in which each long line is broken after a comma or an operator,
// and each long string is a sum of shorter strings.
func wrapLongLines(src []byte) ([]byte, error) {
	if !hasLongLine(src) {
		return src, nil
	}

	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(src))
	s.Init(file, src, nil, 0)

	var out []byte
	copied := 0    // out holds src[:copied], with its changes
	line := 0      // the line of the last token
	lineStart := 0 // the offset in src where the last line of out starts
	for {
		pos, kind, text := s.Scan()
		if kind == token.EOF {
			break
		}
		at := file.Offset(pos)
		if tokenLine := file.PositionFor(pos, false).Line; tokenLine != line {
			line = tokenLine
			lineStart = at
		}

		canEndLine := kind == token.COMMA || kind.Precedence() > 0
		switch {
		case kind == token.STRING && len(text) > halfLine:
			out = append(out, src[copied:at]...)
			out = append(out, splitString(text)...)
			copied = at + len(text)
		case canEndLine && at-lineStart > halfLine:
			end := at + len(kind.String())
			out = append(out, src[copied:end]...)
			out = append(out, '\n')
			copied = end
			lineStart = end
		}
	}
	out = append(out, src[copied:]...)
	return format.Source(out)
}

func hasLongLine(src []byte) bool {
	for line := range bytes.SplitSeq(src, []byte("\n")) {
		if len(line) > maxLine {
			return true
		}
	}
	return false
}

// splitString returns a string literal as a sum with a line for each piece.
func splitString(literal string) string {
	const pieceSize = halfLine / 4 // a byte may be spelled with four

	value, _ := strconv.Unquote(literal) // the formatter has accepted it
	var pieces []string
	for piece := range slices.Chunk([]byte(value), pieceSize) {
		pieces = append(pieces, strconv.Quote(string(piece)))
	}
	return "(" + strings.Join(pieces, " +\n") + ")"
}
