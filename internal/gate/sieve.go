package gate

import (
	"encoding/binary"
	"math/bits"
)

// The multipliers of a sieve. Any odd numbers with well-mixed bits would do.
const (
	EndsFactor   = 0x9e3779b97f4a7c15
	MiddleFactor = 0xd6e8feb86659fd93
)

// A Sieve is the gate of a set whose keys three bytes cannot tell apart. It hashes
// twelve of them to one of 32 to 64 bits a key, so that 2% or so of other words pass.
type Sieve struct {
	Bits []byte // as many as a power of two; none if there is no sieve
	Fold byte   // as in a Gate
}

// FitSieve returns the sieve for keys, or the zero Sieve if one would not pay.
func FitSieve(keys []string, fold bool) Sieve {
	s := Sieve{Bits: make([]byte, 1<<bits.Len(uint(4*len(keys))))}
	if fold {
		s.Fold = CaseBit
	}
	if !markAll(keys, s.Passes, func(key string) { s.Bits[s.bit(key)/8] |= 1 << (s.bit(key) % 8) }) {
		return Sieve{}
	}
	return s
}

// Shift returns how far a hash is shifted to give the number of a bit.
func (s *Sieve) Shift() int { return 64 - bits.TrailingZeros(8*uint(len(s.Bits))) }

func (s *Sieve) bit(word string) uint64 {
	n := len(word)
	four := func(at int) uint64 { return uint64(binary.LittleEndian.Uint32([]byte(word[at : at+4]))) }
	loose := uint64(s.Fold) * 0x0101010101010101
	ends, middle := uint64(word[0])|uint64(word[(n-1)/2])<<8|uint64(word[n-1])<<16|loose, uint64(n)
	if n >= 4 {
		ends, middle = four(0)|four(n-4)<<32|loose, middle+(four((n-4)/2)|loose)<<8
	}
	return (ends*EndsFactor + middle*MiddleFactor) >> s.Shift()
}

// Passes reports whether word may be a key. s must not be the zero Sieve.
func (s *Sieve) Passes(word string) bool {
	return word != "" && s.Bits[s.bit(word)/8]>>(s.bit(word)%8)&1 != 0
}
