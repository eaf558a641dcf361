package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// blocks prints a large set of strings, laid out as fks.Blocks.
type blocks struct {
	reader
	*fks.Blocks
	readBucket bucketReader
	filters    accessor
	data       jen.Code
}

func blocksForm(p printer, s *keySet) (form, error) {
	packed, err := s.plan.Pack(s.keys.text)
	if err != nil {
		return form{}, err
	}
	b := blocks{
		reader{p, s}, packed,
		declarePackedBuckets(p, s.plan, func(i int) uint32 { return packed.Starts[i] }),
		p.declareNumbers("filters", "the buckets' filters", len(s.plan.Buckets), func(i int) uint64 { return uint64(s.plan.Buckets[i].Filter) }),
		p.declareBlob("blocks", "each bucket's slots, and then its keys with their positions", packed.Data[:len(packed.Data)-s.longest+s.padding()]),
	}
	return form{key: onDemand(b.declareKey), find: b.writeFind}, nil
}

func (b blocks) lengthMask() *jen.Statement { return hex(1<<b.LengthBits - 1) }

func (b blocks) writeFind(g *jen.Group) {
	at, head := jen.Id("at"), jen.Id("head")
	b.writeQuery(g, true)
	g.Id("bucket").Op(":=").Add(b.firstLevel(b.plan, b.x(1)))
	b.writeFilter(g)
	start := b.readBucket(g, jen.Id("bucket"))
	g.Add(at).Op(":=").Uint().Call(start)
	g.Add(at).Op("+=").Uint().Call(b.loadField(b.SlotWidth, b.data, jen.Add(at).Op("+").Add(nth(b.SlotWidth, b.secondLevel(b.plan, "fn", b.x(2))))))
	g.Add(head).Op(":=").Add(b.loadField(b.HeadWidth, b.data, at))
	g.Id("i").Op(":=").Int().Call(jen.Add(head).Op(">>").Lit(b.LengthBits))
	g.Add(at).Op("+=").Lit(b.HeadWidth)
	b.writeTextAnswer(g, b.data, jen.Add(head).Op("&").Add(b.lengthMask()))
}

// writeFilter ends most misses early. The filters lie apart from the buckets, so
// that they take less cache and a mispredicted test is settled sooner.
func (b blocks) writeFilter(g *jen.Group) {
	bit := func(x *jen.Statement) *jen.Statement {
		return jen.Parens(jen.Id("filter").Op(">>").Parens(x.Op("&").Lit(15)))
	}
	g.Comment("Each key of the bucket sets two of these bits. Most misses end here,")
	g.Comment("without waiting for a slot to come from memory.")
	g.Id("filter").Op(":=").Add(b.filters(jen.Id("bucket")))
	g.If(join("&", bit(jen.Id("sum")), bit(jen.Id("sum").Op(">>").Lit(4)), jen.Lit(1)).Op("==").Lit(0)).Block(b.miss())
}

func (b blocks) declareKey() accessor {
	index := b.declareNumbers("index", "where each key lies in "+b.name("blocks"), len(b.Records), func(i int) uint64 { return uint64(b.Records[i]) })
	at, size := jen.Id("at"), jen.Id("size")
	b.declareFunc("key", "returns the key at position i.").Params(jen.Id("i").Int()).String().Block(
		jen.Add(at).Op(":=").Uint().Call(index(jen.Id("i"))),
		jen.Add(size).Op(":=").Add(b.load(4, b.data, at)).Op("&").Add(b.lengthMask()),
		jen.Return(jen.Add(b.data).Index(jen.Add(at).Op("+").Lit(b.HeadWidth), jen.Empty()).Index(jen.Empty(), size)))
	return func(i jen.Code) *jen.Statement { return b.id("key").Call(i) }
}
