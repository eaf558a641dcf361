package codegen

import (
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/word"
)

// The multipliers of a sieve. Any odd numbers with well-mixed bits would do.
const (
	endsFactor   uint64 = 0x9e3779b97f4a7c15
	middleFactor uint64 = 0xd6e8feb86659fd93
)

// A sieve is the filter of a set that a gate does not suit. It has a bit for
// a hash of the length and twelve bytes of each key.
type sieve struct {
	bits []byte // as many as a power of two
	fold bool
}

// fitSieve returns a sieve with between bytesPerKey and twice that for each key.
func fitSieve(keys []string, bytesPerKey int, fold bool) *sieve {
	s := &sieve{make([]byte, 1<<bits.Len(uint(max(bytesPerKey*len(keys), 4)))), fold}
	for _, key := range keys {
		bit := s.bit(key)
		s.bits[bit/8] |= 1 << (bit % 8)
	}
	return s
}

func (s *sieve) size() int { return len(s.bits) }

// shift returns how far the hash is shifted to give the number of a bit.
func (s *sieve) shift() int { return 64 - bits.TrailingZeros(8*uint(len(s.bits))) }

func (s *sieve) bit(key string) uint64 {
	n := uint(len(key))
	ends, middle := wordReader{twoHalves, threeBytes}.read(key)[0], uint64(n)
	if n >= 4 {
		middle += (word.Load4(key, (n-4)/2) | caseBits(s.fold, 4)) << 8
	}
	return ((ends|caseBits(s.fold, 8))*endsFactor + middle*middleFactor) >> s.shift()
}

func (s *sieve) passes(key string) bool { return s.bits[s.bit(key)/8]>>(s.bit(key)%8)&1 != 0 }

func (s *sieve) write(g *jen.Group, p searchPrinter, key text) {
	g.Comment("Most words that are not keys end here, on a hash of twelve bytes and their length.")
	g.Add(code("ends, inside := uint64(0), n"))
	g.Switch().Block(
		jen.Case(code("n >= 4")).Block(
			code("ends = %s", twoHalves.readCode(p.printer, key)[0]),
			code("inside += %s << 8", withCaseBit(p.load(4, key, number("(n - 4) / 2")), caseBits(s.fold, 4)).operand())),
		jen.Case(code("n >= 1")).Block(code("ends = %s", threeBytes.readCode(p.printer, key)[0])))
	g.Add(code("bit := (%s*%#x + inside*%#x) >> %d", withCaseBit(number("ends"), caseBits(s.fold, 8)).operand(), endsFactor, middleFactor, s.shift()))
	g.If(code("uint32(%s)&(1<<(bit%%32)) == 0", p.load(4, text{p.name("sieve"), stringText}, number("bit / 32 * 4")))).Block(p.miss())
}

func (s *sieve) declare(p searchPrinter) {
	p.declareBlob("sieve", "a bit for the hash of each key", s.bits)
}
