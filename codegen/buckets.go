package codegen

import (
	"fmt"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/universal"
)

// buckets is how the hash functions of a search are stored. There are none with one level.
type buckets struct {
	rows int // if each bucket is a row that holds its own function, how many there are

	// Otherwise a bucket is a number: where it starts, above the index of its function.
	packed   packedNumbers
	funcs    []*perfect.Func
	funcBits int
}

// The sizes of a bucket's row and of a shared function. Full words let the
// compiler use each field as the operand of an instruction, with no separate load.
const bucketSize, funcSize = 32, 24

func bucketRows(s *search) buckets { return buckets{rows: len(s.levels.Buckets)} }

// packBuckets takes at least minWidth bytes for each. start gives where the slots of a bucket start,
// and may be nil for the number of its first slot.
func packBuckets(s *search, minWidth int, start []uint32) (b buckets) {
	t := s.levels
	if s.layout == fks.OneLevel {
		return b
	}
	indexes := make([]int, len(t.Second)) // from 1, for the functions in use
	for _, bucket := range t.Buckets {
		if indexes[bucket.Func] == 0 {
			b.funcs = append(b.funcs, &t.Second[bucket.Func])
			indexes[bucket.Func] = len(b.funcs)
		}
	}
	b.funcBits = max(bits.Len(uint(len(b.funcs)-1)), 1) // a linter takes a mask of 0 for a mistake
	b.packed = packNumbers(len(t.Buckets), minWidth, func(i int) uint64 {
		first := t.Buckets[i].Offset
		if start != nil {
			first = start[i]
		}
		return uint64(first)<<b.funcBits | uint64(indexes[t.Buckets[i].Func]-1)
	})
	return b
}

func (b *buckets) size() int { return bucketSize*b.rows + funcSize*len(b.funcs) + len(b.packed.data) }

// A locator prints both levels. It returns where the slots of a query's bucket start, and which of
// them the query leads to. With one level, the first result is empty.
type locator func(g *jen.Group) (first, offset expr)

// slot returns the number of the slot that a query leads to.
func (locate locator) slot(g *jen.Group) expr {
	first, offset := locate(g)
	if first.src == "" {
		return offset
	}
	return number("%s + %s", first, offset)
}

func (b *buckets) declare(p searchPrinter) locator {
	x1, x2 := p.xCode()
	h := &p.levels.First
	level1, comment := p.hash(fmt.Sprintf("%#x, %#x, %d", h.Fast.A, h.Fast.B, h.Fast.Mask), x1), parameters(h)
	if p.layout == fks.OneLevel {
		return func(g *jen.Group) (_, offset expr) {
			g.Add(code("hash := %s", level1)).Comment(comment)
			return expr{}, number("hash")
		}
	}
	var rows []jen.Code
	if b.rows > 0 {
		for _, bucket := range p.levels.Buckets {
			h := &p.levels.Second[bucket.Func]
			rows = append(rows, row(fmt.Sprintf("{%s, %d}", arguments(h), bucket.Offset), parameters(h)))
		}
		array := p.declareArray("buckets", "each bucket's hash function and first slot", len(rows), structOf("a, b, mask, first uint64"), rows)
		return func(g *jen.Group) (first, offset expr) {
			g.Add(code("bucket := &%s[%s]", array, level1)).Comment(comment)
			return number("bucket.first"), p.hash("bucket.a, bucket.b, bucket.mask", x2)
		}
	}
	for _, h := range b.funcs {
		rows = append(rows, row("{"+arguments(h)+"}", parameters(h)))
	}
	funcs := p.declareArray("funcs", "the second-level hash functions that the buckets share", len(rows), structOf("a, b, mask uint64"), rows)
	packed := p.declareNumbers("buckets", fmt.Sprintf("where each bucket starts, above %d bits for its hash function", b.funcBits), b.packed)
	return func(g *jen.Group) (first, offset expr) {
		g.Add(code("bucket := %s", packed(level1))).Comment(comment)
		g.Add(code("f := &%s[bucket&%#x]", funcs, 1<<b.funcBits-1))
		return number("bucket >> %d", b.funcBits), p.hash("f.a, f.b, f.mask", x2)
	}
}

// arguments returns a, b and mask, as the generated hash function takes them.
func arguments(h *perfect.Func) string {
	return fmt.Sprintf("0x%016x, 0x%016x, %d", h.Fast.A, h.Fast.B, h.Fast.Mask)
}

// parameters returns a comment with what the arguments of h stand for.
func parameters(h *perfect.Func) string {
	a, b, _, m := h.Affine.Params()
	return fmt.Sprintf("a=%d b=%d m=%d", a, b, m)
}

// hash returns what universal.Fast evaluates.
func (p searchPrinter) hash(arguments string, x expr) expr {
	const about = `returns ((a*x + b) mod p) mod m, for mask = m-1. It is given
a/p and b/p as 64-bit fractions, so the sum wraps to the fractional part,
`
	const signature = "(a, b, mask, x uint64) uint64"
	var name string
	if shift, ok := (&universal.Fast{P: p.prime()}).Shift(); ok {
		name = p.helper("hash", about+"whose top bits are the remainder, because p is a Mersenne prime.", signature, func(g *jen.Group) {
			g.Return(code("(a*x + b) >> %d & mask", shift))
		})
	} else {
		name = p.helper("wideHash", about+"and multiplying that by p leaves the remainder in the high word.", signature, func(g *jen.Group) {
			g.Add(code("remainder, _ := %s.Mul64(a*x+b, %d)", p.importName("math/bits"), p.prime()))
			g.Return(code("remainder & mask"))
		})
	}
	return number("%s(%s, %s)", name, arguments, x)
}
