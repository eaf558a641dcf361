package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// This file declares a plan.List in each of its kinds of storage. In all the functions, base is the
// base of the list's name, and about says what the list holds.

const aboutKeys = "the keys in input order"

// declareKeys declares the list that gives each key by its position.
func (p printer) declareKeys() accessor {
	search := p.plan.Search
	if search.Form == plan.PositionsForm && search.Data.KeyList != p.plan.KeyList {
		// The search's own list has the name keys.
		return p.declareList(p.plan.KeyList, "spellings", "the keys as they are spelled, in input order")
	}
	return p.declareList(p.plan.KeyList, "keys", aboutKeys)
}

// storedKey returns the key at position i, with the type of the table's keys.
func (p printer) storedKey(i expr) expr {
	return p.declareKeys()(i).as(p.plan.Keys.Type)
}

// declareKeyParts declares a list of the table's keys, and returns an accessor for each part.
func (p printer) declareKeyParts(l *plan.List) []accessor {
	if l.Storage == plan.AsLeaves {
		return p.declareLeaves(l, "keys", aboutKeys)
	}

	// The rows may be expressions, so only the plan's keys know their parts.
	key := p.declareList(l, "keys", aboutKeys)
	paths := p.plan.Keys.Paths()
	var parts []accessor
	for n, leaf := range p.plan.Keys.Leaves() {
		parts = append(parts, func(i expr) expr { return key(i).part(paths[n]).ofType(leaf.Type) })
	}
	return parts
}

// declareList declares a list, unless that has been done.
func (p printer) declareList(l *plan.List, base, about string) accessor {
	if element, ok := p.decls.lists[l]; ok {
		return element
	}

	var element accessor
	switch l.Storage {
	case plan.AsRows:
		element = p.declareRows(l, base, about)
	case plan.AsText:
		element = p.declareTextList(l, base, about)
	case plan.AsNumbers:
		element = p.declareNumberList(l, base, about)
	case plan.AsIndexes:
		element = p.declareIndexList(l, base, about)
	case plan.AsLeaves:
		element = p.declareLeafList(l, base, about)
	case plan.InSlots:
		element = p.declareKeysInSlots(l)
	}
	p.decls.lists[l] = element
	return element
}

func (p printer) declareTextList(l *plan.List, base, about string) accessor {
	text := p.declareText(l, base, about)
	start := p.declareTextStarts(l, base)
	return func(i expr) expr { return text.slice(start(i), start(i.plus(1))) }
}

// declareText declares the strings of a list end to end, unless that has been done.
func (p printer) declareText(l *plan.List, base, about string) expr {
	if p.isDeclared(p.name(base)) {
		return p.packed(base)
	}

	data := make([]byte, int(l.Column.TextSize())+l.Padding)
	end := 0
	for _, s := range l.Column.Text {
		end += copy(data[end:], s)
	}
	return p.declarePacked(base, about, data)
}

// declareTextStarts declares where each string of a list starts in its text.
func (p printer) declareTextStarts(l *plan.List, base string) accessor {
	return p.declareNumbers(base+"At", "where each of "+p.name(base)+" starts", l.Numbers)
}

func (p printer) declareNumberList(l *plan.List, base, about string) accessor {
	if l.Least != 0 {
		about += ", minus the least of them"
	}
	stored := p.declareNumbers(base, about, l.Numbers)
	return func(i expr) expr { return p.fromBits(l.Column, stored(i).plus(l.Least)) }
}

// fromBits returns the number or the boolean in c that some bits stand for.
func (p printer) fromBits(c *column.Column, bits expr) expr {
	switch c.Base {
	case "bool":
		return condition("%s != 0", bits)
	case "float32":
		return p.imported("math").call("Float32frombits", bits.as("uint32")).ofType("float32")
	case "float64":
		return p.imported("math").call("Float64frombits", bits).ofType("float64")
	}
	return bits
}

func (p printer) declareIndexList(l *plan.List, base, about string) accessor {
	element := p.declareDistinctElements(l, base)
	index := p.declareNumbers(base, about+", as indexes", l.Numbers)
	return func(i expr) expr { return element(index(i)) }
}

// declareDistinctElements declares the different elements of a list that is stored as indexes.
func (p printer) declareDistinctElements(l *plan.List, base string) accessor {
	return p.declareList(l.Distinct, base+"Set", "each of the "+base+" once, followed by the zero value")
}

// declareLeafList declares the leaves of a list of structs, and a function that puts one struct together.
func (p printer) declareLeafList(l *plan.List, base, about string) accessor {
	leaves := p.declareLeaves(l, base, about)
	typ := l.Column.Type
	param := p.local("i", "uint64")
	p.startFunc(base, "returns one of "+about+".").Params(typed(param)).Add(results(typ)).Block(
		jen.Return(assemble(l.Column, leaves, param)),
	)
	return func(i expr) expr { return call(p.name(base), i.as("uint64")).ofType(typ) }
}

// declareLeaves declares a list for each leaf of a list of structs.
func (p printer) declareLeaves(l *plan.List, base, about string) []accessor {
	var leaves []accessor
	for n, path := range l.Column.Paths() {
		aboutLeaf := "the part " + strings.TrimPrefix(path, ".") + " of " + about
		leaves = append(leaves, p.declareList(l.Leaves[n], fmt.Sprint(base, "Part", n), aboutLeaf))
	}
	return leaves
}

// assemble returns element i of c, given an accessor for each of its leaves.
func assemble(c *column.Column, leaves []accessor, i expr) jen.Code {
	if c.Kind != column.Struct {
		return jen.Line().Add(leaves[0](i).as(c.Type).code)
	}

	return verbatim(c.Type).ValuesFunc(func(g *jen.Group) {
		for _, f := range c.Fields {
			n := len(f.Column.Leaves())
			value := assemble(&f.Column, leaves[:n], i)
			leaves = leaves[n:]

			if c.Array {
				g.Add(value)
			} else {
				g.Id(f.Name).Op(":").Add(value)
			}
		}
	})
}

// declareKeysInSlots declares where each key is in the data of the table's search.
func (p printer) declareKeysInSlots(l *plan.List) accessor {
	search := p.plan.Search
	layout := search.Data.Slots
	slots := p.packed("slots")
	place := p.declareNumbers("keysAt", "where each key is in "+p.name("slots"), l.Numbers)

	if search.Form == plan.WordsForm {
		return func(i expr) expr {
			slot := place(i).times(layout.Records.Size)
			return p.field(layout.Words[0], slots, slot).plus(search.Data.Least)
		}
	}
	return func(i expr) expr {
		record := place(i)
		start := record.plus(uint64(layout.Records.Size))
		length := p.field(layout.Lengths[0], slots, record)
		return slots.slice(start, noBound).slice(noBound, length)
	}
}
