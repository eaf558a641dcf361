package codegen

import (
	"fmt"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/universal"
)

// This file prints the hash functions of a plan, which all hashed forms share.

// A locator writes the steps from the x of each level to a slot, and returns the slot's number.
type locator func(g *jen.Group, x1, x2 jen.Code) *jen.Statement

func (p printer) hash(plan *fks.Plan, a, b, mask, x jen.Code) *jen.Statement {
	if plan.First.Fast.P == universal.Prime19 {
		return p.call(hash, a, b, mask, x)
	}
	return p.call(wideHash, a, b, mask, x)
}

// firstLevel returns an expression for the number of a bucket, or with one level of a slot.
func (p printer) firstLevel(plan *fks.Plan, x jen.Code) *jen.Statement {
	h := plan.First.Fast
	return p.hash(plan, hex(h.A), hex(h.B), jen.Lit(int(h.Mask)), x)
}

// secondLevel returns an expression for a slot within its bucket, under the
// function held in the variable fn.
func (p printer) secondLevel(plan *fks.Plan, fn string, x jen.Code) *jen.Statement {
	return p.hash(plan, jen.Id(fn).Dot("a"), jen.Id(fn).Dot("b"), jen.Id(fn).Dot("mask"), x)
}

// arguments returns a, b and mask, as the generated hash function takes them.
func arguments(h *fks.Func) []jen.Code {
	return []jen.Code{fullHex(h.Fast.A), fullHex(h.Fast.B), jen.Lit(int(h.Fast.Mask))}
}

// parameters returns a comment with what the arguments of h stand for.
func parameters(h *fks.Func) string {
	a, b, _, m := h.Affine.Params()
	return fmt.Sprintf("a=%d b=%d m=%d", a, b, m)
}

// declareRowLevels returns the way to a row, and the position of the key in each row.
func declareRowLevels(p printer, s *keySet) (locator, []uint32) {
	plan := s.plan
	if s.packed() {
		return declarePackedLevels(p, plan), plan.Slots
	}
	if plan.Layout == fks.TwoLevel {
		return declareBucketRows(p, plan), plan.Slots
	}
	// Most slots are spare, and an index keeps them small.
	index := declareIndex(p, s, "each slot's row. A spare slot has row 0, whose key lands elsewhere", func(k uint32) uint64 { return uint64(k) })
	positions := make([]uint32, s.keys.len())
	for i := range positions {
		positions[i] = uint32(i)
	}
	return func(g *jen.Group, x, _ jen.Code) *jen.Statement {
		g.Id("slot").Op(":=").Add(p.firstLevel(plan, x)).Comment(parameters(&plan.First))
		return index(jen.Id("slot"))
	}, positions
}

func declareBucketRows(p printer, plan *fks.Plan) locator {
	var rows []jen.Code
	for _, b := range plan.Buckets {
		h := &plan.Second[b.Func]
		rows = append(rows, row(jen.Values(append(arguments(h), jen.Lit(int(b.Offset)))...), parameters(h)))
	}
	buckets := p.declareArray("buckets", "each bucket's function and first slot", len(rows), 32,
		jen.Struct(jen.List(jen.Id("a"), jen.Id("b"), jen.Id("mask"), jen.Id("first")).Uint64()), rows)
	return func(g *jen.Group, x1, x2 jen.Code) *jen.Statement {
		g.Id("b").Op(":=").Op("&").Add(buckets(p.firstLevel(plan, x1))).Comment(parameters(&plan.First))
		return jen.Id("b").Dot("first").Op("+").Add(p.secondLevel(plan, "b", x2))
	}
}

// declareIndex stores a number for each slot. As rows, it leaves out those that are 0.
func declareIndex(p printer, s *keySet, about string, number func(position uint32) uint64) accessor {
	slots := s.plan.Slots
	if s.packed() {
		return p.declareNumbers("index", about, len(slots), func(i int) uint64 { return number(slots[i]) })
	}
	var rows []jen.Code
	for slot, k := range slots {
		if number(k) != 0 {
			rows = append(rows, row(jen.Lit(slot).Op(":").Lit(int(number(k))), s.keys.label(int(k))))
		}
	}
	size := elementSize(number(uint32(s.keys.len() - 1)))
	return p.declareArray("index", about, len(slots), size, unsigned(size), rows)
}

// declareWholeBuckets packs each bucket with its own function, which saves a load.
func declareWholeBuckets(p printer, plan *fks.Plan) locator {
	const size = 24
	data := make([]byte, 0, size*len(plan.Buckets))
	for _, b := range plan.Buckets {
		h := plan.Second[b.Func].Fast
		data = appendWord(appendWord(data, 8, h.A), 8, h.B)
		data = appendWord(appendWord(data, 4, h.Mask), 4, uint64(b.Offset))
	}
	buckets := p.declareBlob("buckets", "each bucket's a and b, in 8 bytes each, and its mask and first slot, in 4", data)
	return func(g *jen.Group, x1, x2 jen.Code) *jen.Statement {
		bucket, b := jen.Id("bucket"), jen.Id("b")
		g.Add(bucket).Op(":=").Add(nth(size, p.firstLevel(plan, x1))).Comment(parameters(&plan.First))
		g.Add(b).Op(":=").Add(buckets).Index(bucket, jen.Add(bucket).Op("+").Lit(size))
		return p.load(4, b, jen.Lit(20)).Op("+").Add(p.hash(plan, p.load(8, b, jen.Lit(0)), p.load(8, b, jen.Lit(8)), p.load(4, b, jen.Lit(16)), x2))
	}
}

// A bucketReader declares fn, the function of a bucket, and returns where its slots start.
type bucketReader func(g *jen.Group, bucket jen.Code) *jen.Statement

// declarePackedBuckets stores where each bucket starts, above the number of its function.
func declarePackedBuckets(p printer, plan *fks.Plan, start func(bucket int) uint32) bucketReader {
	var rows []jen.Code
	numbers := make([]int, len(plan.Second)) // from 1, for the functions in use
	for _, b := range plan.Buckets {
		if h := &plan.Second[b.Func]; numbers[b.Func] == 0 {
			rows = append(rows, row(jen.Values(arguments(h)...), parameters(h)))
			numbers[b.Func] = len(rows)
		}
	}
	funcs := p.declareArray("funcs", "the second-level functions that the buckets share", len(rows), 24,
		jen.Struct(jen.List(jen.Id("a"), jen.Id("b"), jen.Id("mask")).Uint64()), rows)
	funcBits := max(bits.Len(uint(len(rows)-1)), 1) // a linter takes a mask of 0 for a mistake
	buckets := p.declareNumbers("buckets", "the buckets", len(plan.Buckets), func(i int) uint64 {
		return uint64(start(i))<<funcBits | uint64(numbers[plan.Buckets[i].Func]-1)
	})
	return func(g *jen.Group, bucket jen.Code) *jen.Statement {
		g.Id("b").Op(":=").Add(buckets(bucket))
		g.Id("fn").Op(":=").Op("&").Add(funcs(jen.Id("b").Op("&").Add(hex(1<<funcBits - 1))))
		return jen.Id("b").Op(">>").Lit(funcBits)
	}
}

// declarePackedLevels returns the way to a slot, with no readable rows.
func declarePackedLevels(p printer, plan *fks.Plan) locator {
	if plan.Layout == fks.OneLevel {
		return func(_ *jen.Group, x, _ jen.Code) *jen.Statement { return p.firstLevel(plan, x) }
	}
	read := declarePackedBuckets(p, plan, func(i int) uint32 { return plan.Buckets[i].Offset })
	return func(g *jen.Group, x1, x2 jen.Code) *jen.Statement {
		return read(g, p.firstLevel(plan, x1)).Op("+").Add(p.secondLevel(plan, "fn", x2))
	}
}
