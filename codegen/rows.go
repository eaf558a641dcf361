package codegen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// rows is the readable form: arrays of structs, with a row for each bucket and
// slot. A slot holds its key's words, so a lookup seldom reads the key's text.
type rows struct {
	*file
	keys accessor
}

func (f *file) newRows() form {
	r := rows{f, f.declareKeys()}
	r.declareBuckets()
	r.declareRows("slots", "each slot's key", ".\nA spare slot repeats a key, which no query that lands there can equal", f.plan.Slots)
	return r
}

func (r rows) key(i jen.Code) *jen.Statement { return r.keys(i) }

// row returns one element of an array, on a line of its own.
func row(value jen.Code, comment string) *jen.Statement {
	if comment == "" {
		return jen.Add(value).Op(",")
	}
	return jen.Add(value).Op(",").Comment(comment)
}

// declareStructs declares an array of structs that take size bytes each.
func (f *file) declareStructs(name, about string, size int, fields, rows []jen.Code) {
	f.bytes += size * len(rows)
	f.data = append(f.data, doc("%s holds %s.", f.name(name), about).
		Var().Add(f.id(name)).Op("=").Index(jen.Op("...")).Struct(fields...).Block(rows...))
}

// fields returns a, b and mask, as the generated hash function takes them.
func fields(h *fks.Func) []jen.Code {
	return []jen.Code{fullHex(h.Fast.A), fullHex(h.Fast.B), jen.Lit(int(h.Fast.Mask))}
}

// parameters returns a comment with what the fields of h stand for.
func parameters(h *fks.Func) string {
	a, b, _, m := h.Affine.Params()
	return fmt.Sprintf("a=%d b=%d m=%d", a, b, m)
}

func fullHex(n uint64) *jen.Statement { return jen.Id(fmt.Sprintf("0x%016x", n)) }

func (r rows) declareBuckets() {
	var rows []jen.Code
	for _, b := range r.plan.Buckets {
		h := &r.plan.Second[b.Func]
		rows = append(rows, row(jen.Values(append(fields(h), jen.Lit(int(b.Offset)))...), parameters(h)))
	}
	r.declareStructs("buckets", "each bucket's function and first slot", 32,
		[]jen.Code{jen.List(jen.Id("a"), jen.Id("b"), jen.Id("mask"), jen.Id("first")).Uint64()}, rows)
}

// declareRows declares a row for each of the positions.
func (r rows) declareRows(name, each, note string, positions []uint32) {
	var rows []jen.Code
	if r.Keys.kind == integerKind {
		for _, k := range positions {
			rows = append(rows, row(jen.Values(jen.Id(r.Keys.literal(int(k))), jen.Lit(int(k))), ""))
		}
		r.declareStructs(name, each+" and its position"+note, 2*max(4, r.Keys.integer.bits/8),
			[]jen.Code{jen.Id("key").Id(r.Keys.storedType()), jen.Id("position").Uint32()}, rows)
		return
	}
	shape := &r.plan.Fingerprint.Shape
	var names []jen.Code
	for w := range shape.Words() {
		names = append(names, word("w", w))
	}
	for _, k := range positions {
		key := r.Keys.text[k]
		words := shape.Read(key)
		rows = append(rows, row(jen.ValuesFunc(func(g *jen.Group) {
			for _, w := range words[:len(names)] {
				g.Add(fullHex(w))
			}
			if !shape.Probe {
				g.Lit(len(key))
			}
			g.Lit(int(k))
		}), r.Keys.label(int(k))))
	}
	numbers := jen.List(jen.Id("length"), jen.Id("position"))
	if shape.Probe {
		numbers = jen.Id("position") // the last word holds the length
	}
	r.declareStructs(name, each+" as words, with its length and position"+note, 8*len(names)+8,
		[]jen.Code{jen.List(names...).Uint64(), numbers.Uint32()}, rows)
}

func (r rows) writeFind(g *jen.Group) {
	r.writeHashed(g, func(g *jen.Group) jen.Code {
		g.Id("b").Op(":=").Op("&").Add(r.id("buckets")).Index(r.firstLevel()).Comment(parameters(&r.plan.First))
		g.Id("s").Op(":=").Op("&").Add(r.id("slots")).Index(jen.Id("b").Dot("first").Op("+").Add(r.secondLevel("b")))
		return r.writeCompare(g)
	})
}

// writeCompare holds the query against the row s, and returns the text of its key.
func (r rows) writeCompare(g *jen.Group) jen.Code {
	field := func(name string) *jen.Statement { return jen.Id("s").Dot(name) }
	var pairs [][2]jen.Code
	if r.Keys.kind == integerKind {
		pairs = append(pairs, [2]jen.Code{jen.Uint64().Call(field("key")), jen.Uint64().Call(jen.Id("key"))})
	} else if !r.plan.Fingerprint.Probe {
		pairs = append(pairs, [2]jen.Code{jen.Uint64().Call(field("length")), jen.Uint64().Call(jen.Id("n"))})
	}
	for w := range r.plan.Fingerprint.Words() {
		pairs = append(pairs, [2]jen.Code{field(fmt.Sprint("w", w)), word("w", w)})
	}
	g.Id("diff").Op(":=").Add(difference(pairs...))
	g.Id("i").Op(":=").Int().Call(field("position"))
	return r.key(jen.Id("i"))
}
