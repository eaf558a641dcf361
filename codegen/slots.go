package codegen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// A slotIndex holds a number for each slot.
type slotIndex struct {
	numbers []uint64 // if it is written as rows
	width   int
	packed  packedNumbers
}

// planIndex gives each slot the number that of returns for the position in it.
func planIndex(s *search, of func(position uint32) uint64) (x slotIndex) {
	slots := s.levels.Slots
	if s.packs(s.keys.len()) {
		return slotIndex{packed: packNumbers(len(slots), 1, func(i int) uint64 { return of(slots[i]) })}
	}
	for _, position := range slots {
		x.numbers = append(x.numbers, of(position))
	}
	x.width = loadWidth(widthFor(of(uint32(s.keys.len() - 1))))
	return x
}

func positionItself(position uint32) uint64 { return uint64(position) }

func (x *slotIndex) size() int { return x.width*len(x.numbers) + len(x.packed.data) }

func (x *slotIndex) declare(p searchPrinter, about string) accessor {
	if x.numbers == nil {
		return p.declareNumbers("index", about, x.packed)
	}
	var rows []jen.Code
	for slot, n := range x.numbers {
		if n != 0 {
			rows = append(rows, row(fmt.Sprintf("%d: %d", slot, n), p.keys.label(int(p.levels.Slots[slot]))))
		}
	}
	typ := fmt.Sprint("uint", 8*x.width)
	array := p.declareArray("index", about, len(x.numbers), jen.Id(typ), rows)
	return func(i expr) expr { return expr{fmt.Sprintf("%s[%s]", array, i), typ} }
}

// slotRows are slots that are written as an array of structs, with a row for each.
// With one level most slots are spare, so there is a row for each key and an index leads to it.
type slotRows struct {
	buckets   buckets
	index     *slotIndex
	positions []uint32 // of the key in each row
	rowSize   int
}

func planSlotRows(s *search, rowSize int) slotRows {
	r := slotRows{buckets: bucketRows(s), positions: s.levels.Slots, rowSize: rowSize}
	if s.layout == fks.OneLevel {
		r.index, r.positions = new(planIndex(s, positionItself)), make([]uint32, s.keys.len())
		for i := range r.positions {
			r.positions[i] = uint32(i)
		}
	}
	return r
}

func (r *slotRows) size() int {
	size := r.buckets.size() + r.rowSize*len(r.positions)
	if r.index != nil {
		size += r.index.size()
	}
	return size
}

// declare returns a function that prints the steps to the variable slot, which points at a row.
func (r *slotRows) declare(p searchPrinter, about string, fields []string, rowOf func(position int) jen.Code) func(*jen.Group) {
	locate, rowNumber := r.buckets.declare(p), func(slot expr) expr { return slot }
	if r.index != nil {
		rowNumber = r.index.declare(p, "the row of each slot. A spare slot has row 0, whose key lands elsewhere")
	} else {
		about += ".\nA spare slot repeats a key, which no query that lands there can equal"
	}
	rows := make([]jen.Code, len(r.positions))
	for i, position := range r.positions {
		rows[i] = rowOf(int(position))
	}
	array := p.declareArray("slots", about, len(rows), structOf(fields...), rows)
	return func(g *jen.Group) {
		slot := locate.slot(g)
		g.Add(code("slot := &%s[%s]", array, rowNumber(slot)))
	}
}

// listedKeys returns the storage that gives a key by its position, or nil if nothing asks for one.
func listedKeys(s *search) *storage {
	if !s.listed {
		return nil
	}
	return planStorage(&s.keys, s.packs(s.keys.len()))
}

const aboutKeys = "the keys in input order"
