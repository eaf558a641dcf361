package plan

import (
	"encoding/binary"
	"math/bits"

	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/internal/word"
)

// chooseFilter returns a filter, which rejects most strings that are not keys before anything is hashed.
func chooseFilter(keys []string, fold bool) (*Gate, *Sieve) {
	switch {
	case len(keys) > perfect.CachedKeys:
		return nil, fitSieve(keys, 1, fold) // a larger one would not stay in the cache
	case len(keys) <= generated.ReadableKeys:
		if g := fitGate(keys, fold); g != nil {
			return g, nil
		}
	}
	return nil, fitSieve(keys, 4, fold)
}

// CaseBits returns the bits in which the two cases of ASCII letters differ, for a word of so many bytes.
// Setting them joins the two cases in one instruction, and some other bytes too, which is enough for a filter.
func CaseBits(fold bool, width int) uint64 {
	if !fold {
		return 0
	}
	return 0x20 * word.EachByte >> (64 - 8*width)
}

// A Gate is the filter of a small set. The first, middle and last byte of a word pick
// a cell, which has a bit for each length (mod 16) that the keys of that cell have.
//
// A lexer branches on every answer, and often mispredicts. What it then loses is the
// time until the answer is known, and a gate knows it after four loads.
type Gate struct {
	Cells Records // as many as a power of two
	fold  bool
}

// fitGate returns nil if a key is empty, or if the gate could not tell most keys apart.
// It would then not tell them from words like them either.
func fitGate(keys []string, fold bool) *Gate {
	// Keys of different lengths share a cell at no cost, so a larger set needs fewer cells for each.
	cells := min(max(min(32*len(keys), 1024), 5*len(keys), 256), 4096)
	g := &Gate{byteFields(2), fold}
	g.Cells.Data = make([]byte, 2<<bits.Len(uint(cells-1)))
	distinct := 0
	for _, key := range keys {
		if key == "" {
			return nil
		} else if !g.Passes(key) {
			distinct++
		}
		g.admit(key)
	}
	if 2*distinct < len(keys) {
		return nil
	}
	return g
}

// Len returns the number of cells.
func (g *Gate) Len() int { return len(g.Cells.Data) / 2 }

// sample adds up three bytes of a word that is not empty, with one instruction for each.
func (g *Gate) sample(word string) uint64 {
	at := func(i int) uint64 { return uint64(word[i]) | CaseBits(g.fold, 1) }
	n := len(word)
	return at(n-1) + 8*(at(0)+8*at((n-1)/2))
}

func (g *Gate) cell(word string) []byte { return g.Cells.Data[2*(int(g.sample(word))%g.Len()):] }

func (g *Gate) admit(word string) {
	binary.LittleEndian.PutUint16(g.cell(word), binary.LittleEndian.Uint16(g.cell(word))|1<<(len(word)%16))
}

// Passes reports whether a lookup of word continues.
func (g *Gate) Passes(word string) bool {
	return word != "" && binary.LittleEndian.Uint16(g.cell(word))&(1<<(len(word)%16)) != 0
}

// The multipliers of a sieve. Any odd numbers with well-mixed bits would do.
const (
	EndsFactor   uint64 = 0x9e3779b97f4a7c15
	MiddleFactor uint64 = 0xd6e8feb86659fd93
)

// A Sieve is the filter of a set that a gate does not suit. It has a bit for
// a hash of the length and twelve bytes of each key.
type Sieve struct {
	Bits []byte // as many as a power of two
	fold bool
}

// fitSieve returns a sieve with between bytesPerKey and twice that for each key.
func fitSieve(keys []string, bytesPerKey int, fold bool) *Sieve {
	s := &Sieve{make([]byte, 1<<bits.Len(uint(max(bytesPerKey*len(keys), 4)))), fold}
	for _, key := range keys {
		bit := s.bit(key)
		s.Bits[bit/8] |= 1 << (bit % 8)
	}
	return s
}

// Shift returns how far the hash is shifted to give the number of a bit.
func (s *Sieve) Shift() int { return 64 - bits.TrailingZeros(8*uint(len(s.Bits))) }

func (s *Sieve) bit(key string) uint64 {
	n := uint(len(key))
	ends, middle := Reader{TwoHalves, ThreeBytes}.read(key)[0], uint64(n)
	if n >= 4 {
		middle += (word.Load4(key, (n-4)/2) | CaseBits(s.fold, 4)) << 8
	}
	return ((ends|CaseBits(s.fold, 8))*EndsFactor + middle*MiddleFactor) >> s.Shift()
}

// Passes reports whether a lookup of key continues.
func (s *Sieve) Passes(key string) bool { return s.Bits[s.bit(key)/8]>>(s.bit(key)%8)&1 != 0 }
