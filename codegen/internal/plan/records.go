package plan

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Records lie end to end in a string constant, which compiles much faster than an array.
type Records struct {
	Size   int // of each record, in bytes
	Fields []Field
	Data   []byte // nil if there are no records
}

// A Field is an unsigned number in a record. To read it, load Width bytes at
// Offset in little-endian order, shift them right by Shift, and keep the low Bits.
type Field struct{ Offset, Width, Shift, Bits int }

// Span returns how many bytes the loads from one record cover. That may be more than its size.
func (r Records) Span() (span int) {
	for _, f := range r.Fields {
		span = max(span, f.Offset+f.Width)
	}
	return span
}

func (r Records) hasWideField() bool {
	return slices.ContainsFunc(r.Fields, func(f Field) bool { return f.Width > 2 })
}

// byteFields lays out fields of so many bytes, one after another.
func byteFields(sizes ...int) (r Records) {
	for _, size := range sizes {
		r.Fields = append(r.Fields, Field{Offset: r.Size, Width: loadWidth(size), Bits: 8 * size})
		r.Size += size
	}
	return r
}

// bitFields lays out fields of so many bits in one number. The last one gets the bits that are left over.
func bitFields(sizes ...int) (r Records) {
	total := 0
	for _, size := range sizes {
		r.Fields = append(r.Fields, Field{Shift: total, Bits: size})
		total += size
	}
	r.Size = (total + 7) / 8
	r.Fields[len(sizes)-1].Bits += 8*r.Size - total
	for i := range r.Fields {
		r.Fields[i].Width = loadWidth(r.Size)
	}
	return r
}

// filled returns r with n records. fields appends the numbers of record i to its second argument.
func (r Records) filled(n int, fields func(i int, numbers []uint64) []uint64) Records {
	data := make([]byte, n*r.Size+8)
	var numbers []uint64
	for i := range n {
		numbers = fields(i, numbers[:0])
		for j, f := range r.Fields {
			at := data[i*r.Size+f.Offset:]
			binary.LittleEndian.PutUint64(at, binary.LittleEndian.Uint64(at)|numbers[j]<<f.Shift)
		}
	}
	r.Data = data[:(n-1)*r.Size+max(r.Size, r.Span())]
	return r
}

// packNumbers gives each of n numbers as many bytes as the greatest needs.
func packNumbers(n int, number func(i int) uint64) Records {
	var greatest uint64
	for i := range n {
		greatest = max(greatest, number(i))
	}
	return byteFields(bytesFor(greatest)).filled(n, func(i int, numbers []uint64) []uint64 { return append(numbers, number(i)) })
}

func packSlice[T int | uint32 | uint64](numbers []T) Records {
	return packNumbers(len(numbers), func(i int) uint64 { return uint64(numbers[i]) })
}

func bytesFor(n uint64) int { return max(1, (bits.Len64(n)+7)/8) }

// loadWidth returns the size of the smallest load that holds so many bytes.
func loadWidth(size int) int { return 1 << bits.Len(uint(size-1)) }
