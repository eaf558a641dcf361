package codegen

import (
	"fmt"

	"github.com/dave/jennifer/jen"
)

// In both forms for integers, a slot holds a key and its position.

// integerRows is the form for a set that is small enough to read.
type integerRows struct {
	slotRows
	keys *storage
}

func planIntegerRows(s *search) *integerRows {
	return &integerRows{planSlotRows(s, 2*max(4, s.keys.integer.bits/8)), listedKeys(s)}
}

func (f *integerRows) size() int { return f.slotRows.size() + f.keys.size() }

func (f *integerRows) declare(p searchPrinter) formCode {
	typ := p.keys.storedType()
	writeSlot := f.slotRows.declare(p, "each slot's key and its position", []string{"key " + typ, "position uint32"}, func(position int) jen.Code {
		return row(fmt.Sprintf("{%s, %d}", p.keys.literal(position), position), "")
	})
	return formCode{key: f.keys.declare(p.printer, "keys", aboutKeys, nil), lookup: func(g *jen.Group, _ query) {
		writeSlot(g)
		p.writeIntegerAnswer(g, expr{"slot.key", typ}, expr{"slot.position", "uint32"})
	}}
}

// packedIntegers is the form for a larger set.
type packedIntegers struct {
	buckets  buckets
	least    uint64 // is subtracted from each key
	keyWidth int
	slots    []byte
	keySlots packedNumbers // a slot of each key, if the keys are listed
}

func planPackedIntegers(s *search) *packedIntegers {
	least, span := s.keys.extent()
	f := &packedIntegers{buckets: packBuckets(s, 1, nil), least: least, keyWidth: max(4, loadWidth(widthFor(span)))}
	f.slots = make([]byte, 0, (f.keyWidth+4)*len(s.levels.Slots))
	keySlots := make([]uint32, s.keys.len())
	for slot, position := range s.levels.Slots {
		keySlots[position] = uint32(slot)
		f.slots = appendWord(appendWord(f.slots, f.keyWidth, s.keys.words[position]-least), 4, uint64(position))
	}
	if s.listed {
		f.keySlots = packNumbers(len(keySlots), 1, func(i int) uint64 { return uint64(keySlots[i]) })
	}
	return f
}

func (f *packedIntegers) size() int { return f.buckets.size() + len(f.slots) + len(f.keySlots.data) }

func (f *packedIntegers) declare(p searchPrinter) (c formCode) {
	locate, size := f.buckets.declare(p), uint64(f.keyWidth+4)
	slots := p.declareBlob("slots", fmt.Sprintf("each slot's key minus the least key in %d bytes, and its position in 4", f.keyWidth), f.slots)
	c.lookup = func(g *jen.Group, _ query) {
		start, slot := locate.slot(g).times(size), text{"slot", stringText}
		g.Add(code("start := %s", start))
		g.Add(code("slot := %s[start : start+%d]", slots.name, size))
		p.writeIntegerAnswer(g, p.load(f.keyWidth, slot, number("0")).plus(f.least), p.load(4, slot, number("%d", f.keyWidth)))
	}
	if p.listed {
		home := p.declareNumbers("index", "a slot of each key", f.keySlots)
		c.key = func(i expr) expr { return p.load(f.keyWidth, slots, home(i).times(size)).plus(f.least) }
	}
	return c
}
