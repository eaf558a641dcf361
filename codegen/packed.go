package codegen

import (
	"fmt"
	"math/bits"

	"github.com/dave/jennifer/jen"
)

// packedBuckets is the first level of both packed forms. A bucket holds where
// its slots start, above the number of its function.
type packedBuckets struct {
	*file
	buckets         jen.Code
	width, funcBits int
}

// declarePackedBuckets stores the buckets, given where the slots of each start.
func (f *file) declarePackedBuckets(start func(bucket int) uint32, greatest int) packedBuckets {
	var rows []jen.Code
	for i := range f.plan.Second {
		h := &f.plan.Second[i]
		rows = append(rows, row(jen.Values(fields(h)...), parameters(h)))
	}
	f.declareStructs("funcs", "the second-level functions that the buckets share", 24,
		[]jen.Code{jen.List(jen.Id("a"), jen.Id("b"), jen.Id("mask")).Uint64()}, rows)

	p := packedBuckets{file: f, funcBits: bitsFor(len(rows) - 1)}
	p.width = (p.funcBits + bitsFor(greatest) + 7) / 8
	data := make([]byte, 0, p.width*len(f.plan.Buckets)+8)
	for i, b := range f.plan.Buckets {
		data = appendWord(data, p.width, uint64(start(i))<<p.funcBits|uint64(b.Func))
	}
	p.buckets = f.declareFields("buckets", "the buckets", p.width, data)
	return p
}

func bitsFor(greatest int) int { return bits.Len(uint(greatest)) }

// loadWidth returns the size of the smallest load that holds so many bytes.
func loadWidth(width int) int {
	switch {
	case width == 1:
		return 1
	case width <= 4:
		return 4
	}
	return 8
}

// declareFields declares a blob of numbers that are width bytes each, with
// room to load the last.
func (f *file) declareFields(name, about string, width int, data []byte) jen.Code {
	return f.declareBlob(name, about+", in "+count(width, "byte")+" each", appendWord(data, loadWidth(width)-width, 0))
}

// loadField returns an expression for a number of any width up to 8 bytes.
func (f *file) loadField(width int, src, at jen.Code) *jen.Statement {
	load := f.load(loadWidth(width), src, at)
	if width < loadWidth(width) {
		load.Op("&").Add(hex(1<<(8*width) - 1))
	}
	return load
}

// writeBucket declares fn, the function of the given bucket, and returns an
// expression for where its slots start.
func (p packedBuckets) writeBucket(g *jen.Group, bucket jen.Code) *jen.Statement {
	g.Id("b").Op(":=").Add(p.loadField(p.width, p.buckets, nth(p.width, bucket)))
	g.Id("fn").Op(":=").Op("&").Add(p.id("funcs")).Index(jen.Id("b").Op("&").Add(hex(1<<p.funcBits - 1)))
	return jen.Id("b").Op(">>").Lit(p.funcBits)
}

// packedIntegers is the form of a large table of integers.
// A slot holds a key and its position.
type packedIntegers struct {
	packedBuckets
	keys  accessor
	slots jen.Code
}

func (f *file) newPackedIntegers() form {
	width := f.Keys.packedWidth()
	data := make([]byte, 0, (width+4)*len(f.plan.Slots))
	for _, k := range f.plan.Slots {
		data = appendWord(appendWord(data, width, f.Keys.words[k]), 4, uint64(k))
	}
	return packedIntegers{
		f.declarePackedBuckets(func(i int) uint32 { return f.plan.Buckets[i].Offset }, len(f.plan.Slots)),
		f.declareKeys(),
		f.declareBlob("slots", fmt.Sprintf("each slot's key in %d bytes, and its position in 4", width), data),
	}
}

func (p packedIntegers) key(i jen.Code) *jen.Statement { return p.keys(i) }

func (p packedIntegers) writeFind(g *jen.Group) { p.writeHashed(g, p.reach) }

func (p packedIntegers) reach(g *jen.Group) jen.Code {
	width := p.Keys.packedWidth()
	start := p.writeBucket(g, p.firstLevel())
	at, s := jen.Id("at"), jen.Id("s")
	g.Add(at).Op(":=").Add(nth(width+4, start.Op("+").Add(p.secondLevel("fn"))))
	g.Add(s).Op(":=").Add(p.slots).Index(at, jen.Add(at).Op("+").Lit(width+4))
	g.Id("diff").Op(":=").Add(difference([2]jen.Code{
		jen.Uint64().Call(p.loadInteger(&p.Keys, s, jen.Lit(0))), jen.Uint64().Call(jen.Id("key")),
	}))
	g.Id("i").Op(":=").Int().Call(p.load(4, s, jen.Lit(width)))
	return nil
}
