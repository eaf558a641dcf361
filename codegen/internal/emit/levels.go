package emit

import (
	"fmt"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
	"github.com/fksgen/fksgen/internal/perfect"
)

// This file prints the way from a fingerprint to the one key that can have it.

// searchData names the index of a search.
type searchData struct {
	filter, buckets, slots text
	text                   text     // holds the strings that the slots do not
	position               accessor // of the key in a slot
	listed                 accessor // an integer key, or where a string starts, by its position
}

func (p printer) declareIndex(s *plan.Search) (d searchData) {
	if s.Gate != nil {
		d.filter = p.declareGate(s.Gate)
	} else if s.Sieve != nil {
		d.filter = p.declareBlob("sieve", "a bit for the hash of each key", s.Sieve.Bits)
	}
	if s.Rotation != nil {
		d.buckets = p.declareBlob("buckets", "the shift, the first slot and the mask of each bucket, in "+count(s.Buckets.Size, "byte"), s.Buckets.Data)
	}
	if s.Form == plan.Direct {
		d.position = p.declareNumbers("index", "each number's position plus 1, or 0 if it is not a key", s.Index)
	} else if s.Index.Data != nil {
		d.position = p.declareNumbers("index", "the position of each slot's key", s.Index)
	}
	switch {
	case s.Form == plan.Blocks:
		d.text = p.declareBlob("slots", "the slots of each bucket, followed by its keys with their lengths and answers", s.Slots.Data)
	case s.Form == plan.Words:
		d.slots = p.declareBlob("slots", fmt.Sprintf("each key with its answer, in %d bytes", s.Slots.Size), s.Slots.Data)
		if s.LongText == p.KeyList {
			d.text = p.declareText(s.LongText, "keys", aboutKeys)
		} else if s.LongText != nil {
			d.text = p.declareText(s.LongText, "text", "the text of the long keys")
		}
	case s.Form == plan.Positions && s.Keys.Kind == column.String:
		d.text, d.listed = p.declareText(s.Listed, "keys", aboutKeys), p.declareStarts(s.Listed, "keys")
	case s.Form == plan.Positions && s.Keys.Kind == column.Integer:
		d.listed = p.declareList(s.Listed, "keys", aboutKeys)
	}
	return d
}

// A candidate is the key in the slot that a query leads to.
type candidate struct {
	answer         expr
	words, lengths []expr
	declareStart   string // a statement that declares start, the offset of its text, unless that has been done
}

// writeCandidate prints the steps from the variable sum to a candidate.
func (p searchPrinter) writeCandidate(g *jen.Group) (c candidate) {
	s := p.search
	x := fmt.Sprintf("sum >> %d", 64-s.XBits())
	if s.Fingerprint == plan.Identity {
		x = "key"
	} else if p.hashesTwoNumbers() {
		x += fmt.Sprintf(", sum & %#x", uint64(1)<<s.XBits()-1)
	}
	slot := number("%s(%s)", p.name("slot"), x)
	switch s.Form {
	case plan.Positions:
		g.Add(code("position := %s", slot))
		if c.answer = number("position"); s.Text != nil {
			g.Add(code("start, end := %s, %s", p.listed(c.answer), p.listed(c.answer.plus(1))))
			c.lengths = []expr{number("end - start")}
		}
	case plan.Blocks:
		g.Add(code("record := %s", slot))
		g.Add(code("header, start := %s, record+%d", p.load(s.Slots.Answer.Width, p.text, number("record")), s.Slots.Size))
		c.answer, c.lengths = extract(s.Slots.Answer, number("header")), []expr{extract(s.Slots.Lengths[0], number("header"))}
	case plan.Words:
		g.Add(code("at := %s", slot.times(s.Slots.Size)))
		g.Add(code("slot := %s[at : at+%d]", p.slots.name, s.Slots.Span()))
		read := func(fields ...plan.Field) (read []expr) {
			for _, f := range fields {
				read = append(read, p.field(f, text{"slot", stringText}, number("0")))
			}
			return read
		}
		c.answer, c.words, c.lengths = read(s.Slots.Answer)[0], read(s.Slots.Words...), read(s.Slots.Lengths...)
		if s.LongText != nil {
			c.declareStart = fmt.Sprintf("start := %s; ", read(s.Slots.Start)[0])
		}
	}
	return c
}

func (p searchPrinter) hashesTwoNumbers() bool {
	return p.search.Rotation != nil && p.search.Fingerprint == plan.Mixed
}

// declareLevels prints the function that computes both hashes.
func (p searchPrinter) declareLevels() {
	s, params := p.search, "x"
	if p.hashesTwoNumbers() {
		params = "x, y"
	}
	p.declareFunc("slot", p.describeLevels(), "("+params+" uint64) uint64").BlockFunc(p.inlined("Slot", "uint64", func(g *jen.Group) {
		h, b := &s.Levels.First, s.Buckets
		product, place, slot := "", 0, number("uint64(0)") // for m = 1
		if h.Size() > 1 || s.Rotation != nil && !p.hashesTwoNumbers() {
			product, place = p.writeProduct(g, h, "x")
		}
		if h.Size() > 1 {
			slot = number("%s & %d", shifted(product, place), h.Fast.Mask)
		}
		if s.Rotation != nil {
			g.Add(code("at := %s", slot.times(b.Size)))
			g.Add(code("bucket := %s[at : at+%d]", p.buckets.name, b.Span()))
			field := func(f plan.Field) expr { return p.field(f, text{"bucket", stringText}, number("0")) }
			g.Add(code("shift, first, mask := %s, %s, %s", field(b.Shift), field(b.First), field(b.Mask)))
			if p.hashesTwoNumbers() {
				product, _ = p.writeProduct(g, &s.Rotation.Shared, "y")
			}
			offset := number("%s>>(shift&63) & mask", shifted(product, b.Drop))
			if slot = number("first + %s", offset); s.Form == plan.Blocks {
				slot = number("first + %s", p.field(s.Slots.Distance, p.text, number("first + %s", offset.times(s.Slots.Distance.Bits/8))).operand())
			}
		}
		if p.position != nil {
			g.Add(code("slot := %s", slot))
			slot = p.position(number("slot"))
		}
		g.Return(code("%s", slot))
	}))
}

// writeProduct declares a variable that holds (a*x + b) mod p from some bit upwards, as universal.Fast evaluates it.
func (p searchPrinter) writeProduct(g *jen.Group, h *perfect.Func, x string) (name string, place int) {
	name, product := "h"+x, fmt.Sprintf("%#x*%s + %#x", h.Fast.A, x, h.Fast.B)
	if place, isTop := h.Fast.Shift(); isTop {
		g.Add(code("%s := %s", name, product))
		return name, place
	}
	g.Add(code("%s, _ := %s.Mul64(%s, %d)", name, p.importName("math/bits"), product, h.Fast.P))
	return name, 0
}

func shifted(name string, by int) string {
	if by == 0 {
		return name
	}
	return fmt.Sprint(name, " >> ", by)
}

func (p searchPrinter) describeLevels() string {
	s := p.search
	a, b, prime, m := s.Levels.First.Affine.Params()
	const fractions = "The constants are a/p and b/p as 64-bit fractions, which saves a division."
	if s.Rotation == nil {
		return fmt.Sprintf("returns the position of the only key that can have the fingerprint x.\nIts slot is ((a*x + b) mod p) mod m, with a=%d b=%d p=%d m=%d.\n%s", a, b, prime, m, fractions)
	}
	result, fingerprint, second := map[plan.Form]string{plan.Words: "slot", plan.Positions: "position", plan.Blocks: "record"}[s.Form], "x", "x"
	if p.hashesTwoNumbers() {
		fingerprint, second = "x, y", "y"
	}
	a2, b2, _, _ := s.Rotation.Shared.Affine.Params()
	return fmt.Sprintf(`returns the %s of the only key that can have the fingerprint %s.
This is two-level FKS, and each level computes ((a*x + b) mod p) mod m.
The first picks the bucket, with a=%d b=%d p=%d m=%d. The second hashes %s, with
a=%d<<k b=%d<<k m=mask+1, where k = (%d - shift) mod %d rotates the remainder.
%s`, result, fingerprint, a, b, prime, m, second, a2, b2, s.Buckets.Turn, bits.Len64(prime), fractions)
}
