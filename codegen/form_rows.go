package codegen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// rowsForm is the readable form for any small set: a row for each slot.
// A slot holds its key's words, so a lookup seldom reads the key's text.
func rowsForm(p printer, s *keySet) form {
	r, keys := reader{p, s}, s.declareKeys(p)
	locate, positions := declareRowLevels(p, s)
	declare := declareWordRows
	if s.keys.kind == integerKind {
		declare = declareIntegerRows
	}
	slots, pairs := declare(p, s, positions)
	return form{key: keys, short: s.keys.kind == integerKind, find: func(g *jen.Group) {
		r.writeQuery(g, false)
		slot := locate(g, r.x(1), r.x(2))
		g.Id("s").Op(":=").Op("&").Add(slots(slot))
		g.Id("diff").Op(":=").Add(difference(pairs...))
		g.Id("i").Op(":=").Int().Call(field("position"))
		r.writeAnswer(g, func() jen.Code { return keys(jen.Id("i")) })
	}}
}

// field returns a field of the row in the variable s.
func field(name string) *jen.Statement { return jen.Id("s").Dot(name) }

// declareSlots declares the rows that a readable locator leads to.
func declareSlots(p printer, s *keySet, as string, size int, fields, rows []jen.Code) accessor {
	if s.layout == fks.OneLevel {
		return p.declareArray("rows", "each key"+as, len(rows), size, jen.Struct(fields...), rows)
	}
	return p.declareArray("slots", "each slot's key"+as+".\nA spare slot repeats a key, which no query that lands there can equal",
		len(rows), size, jen.Struct(fields...), rows)
}

// declareIntegerRows also returns what is equal if the query is the key in the row s.
func declareIntegerRows(p printer, s *keySet, positions []uint32) (accessor, [][2]jen.Code) {
	var rows []jen.Code
	for _, k := range positions {
		rows = append(rows, row(jen.Values(jen.Id(s.keys.literal(int(k))), jen.Lit(int(k))), ""))
	}
	fields := []jen.Code{jen.Id("key").Id(s.keys.storedType()), jen.Id("position").Uint32()}
	return declareSlots(p, s, " and its position", 2*max(4, s.keys.integer.bits/8), fields, rows),
		[][2]jen.Code{{jen.Uint64().Call(field("key")), jen.Uint64().Call(jen.Id("key"))}}
}

// declareWordRows is like declareIntegerRows, for strings.
func declareWordRows(p printer, s *keySet, positions []uint32) (accessor, [][2]jen.Code) {
	shape := &s.plan.Fingerprint.Shape
	var names []jen.Code
	pairs := [][2]jen.Code{{jen.Uint64().Call(field("length")), jen.Uint64().Call(jen.Id("n"))}}
	for w := range shape.Words() {
		names, pairs = append(names, word("w", w)), append(pairs, [2]jen.Code{field(fmt.Sprint("w", w)), word("w", w)})
	}
	return declareTextSlots(p, s, positions, names, func(key string) []uint64 {
		words := shape.Read(key)
		return words[:len(names)]
	}), pairs
}

// declareTextSlots declares rows that hold the named words of a key, its length and its position.
func declareTextSlots(p printer, s *keySet, positions []uint32, names []jen.Code, words func(key string) []uint64) accessor {
	var rows []jen.Code
	for _, k := range positions {
		key := s.keys.text[k]
		rows = append(rows, row(jen.ValuesFunc(func(g *jen.Group) {
			for _, w := range words(key) {
				g.Add(fullHex(w))
			}
			g.Lit(len(key))
			g.Lit(int(k))
		}), s.keys.label(int(k))))
	}
	fields := []jen.Code{jen.List(names...).Uint64(), jen.List(jen.Id("length"), jen.Id("position")).Uint32()}
	return declareSlots(p, s, " as words, with its length and position", 8*len(names)+8, fields, rows)
}
