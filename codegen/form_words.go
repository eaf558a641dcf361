package codegen

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"
)

// wordRows is the form for strings whose table stays in the cache. A slot holds
// the words of a short key, so that a lookup reads no other memory.
type wordRows struct {
	slotRows
	words int
	keys  *storage // nil if no key is long or listed
}

func planWordRows(s *search) *wordRows {
	f := &wordRows{}
	if s.text.wordReader != nil {
		f.words = s.text.wordReader.words()
	}
	f.slotRows = planSlotRows(s, 8*f.words+8)
	packed, textSize := s.packs(s.keys.len()), 0
	if s.listed || s.text.depth > 0 {
		f.keys, textSize = planStorage(&s.keys, packed), int(s.keys.textSize())
	}
	// What takes the most space for the least speed is packed first.
	s.form = f
	tooLarge := func() bool { return packed || s.size()-textSize > sizeBudget(s.keys.len()) }
	if f.keys != nil && tooLarge() {
		f.keys = planStorage(&s.keys, true)
	}
	if tooLarge() {
		f.buckets = packBuckets(s, 4, nil)
	}
	return f
}

func (f *wordRows) size() int { return f.slotRows.size() + f.keys.size() }

func (f *wordRows) declare(p searchPrinter) formCode {
	var stored []string
	fields := []string{"length, position uint32"}
	if f.words > 0 {
		stored = p.text.wordReader.wordNames("slot.%s")
		fields = []string{strings.Join(p.text.wordReader.wordNames("%s"), ", ") + " uint64", fields[0]}
	}
	writeSlot := f.slotRows.declare(p, "the words, the length and the position of each slot's key", fields, func(position int) jen.Code {
		key, element := p.keys.text[position], "{"
		words := p.text.words(key)
		for _, w := range words[:f.words] {
			element += fmt.Sprintf("0x%016x, ", w)
		}
		return row(fmt.Sprintf("%s%d, %d}", element, len(key), position), p.keys.label(position))
	})
	key := f.keys.declare(p.printer, "keys", aboutKeys, nil)
	return formCode{key: key, lookup: func(g *jen.Group, q query) {
		writeSlot(g)
		differs := ""
		if q.words == nil {
			differs = p.differsFrom(q, key(expr{"slot.position", "uint32"}))
		} else {
			differs = anyDiffers(stored, q.words)
		}
		// Behind a filter, or where most queries hit, these branches are predicted.
		g.If(code("uint64(slot.length) != n || %s", differs)).Block(p.miss())
		g.Return(code("int(slot.position), true"))
	}}
}
