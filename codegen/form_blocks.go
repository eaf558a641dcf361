package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/perfect"
)

// blocks is the form for strings whose table is too large for the cache.
// A bucket's slots and the text of its keys lie together, as perfect.Blocks describes.
type blocks struct {
	*perfect.Blocks
	buckets buckets
	records packedNumbers // where the record of each key is, if the keys are listed
}

func planBlocks(s *search) (*blocks, error) {
	packed, err := s.levels.Pack(s.keys.text)
	if err != nil {
		return nil, err
	}
	packed.Data = append(packed.Data, make([]byte, max(0, s.text.padding()-8))...)
	f := &blocks{Blocks: packed, buckets: packBuckets(s, 1, packed.Starts)}
	if s.listed {
		f.records = packNumbers(len(packed.Records), 1, func(i int) uint64 { return uint64(packed.Records[i]) })
	}
	return f, nil
}

func (f *blocks) size() int { return len(f.Data) + f.buckets.size() + len(f.records.data) }

func (f *blocks) declare(p searchPrinter) (c formCode) {
	locate := f.buckets.declare(p)
	data := p.declareBlob("blocks", "the slots of each bucket, followed by its keys with their lengths and positions", f.Data)
	c.needsBound = true
	lengthMask := 1<<f.LengthBits - 1
	c.lookup = func(g *jen.Group, q query) {
		first, offset := locate(g)
		g.Add(code("block := %s", first))
		g.Add(code("record := block + %s", p.loadField(f.SlotWidth, data, number("block + %s", offset.times(uint64(f.SlotWidth))))))
		g.Add(code("header := %s", p.loadField(f.HeadWidth, data, number("record"))))
		g.Add(code("position, start := header>>%d, record+%d", f.LengthBits, f.HeadWidth))
		p.writeTextAnswer(g, q, data, number("header & %#x", lengthMask))
	}
	if p.listed {
		record := p.declareNumbers("records", "where each key lies in "+data.name, f.records)
		p.declareFunc("key", "returns the key at position i.", "(i int) string").Block(
			code("record := %s", record(expr{"i", "int"})),
			code("length := %s & %#x", p.load(4, data, number("record")), lengthMask),
			jen.Return(code("%s[record+%d:][:length]", data.name, f.HeadWidth)))
		c.key = func(i expr) expr { return expr{p.name("key") + "(" + i.as("int").src + ")", "string"} }
	}
	return c
}
