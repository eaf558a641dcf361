package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// A candidate is the key in the slot that a query leads to. If its text is stored, the variable start
// holds the offset of that text.
type candidate struct {
	answer  expr
	words   []expr // if they are in the slot, or the key is an integer
	lengths []expr // the length of each string

	defineStart jen.Code // the statement that defines start, if that has not been written
}

// writeCandidate writes the steps from the variable sum to a candidate.
func (s searchPrinter) writeCandidate(g *jen.Group) candidate {
	slot := s.callSlot()
	switch s.search.Form {
	case plan.PositionsForm:
		return s.writePositionCandidate(g, slot)
	case plan.BlocksForm:
		return s.writeBlockCandidate(g, slot)
	}
	return s.writeWordsCandidate(g, slot)
}

func (s searchPrinter) writeWordsCandidate(g *jen.Group, slotNumber expr) candidate {
	layout := s.search.Data.Slots
	read := s.out.writeRecord(g, "slot", s.data.slots, layout.Records, slotNumber)

	c := candidate{answer: read(layout.Answer)}
	for _, f := range layout.Words {
		c.words = append(c.words, read(f))
	}
	for _, f := range layout.Lengths {
		c.lengths = append(c.lengths, read(f))
	}
	if s.search.Data.LongText != nil {
		c.defineStart = define(id("start"), read(layout.Start))
	}
	return c
}

func (s searchPrinter) writePositionCandidate(g *jen.Group, keyPosition expr) candidate {
	position := id("position")
	g.Add(define(position, keyPosition))

	c := candidate{answer: position}
	switch s.search.Keys.Kind {
	case column.Integer:
		c.words = []expr{s.data.integer(position)}
	case column.String:
		start := s.data.textStart(position)
		end := s.data.textStart(position.plus(1))
		g.Add(define(list(id("start"), id("end")), list(start, end)))
		c.lengths = []expr{number("end - start")}
	}
	return c
}

func (s searchPrinter) writeBlockCandidate(g *jen.Group, recordOffset expr) candidate {
	layout := s.search.Data.Slots
	record := id("record")
	header := id("header")
	loaded := s.out.load(layout.Answer.Width, s.data.slots, record)
	g.Add(define(record, recordOffset))
	g.Add(define(list(header, id("start")), list(loaded, number("record + %d", layout.Records.Size))))

	return candidate{
		answer:  extract(layout.Answer, header),
		lengths: []expr{extract(layout.Lengths[0], header)},
	}
}
