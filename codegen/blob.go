package codegen

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// A blob is a string constant of packed data. Blobs bypass jennifer, whose
// formatter would spend seconds and several copies on lines it cannot improve.
type blob struct {
	opening string // the source up to the first quote
	data    []byte
}

// declareBlob declares a constant.
func (p printer) declareBlob(part, about string, data []byte) text {
	p.blobs = append(p.blobs, blob{fmt.Sprintf("\n// %[1]s holds %[2]s.\nconst %[1]s = \"", p.name(part), about), data})
	return text{p.name(part), stringText}
}

// packedNumbers are unsigned numbers that lie end to end, in little-endian order.
type packedNumbers struct {
	width int // of each, in bytes
	data  []byte
}

// packNumbers gives each of n numbers as many bytes as the greatest needs, and at least minWidth.
func packNumbers(n, minWidth int, number func(i int) uint64) packedNumbers {
	var greatest uint64
	for i := range n {
		greatest = max(greatest, number(i))
	}
	width := max(minWidth, widthFor(greatest))
	data := make([]byte, 0, width*n+8)
	for i := range n {
		data = appendWord(data, width, number(i))
	}
	// The last load may be wider than its number.
	return packedNumbers{width, appendWord(data, loadWidth(width)-width, 0)}
}

func (p printer) declareNumbers(part, about string, numbers packedNumbers) accessor {
	blob := p.declareBlob(part, about+", in "+count(numbers.width, "byte")+" each", numbers.data)
	return func(i expr) expr {
		return p.loadField(numbers.width, blob, i.as("uint64").times(uint64(numbers.width)))
	}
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
