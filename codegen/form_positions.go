package codegen

import "github.com/dave/jennifer/jen"

// positions is the compact form. A slot holds only a position, and each key is stored once.
type positions struct {
	buckets buckets
	index   slotIndex
	keys    *storage
}

func planPositions(s *search) *positions {
	f := &positions{packBuckets(s, 1, nil), planIndex(s, positionItself), planStorage(&s.keys, true)}
	f.keys.padding = s.text.padding()
	return f
}

func (f *positions) size() int { return f.buckets.size() + f.index.size() + f.keys.size() }

func (f *positions) declare(p searchPrinter) formCode {
	locate, index := f.buckets.declare(p), f.index.declare(p, "the position of each slot's key")
	position := number("position")
	writePosition := func(g *jen.Group) {
		slot := locate.slot(g)
		g.Add(code("position := %s", index(slot)))
	}
	if p.keys.kind == integerKind {
		key := f.keys.declare(p.printer, "keys", aboutKeys, nil)
		return formCode{key: key, lookup: func(g *jen.Group, _ query) {
			writePosition(g)
			p.writeIntegerAnswer(g, key(position), position)
		}}
	}
	keys := f.keys.declareText(p.printer, "keys", aboutKeys)
	return formCode{key: keys.at, needsBound: true, lookup: func(g *jen.Group, q query) {
		writePosition(g)
		g.Add(code("start, end := %s, %s", keys.start(position), keys.end(position)))
		p.writeTextAnswer(g, q, keys.text, number("end - start"))
	}}
}
