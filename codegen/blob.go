package codegen

import (
	"encoding/binary"
	"fmt"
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
func (f *file) declareBlob(name, about string, data []byte) jen.Code {
	f.blobs = append(f.blobs, blob{fmt.Sprintf("\n// %[1]s holds %[2]s.\nconst %[1]s = \"", f.name(name), about), data})
	f.bytes += len(data)
	return f.id(name)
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
