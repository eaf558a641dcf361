package emit

import (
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

// appendBlobs appends the declarations of the blobs to src.
func appendBlobs(src []byte, blobs []blob) []byte {
	const lineBreak, width = "\" +\n\t\"", maxLine - 16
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
		size += len(b.opening) + 2 + len(lineBreak)
		for _, c := range b.data {
			size += int(lengths[c])
		}
	}
	src = slices.Grow(src, size+size/width*len(lineBreak))
	for _, b := range blobs {
		lineEnd := len(src) + width
		src = append(src, b.opening...)
		at := len(src)
		for _, c := range b.data {
			if at > lineEnd {
				at += copy(src[at:cap(src)], lineBreak)
				lineEnd = at + width
			}
			*(*[4]byte)(src[at : at+4]) = spellings[c]
			at += int(lengths[c])
		}
		src = append(src[:at], "\"\n"...)
	}
	return src
}
