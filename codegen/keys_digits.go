package codegen

import (
	"errors"
	"fmt"
	"math/bits"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// planParts returns the step that reduces a key of several parts to one integer, and the search for those integers.
func planParts(keys *Column, o searchOptions) (keyStep, *search, error) {
	n, stored := keys.len(), planStorage(keys, o.packs(keys.len()))
	plan := func(reduce func(i int) uint64) (*search, error) {
		numbers := make([]uint64, n)
		for i := range numbers {
			numbers[i] = reduce(i)
		}
		o.listed = false
		s, err := planSearch(Integers("uint64", numbers), o)
		if unsuited, ok := errors.AsType[*fks.LayoutError](err); ok && o.layout == fks.Direct {
			unsuited.Reason = "the keys are not made of small integers that fill most of their range"
		}
		return s, err
	}
	parts := keys.leaves()
	if digits, ok := fitDigits(parts); ok {
		step := &digitKeys{stored, digits, o.missIndex}
		s, err := plan(func(i int) uint64 { n, _ := step.number(parts, i); return n })
		return step, s, err
	}
	step, err := fitDigest(stored, o)
	if err != nil {
		return nil, nil, err
	}
	s, err := plan(func(i int) uint64 { return step.sum(parts, i) })
	if err == nil {
		step.chooseWords(s)
	}
	return step, s, err
}

// declarePartsFind starts the function that finds a key of several parts, and returns an expression for each part.
func declarePartsFind(p printer, keys *Column, missIndex int) (decl *jen.Statement, parts []expr) {
	key, leaves := p.local("key"), keys.leaves()
	for n, path := range keys.paths() {
		parts = append(parts, expr{key + path, leaves[n].typ})
	}
	return p.declareFunc("find", fmt.Sprintf("returns the position of key, or %d and false.", missIndex), fmt.Sprintf("(%s %s) (int, bool)", key, keys.typ)), parts
}

// partNumber returns an integer or a boolean as a uint64.
func (p printer) partNumber(c *Column, part expr) expr {
	if c.kind != boolKind {
		return part.as("uint64")
	}
	name := p.helper("bit", "returns 1 for true, and 0 for false.", "(b bool) uint64", func(g *jen.Group) {
		g.If(jen.Id("b")).Block(jen.Return(jen.Lit(1)))
		g.Return(jen.Lit(0))
	})
	return number("%s(%s)", name, part.as("bool"))
}

// digitKeys reads the parts of a key as the digits of one number, each in a base of its own.
// That loses nothing, so the number stands for the key.
type digitKeys struct {
	keys      *storage
	digits    []digit
	missIndex int
}

type digit struct {
	least, span uint64
	value       uint64 // of a 1 in this place
}

// inlinedDigits is the most digits that fit the budget for inlining.
const inlinedDigits = 8

// fitDigits returns false if some part is text, or the number would not fit 64 bits.
func fitDigits(parts []*Column) (digits []digit, ok bool) {
	value := uint64(1)
	for _, part := range parts {
		if part.kind == stringKind {
			return nil, false
		}
		least, span := part.extent()
		digits = append(digits, digit{least, span, value})
		over, next := bits.Mul64(value, span+1)
		if over != 0 || next == 0 {
			return nil, false
		}
		value = next
	}
	return digits, true
}

func (d *digitKeys) size() int { return d.keys.size() }

// number returns the number for row i of some parts, or false if no key can equal that row.
func (d *digitKeys) number(parts []*Column, i int) (sum uint64, ok bool) {
	for n, place := range d.digits {
		digit := parts[n].words[i] - place.least
		if digit > place.span {
			return 0, false
		}
		sum += digit * place.value
	}
	return sum, true
}

func (d *digitKeys) declare(p printer, inner finder) finder {
	p.prefix = "parts"
	keys := d.keys.column
	key, _ := d.keys.declareFields(p, "keys", aboutKeys, keys)
	decl, parts := declarePartsFind(p, keys, d.missIndex)
	body := func(g *jen.Group) {
		var terms, outside []string
		g.Comment("Each part is a digit of one number, which no other key has.")
		for n, part := range keys.leaves() {
			digit, place := number("%s", p.local(fmt.Sprint("digit", n))), d.digits[n]
			g.Add(code("%s := %s", digit, p.partNumber(part, parts[n]).plus(-place.least)))
			terms, outside = append(terms, digit.times(place.value).src), append(outside, p.exceeds(digit, place.span))
		}
		// No key has the greatest number. A branch here would cost a caller more than the lookup.
		sum := number("%s", strings.Join(terms, " + "))
		g.Return(jen.Id(inner.find(number("%s | %s", sum.operand(), strings.Join(outside, " | ")))))
	}
	if len(parts) <= inlinedDigits {
		body = p.inlined("inlineOuter", foundResults, body)
	}
	decl.BlockFunc(body)
	return finder{callFinder(p.name("find"), keys.typ), key}
}

func (p printer) exceeds(x expr, most uint64) string {
	name := p.helper("exceeds", "returns all ones if x is greater than most, and otherwise 0.", "(x, most uint64) uint64", func(g *jen.Group) {
		g.Add(code("_, borrow := %s.Sub64(most, x, 0)", p.importName("math/bits")))
		g.Return(code("-borrow"))
	})
	return fmt.Sprintf("%s(%s, %d)", name, x, most)
}

func (d *digitKeys) explain(e *explanation, query *Column) (Column, bool) {
	sum, ok := d.number(query.leaves(), 0)
	if ok {
		e.step("parts", "make the number %d", sum)
	} else {
		e.step("miss", "a part is outside the range that the keys have")
	}
	return Integers("uint64", []uint64{sum}), ok
}
