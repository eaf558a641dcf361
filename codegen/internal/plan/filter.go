package plan

import (
	"encoding/binary"
	"math/bits"

	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/internal/word"
)

// chooseFilter returns the filter that suits the keys, and nil for the other kind.
func chooseFilter(keys []string, fold bool) (*ByteFilter, *HashFilter) {
	if len(keys) <= generated.ReadableKeys {
		if f := newByteFilter(keys, fold); f != nil {
			return f, nil
		}
	}

	bytesPerKey := 4
	if len(keys) > perfect.CachedKeys {
		bytesPerKey = 1 // a larger filter would not stay in the cache
	}
	return nil, newHashFilter(keys, bytesPerKey, fold)
}

// CaseBits returns the bits in which the two cases of ASCII letters differ, for a number of width
// bytes. Setting them joins the two cases in one instruction. It joins some other bytes too, which
// does no harm in a filter.
func CaseBits(width int) uint64 {
	return 0x20 * word.EachByte >> (64 - 8*width)
}

// A ByteFilter is the filter of a small set. The first, middle and last byte of a query pick a cell of
// 16 bits. Bit n is set if some key of that cell has the length n, modulo 16.
//
// A lexer branches on every answer, and often mispredicts. What it then loses is the time until the
// answer is known, and this filter knows it after four loads.
type ByteFilter struct {
	Cells []byte // a power of two of cells, in little-endian order
	fold  bool
}

const cellSize = 2

// newByteFilter returns nil if a key is empty, or if the filter could not tell most keys apart. It
// would then not tell them from similar queries either.
func newByteFilter(keys []string, fold bool) *ByteFilter {
	// Keys of different lengths share a cell at no cost, so a larger set needs fewer cells for each.
	wanted := max(256, min(32*len(keys), 1024), min(5*len(keys), 4096))
	cells := 1 << bits.Len(uint(wanted-1))
	f := &ByteFilter{Cells: make([]byte, cellSize*cells), fold: fold}

	distinct := 0
	for _, key := range keys {
		if key == "" {
			return nil
		}
		if !f.Passes(key) {
			distinct++
		}
		f.add(key)
	}
	if 2*distinct < len(keys) {
		return nil
	}
	return f
}

// Len returns the number of cells.
func (f *ByteFilter) Len() int {
	return len(f.Cells) / cellSize
}

// locate returns the cell and the bit for a string that is not empty.
func (f *ByteFilter) locate(s string) (cell []byte, bit uint16) {
	byteAt := func(i int) int {
		if f.fold {
			return int(s[i]) | int(CaseBits(1))
		}
		return int(s[i])
	}

	// Each byte takes one instruction to add.
	n := len(s)
	sum := byteAt(n-1) + 8*(byteAt(0)+8*byteAt((n-1)/2))
	return f.Cells[sum%f.Len()*cellSize:], 1 << (n % 16)
}

func (f *ByteFilter) add(key string) {
	cell, bit := f.locate(key)
	lengths := binary.LittleEndian.Uint16(cell)
	binary.LittleEndian.PutUint16(cell, lengths|bit)
}

// Passes reports whether a lookup of query continues.
func (f *ByteFilter) Passes(query string) bool {
	if query == "" {
		return false
	}
	cell, bit := f.locate(query)
	return binary.LittleEndian.Uint16(cell)&bit != 0
}

// The multipliers of a HashFilter. Any odd numbers with well-mixed bits would do.
const (
	EndsFactor   uint64 = 0x9e3779b97f4a7c15
	MiddleFactor uint64 = 0xd6e8feb86659fd93
)

// A HashFilter is the filter of a set that a ByteFilter does not suit. It has a bit for a hash of the
// length and twelve bytes of each key.
type HashFilter struct {
	Bits []byte // a power of two of bytes
	fold bool
}

// newHashFilter returns a filter with between bytesPerKey and twice that for each key.
func newHashFilter(keys []string, bytesPerKey int, fold bool) *HashFilter {
	wanted := max(bytesPerKey*len(keys), 4)
	size := 1 << bits.Len(uint(wanted))
	f := &HashFilter{Bits: make([]byte, size), fold: fold}

	for _, key := range keys {
		bit := f.bit(key)
		f.Bits[bit/8] |= 1 << (bit % 8)
	}
	return f
}

// Shift returns how far the hash is shifted to give the number of a bit.
func (f *HashFilter) Shift() int {
	return 64 - bits.TrailingZeros(8*uint(len(f.Bits)))
}

// bit returns the number of the bit for s.
func (f *HashFilter) bit(s string) uint64 {
	var caseBits4, caseBits8 uint64
	if f.fold {
		caseBits4 = CaseBits(4)
		caseBits8 = CaseBits(8)
	}

	n := uint(len(s))
	ends := WordReader{TwoHalves, ThreeBytes}.read(s)[0] | caseBits8
	middle := uint64(n)
	if n >= 4 {
		middle += (word.Load4(s, (n-4)/2) | caseBits4) << 8
	}
	return (ends*EndsFactor + middle*MiddleFactor) >> f.Shift()
}

// Passes reports whether a lookup of query continues.
func (f *HashFilter) Passes(query string) bool {
	bit := f.bit(query)
	return f.Bits[bit/8]&(1<<(bit%8)) != 0
}
