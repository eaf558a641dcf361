package codegen

import (
	"encoding/binary"
	"slices"

	"github.com/dave/jennifer/jen"
)

// packedStrings is the form of a large table of strings. Such a table waits for
// memory, so all that a lookup needs after the bucket lies in one short block:
// the bucket's slots, then a record for each of its keys.
//
// A slot holds the distance from the block's start to a record. A record is a
// head, with the key's position above its length, and then the key's text.
type packedStrings struct {
	packedBuckets
	recordLayout
	blocks, index jen.Code
}

type recordLayout struct{ slotWidth, headWidth, lengthBits int }

func (f *file) newPackedStrings() form {
	l := recordLayout{slotWidth: 1, lengthBits: bitsFor(f.longest)}
	l.headWidth = widthFor(l.lengthBits + bitsFor(f.Keys.len()-1))
	var blocks, index []byte
	var starts []uint32
	for ; ; l.slotWidth *= 2 {
		if blocks, index, starts = f.packBlocks(l); blocks != nil {
			break
		}
	}
	p := packedStrings{
		f.declarePackedBuckets(16, func(i int) uint32 { return starts[i] }, len(blocks)), l,
		f.declareBlob("blocks", "each bucket's slots, and then its keys with their positions", blocks),
		f.declareBlob("index", "where each key lies in "+f.name("blocks")+", in 4 bytes", index),
	}
	p.declareKey()
	return p
}

// packBlocks returns the blocks, where each key's record is, and where each
// bucket's block starts. It returns nil if the slots are too narrow.
func (f *file) packBlocks(l recordLayout) (blocks, index []byte, starts []uint32) {
	keys := f.Keys.text
	// A lookup reads as many bytes as the query has, whatever the record holds.
	padding := f.longest + 4
	blocks = make([]byte, 0, l.slotWidth*len(f.plan.Slots)+l.headWidth*len(keys)+int(f.Keys.textSize())+padding)
	index = make([]byte, 4*len(keys))
	starts = make([]uint32, len(f.plan.Buckets))
	var places []int
	for i, b := range f.plan.Buckets {
		if b.Filter == 0 {
			continue
		}
		slots := f.plan.Slots[b.Offset:][:f.plan.Second[b.Func].Size()]
		start := len(blocks)
		starts[i] = uint32(start)
		blocks = blocks[:start+l.slotWidth*len(slots)]
		places = places[:0]
		for j, k := range slots {
			place := len(blocks) - start
			if earlier := slices.Index(slots[:j], k); earlier >= 0 {
				place = places[earlier]
			} else {
				binary.LittleEndian.PutUint32(index[4*k:], uint32(len(blocks)))
				blocks = appendWord(blocks, l.headWidth, uint64(k)<<l.lengthBits|uint64(len(keys[k])))
				blocks = append(blocks, keys[k]...)
			}
			if bitsFor(place) > 8*l.slotWidth {
				return nil, nil, nil
			}
			places = append(places, place)
			appendWord(blocks[:start+l.slotWidth*j], l.slotWidth, uint64(place))
		}
	}
	return blocks[:len(blocks)+padding], index, starts
}

func (p packedStrings) lengthMask() *jen.Statement { return hex(1<<p.lengthBits - 1) }

func (p packedStrings) key(i jen.Code) *jen.Statement { return p.id("key").Call(i) }

func (p packedStrings) probe(g *jen.Group) jen.Code {
	at, head, text, n := jen.Id("at"), jen.Id("head"), jen.Id("text"), jen.Id("n")
	start := p.writeBucket(g)
	g.Add(at).Op(":=").Uint().Call(start)
	slot := p.load(4, p.blocks, jen.Add(at).Op("+").Add(nth(p.slotWidth, p.secondLevel("fn"))))
	if p.slotWidth < 4 {
		slot.Op("&").Add(hex(1<<(8*p.slotWidth) - 1))
	}
	g.Add(at).Op("+=").Uint().Call(slot)
	g.Add(head).Op(":=").Add(p.load(p.headWidth, p.blocks, at))
	g.Add(at).Op("+=").Lit(p.headWidth)
	g.Add(text).Op(":=").Add(p.blocks).Index(at, jen.Add(at).Op("+").Add(n))
	p.writeRead(g, "text", "t")

	pairs := [][2]jen.Code{{jen.Add(head).Op("&").Add(p.lengthMask()), jen.Uint64().Call(n)}}
	for w := range p.plan.Fingerprint.Words() {
		pairs = append(pairs, [2]jen.Code{word("t", w), word("w", w)})
	}
	g.Id("diff").Op(":=").Add(difference(pairs...))
	g.Id("i").Op(":=").Int().Call(jen.Add(head).Op(">>").Lit(p.lengthBits))
	return text
}

// declareKey declares the function that key calls.
func (p packedStrings) declareKey() {
	at, size := jen.Id("at"), jen.Id("size")
	p.data = append(p.data, doc("%s returns the key at position i.", p.name("key")).
		Func().Add(p.id("key")).Params(jen.Id("i").Int()).String().Block(
		jen.Add(at).Op(":=").Uint().Call(p.load(4, p.index, nth(4, jen.Id("i")))),
		jen.Add(size).Op(":=").Add(p.load(4, p.blocks, at)).Op("&").Add(p.lengthMask()),
		jen.Return(jen.Add(p.blocks).Index(jen.Add(at).Op("+").Lit(p.headWidth), jen.Empty()).Index(jen.Empty(), size))))
}
