package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// packedStrings is the form of a large table of strings, laid out as fks.Blocks.
type packedStrings struct {
	packedBuckets
	*fks.Blocks
	filters, blocks, index jen.Code
}

func (f *file) newPackedStrings() (form, error) {
	blocks, err := f.plan.Pack(f.Keys.text)
	if err != nil {
		return nil, err
	}
	filters, index := make([]byte, 0, 2*len(blocks.Starts)+2), make([]byte, 0, 4*len(blocks.Records))
	for _, b := range f.plan.Buckets {
		filters = appendWord(filters, 2, uint64(b.Filter))
	}
	for _, at := range blocks.Records {
		index = appendWord(index, 4, uint64(at))
	}
	p := packedStrings{
		f.declarePackedBuckets(func(i int) uint32 { return blocks.Starts[i] }, len(blocks.Data)), blocks,
		f.declareFields("filters", "the buckets' filters", 2, filters),
		f.declareBlob("blocks", "each bucket's slots, and then its keys with their positions", blocks.Data),
		f.declareFields("index", "where each key lies in "+f.name("blocks"), 4, index),
	}
	p.declareKey()
	return p, nil
}

func (p packedStrings) lengthMask() *jen.Statement { return hex(1<<p.LengthBits - 1) }

func (p packedStrings) key(i jen.Code) *jen.Statement { return p.id("key").Call(i) }

func (p packedStrings) writeFind(g *jen.Group) { p.writeHashed(g, p.reach) }

func (p packedStrings) reach(g *jen.Group) jen.Code {
	at, record, head, text, n := jen.Id("at"), jen.Id("record"), jen.Id("head"), jen.Id("text"), jen.Id("n")
	g.Id("bucket").Op(":=").Add(p.firstLevel())
	p.writeFilter(g)
	start := p.writeBucket(g, jen.Id("bucket"))
	g.Add(at).Op(":=").Uint().Call(start)
	g.Id("slot").Op(":=").Add(p.loadField(p.SlotWidth, p.blocks, jen.Add(at).Op("+").Add(nth(p.SlotWidth, p.secondLevel("fn")))))
	g.Add(at).Op("+=").Uint().Call(jen.Id("slot"))
	// A slice of constant length spares the loads below their bounds checks.
	g.Add(record).Op(":=").Add(p.blocks).Index(at, jen.Add(at).Op("+").Lit(p.Reach))
	g.Add(head).Op(":=").Add(p.loadField(p.HeadWidth, record, jen.Lit(0)))
	g.Add(text).Op(":=").Add(record).Index(jen.Lit(p.HeadWidth), jen.Empty())
	p.writeRead(g, "text", "t")

	pairs := [][2]jen.Code{{jen.Add(head).Op("&").Add(p.lengthMask()), jen.Uint64().Call(n)}}
	for w := range p.plan.Fingerprint.Words() {
		pairs = append(pairs, [2]jen.Code{word("t", w), word("w", w)})
	}
	g.Id("diff").Op(":=").Add(difference(pairs...))
	g.Id("i").Op(":=").Int().Call(jen.Add(head).Op(">>").Lit(p.LengthBits))
	return jen.Add(text).Index(jen.Empty(), n)
}

// writeFilter ends most misses early. The filters lie apart from the buckets, so
// that they take less cache and a mispredicted test is settled sooner.
func (p packedStrings) writeFilter(g *jen.Group) {
	bit := func(x *jen.Statement) *jen.Statement {
		return jen.Parens(jen.Id("filter").Op(">>").Parens(x.Op("&").Lit(15)))
	}
	g.Comment("Each key of the bucket sets two of these bits. Most misses end here,")
	g.Comment("without waiting for a slot to come from memory.")
	g.Id("filter").Op(":=").Add(p.load(4, p.filters, nth(2, jen.Id("bucket"))))
	g.If(join("&", bit(jen.Id("sum")), bit(jen.Id("sum").Op(">>").Lit(4)), jen.Lit(1)).Op("==").Lit(0)).Block(p.miss())
}

// declareKey declares the function that key calls.
func (p packedStrings) declareKey() {
	at, size := jen.Id("at"), jen.Id("size")
	p.data = append(p.data, doc("%s returns the key at position i.", p.name("key")).
		Func().Add(p.id("key")).Params(jen.Id("i").Int()).String().Block(
		jen.Add(at).Op(":=").Uint().Call(p.load(4, p.index, nth(4, jen.Id("i")))),
		jen.Add(size).Op(":=").Add(p.load(4, p.blocks, at)).Op("&").Add(p.lengthMask()),
		jen.Return(jen.Add(p.blocks).Index(jen.Add(at).Op("+").Lit(p.HeadWidth), jen.Empty()).Index(jen.Empty(), size))))
}
