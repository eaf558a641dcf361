package codegen

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"

	"github.com/dave/jennifer/jen"
)

// A blob is a string constant of packed data. Blobs bypass jennifer, whose
// formatter would spend seconds and several copies on lines it cannot improve.
type blob struct {
	opening string // the source up to the first quote
	data    []byte
}

// declareBlob declares a constant and returns its identifier.
func (p printer) declareBlob(part, about string, data []byte) jen.Code {
	p.blobs = append(p.blobs, blob{fmt.Sprintf("\n// %[1]s holds %[2]s.\nconst %[1]s = \"", p.name(part), about), data})
	p.bytes += len(data)
	return p.id(part)
}

// declareNumbers declares a blob of n numbers, each in as few bytes as the greatest needs.
// The accessor gives a uint64.
func (p printer) declareNumbers(part, about string, n int, number func(i int) uint64) accessor {
	var greatest uint64
	for i := range n {
		greatest = max(greatest, number(i))
	}
	width := widthFor(greatest)
	data := make([]byte, 0, width*n+8)
	for i := range n {
		data = appendWord(data, width, number(i))
	}
	// The last load needs room too.
	id := p.declareBlob(part, about+", in "+count(width, "byte")+" each", appendWord(data, loadWidth(width)-width, 0))
	return func(i jen.Code) *jen.Statement { return p.loadField(width, id, nth(width, i)) }
}

func widthFor(greatest uint64) int { return max(1, (bits.Len64(greatest)+7)/8) }

// loadWidth returns the size of the smallest load that holds so many bytes.
func loadWidth(width int) int {
	switch {
	case width == 1:
		return 1
	case width <= 4:
		return 4
	}
	return 8
}

// loadField returns an expression for a number of any width up to 8 bytes.
func (p printer) loadField(width int, src, at jen.Code) *jen.Statement {
	load := p.load(loadWidth(width), src, at)
	if width < loadWidth(width) {
		load.Op("&").Add(hex(1<<(8*width) - 1))
	}
	return load
}

// nth returns the offset of element i among elements of the given width.
func nth(width int, i jen.Code) *jen.Statement {
	if width == 1 {
		return jen.Uint().Call(i)
	}
	return jen.Lit(width).Op("*").Uint().Call(i)
}

// appendWord appends the low bytes of w, little-endian.
func appendWord(data []byte, width int, w uint64) []byte {
	var b [8]byte
	binary.LittleEndian.PutUint64(b[:], w)
	return append(data, b[:width]...)
}

// appendBlobs appends the declarations of the blobs to src.
func appendBlobs(src []byte, blobs []blob) []byte {
	// Each spelling is copied as four bytes, of which only the first few count.
	var spellings [256][4]byte
	var lengths [256]uint8
	for c := range spellings {
		spelling := fmt.Sprintf(`\x%02x`, c)
		if ' ' <= c && c <= '~' && c != '"' && c != '\\' {
			spelling = string(rune(c))
		}
		lengths[c] = uint8(copy(spellings[c][:], spelling))
	}
	size := 4
	for _, b := range blobs {
		size += len(b.opening) + 2
		for _, c := range b.data {
			size += int(lengths[c])
		}
	}
	src = slices.Grow(src, size)
	for _, b := range blobs {
		src = append(src, b.opening...)
		at := len(src)
		for _, c := range b.data {
			*(*[4]byte)(src[at : at+4]) = spellings[c]
			at += int(lengths[c])
		}
		src = append(src[:at], "\"\n"...)
	}
	return src
}
