package codegen

import (
	"fmt"
	"math/bits"

	"github.com/dave/jennifer/jen"
)

// packedBuckets is the first level of both packed forms. From the low end, a
// bucket holds its filter if it has one, its function's number, and where its
// slots start.
type packedBuckets struct {
	*file
	buckets                     jen.Code
	width, filterBits, funcBits int
}

// declarePackedBuckets stores the buckets, given where the slots of each start.
func (f *file) declarePackedBuckets(filterBits int, start func(bucket int) uint32, greatest int) packedBuckets {
	var rows []jen.Code
	for i := range f.plan.Second {
		fields, comment := f.function(i)
		rows = append(rows, row(jen.Values(fields...), comment))
	}
	f.declareStructs("funcs", "the second-level functions that the buckets share", 24,
		[]jen.Code{jen.List(jen.Id("a"), jen.Id("b"), jen.Id("mask")).Uint64()}, rows)

	p := packedBuckets{file: f, filterBits: filterBits, funcBits: bitsFor(len(rows) - 1)}
	p.width = widthFor(p.filterBits + p.funcBits + bitsFor(greatest))
	data := make([]byte, 0, p.width*len(f.plan.Buckets))
	for i, b := range f.plan.Buckets {
		w := uint64(start(i))<<p.funcBits | uint64(b.Func)
		data = appendWord(data, p.width, w<<filterBits|uint64(b.Filter)&(1<<filterBits-1))
	}
	p.buckets = f.declareBlob("buckets", fmt.Sprintf("the buckets, in %d bytes each", p.width), data)
	return p
}

func bitsFor(greatest int) int { return bits.Len(uint(greatest)) }

// widthFor returns the size of the smallest load that holds so many bits.
func widthFor(bits int) int {
	if bits <= 32 {
		return 4
	}
	return 8
}

// writeBucket declares fn, the function of the query's bucket, and returns an
// expression for where its slots start.
func (p packedBuckets) writeBucket(g *jen.Group) *jen.Statement {
	b := jen.Id("b")
	g.Add(b).Op(":=").Add(p.load(p.width, p.buckets, nth(p.width, p.firstLevel())))
	number := jen.Add(b)
	if p.filterBits > 0 {
		bit := func(x *jen.Statement) *jen.Statement { return jen.Add(b).Op(">>").Parens(x.Op("&").Lit(15)) }
		g.Comment("Each key of the bucket sets two of these bits. Most misses end here,")
		g.Comment("without waiting for a slot to come from memory.")
		g.If(join("&", jen.Parens(bit(jen.Id("sum"))), jen.Parens(bit(jen.Id("sum").Op(">>").Lit(4))), jen.Lit(1)).Op("==").Lit(0)).
			Block(p.miss())
		number.Op(">>").Lit(p.filterBits)
	}
	g.Id("fn").Op(":=").Op("&").Add(p.id("funcs")).Index(number.Op("&").Add(hex(1<<p.funcBits - 1)))
	return jen.Add(b).Op(">>").Lit(p.filterBits + p.funcBits)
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
		f.declarePackedBuckets(0, func(i int) uint32 { return f.plan.Buckets[i].Offset }, len(f.plan.Slots)),
		f.declareNumbers(&f.Keys, "keys", "the keys in input order"),
		f.declareBlob("slots", fmt.Sprintf("each slot's key in %d bytes, and its position in 4", width), data),
	}
}

func (p packedIntegers) key(i jen.Code) *jen.Statement { return p.keys(i) }

func (p packedIntegers) probe(g *jen.Group) jen.Code {
	width := p.Keys.packedWidth()
	start := p.writeBucket(g)
	at, s := jen.Id("at"), jen.Id("s")
	g.Add(at).Op(":=").Add(nth(width+4, start.Op("+").Add(p.secondLevel("fn"))))
	g.Add(s).Op(":=").Add(p.slots).Index(at, jen.Add(at).Op("+").Lit(width+4))
	g.Id("diff").Op(":=").Add(difference([2]jen.Code{
		jen.Uint64().Call(p.loadInteger(&p.Keys, s, jen.Lit(0))), jen.Uint64().Call(jen.Id("key")),
	}))
	g.Id("i").Op(":=").Int().Call(p.load(4, s, jen.Lit(width)))
	return nil
}
