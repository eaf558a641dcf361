package plan

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Records are packed data. They all have the same fields, and lie end to end.
type Records struct {
	Size   int // the size of each record, in bytes
	Fields []Field
	Data   []byte // nil if there are no records
}

// A Field is an unsigned number in a record. To read it, load Width bytes at Offset in little-endian
// order, shift them right by Shift, and keep the low Bits.
//
//	8*Width      Shift+Bits     Shift         0
//	+------------+--------------+-------------+
//	|            |    field     |             |
//	+------------+--------------+-------------+
type Field struct{ Offset, Width, Shift, Bits int }

// LoadedSize returns how many bytes the loads from one record cover. That may be more than its size,
// because a field of 3 bytes is read with a load of 4.
func (r Records) LoadedSize() int {
	size := 0
	for _, f := range r.Fields {
		size = max(size, f.Offset+f.Width)
	}
	return size
}

func (r Records) hasWideField() bool {
	return slices.ContainsFunc(r.Fields, func(f Field) bool { return f.Width > 2 })
}

// byteField returns a field of whole bytes.
func byteField(offset, size int) Field {
	return Field{Offset: offset, Width: loadWidth(size), Bits: 8 * size}
}

// byteFields lays out fields one after another. The sizes are in bytes.
func byteFields(sizes ...int) Records {
	var r Records
	for _, size := range sizes {
		r.Fields = append(r.Fields, byteField(r.Size, size))
		r.Size += size
	}
	return r
}

// bitFields lays out fields in one number, from the lowest bit upwards. The sizes are in bits. The
// last field also gets the bits that are left over in the last byte.
func bitFields(sizes ...int) Records {
	total := 0
	for _, size := range sizes {
		total += size
	}
	r := Records{Size: (total + 7) / 8}

	shift := 0
	for _, size := range sizes {
		r.Fields = append(r.Fields, Field{Width: loadWidth(r.Size), Shift: shift, Bits: size})
		shift += size
	}
	r.Fields[len(sizes)-1].Bits += 8*r.Size - total
	return r
}

// An appendFunc appends the numbers of element i to a slice, so that one slice serves all elements.
type appendFunc func(numbers []uint64, i int) []uint64

// filled returns n records with the layout of r. appendFields gives a number for each field.
func (r Records) filled(n int, appendFields appendFunc) Records {
	// Every field is written as 8 bytes, so the last record needs room after it.
	data := make([]byte, n*r.Size+8)
	var numbers []uint64
	for i := range n {
		numbers = appendFields(numbers[:0], i)
		for j, f := range r.Fields {
			at := data[i*r.Size+f.Offset:]
			before := binary.LittleEndian.Uint64(at)
			binary.LittleEndian.PutUint64(at, before|numbers[j]<<f.Shift)
		}
	}

	lastSize := max(r.Size, r.LoadedSize())
	r.Data = data[:(n-1)*r.Size+lastSize]
	return r
}

// packNumbers returns a record for each of n numbers, with as many bytes as the greatest needs.
func packNumbers(n int, number func(i int) uint64) Records {
	var greatest uint64
	for i := range n {
		greatest = max(greatest, number(i))
	}
	layout := byteFields(bytesFor(greatest))
	return layout.filled(n, func(numbers []uint64, i int) []uint64 { return append(numbers, number(i)) })
}

// packSlice is like packNumbers for the numbers in a slice.
func packSlice[T int | uint32 | uint64](numbers []T) Records {
	return packNumbers(len(numbers), func(i int) uint64 { return uint64(numbers[i]) })
}

// number returns number i of the records that packNumbers has made.
func (r Records) number(i int) uint64 {
	var bytes [8]byte
	copy(bytes[:r.Size], r.Data[i*r.Size:])
	return binary.LittleEndian.Uint64(bytes[:])
}

// bytesFor returns how many bytes n needs, which is at least 1.
func bytesFor(n uint64) int {
	return max(1, (bits.Len64(n)+7)/8)
}

// loadWidth returns the width of the smallest load that holds size bytes: 1, 2, 4 or 8.
func loadWidth(size int) int {
	return 1 << bits.Len(uint(size-1))
}
