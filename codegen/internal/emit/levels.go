package emit

import (
	"fmt"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
	"github.com/fksgen/fksgen/internal/perfect"
)

// This file prints the function slot, which leads from a fingerprint to the one key that can have it.

// hashesY reports whether the second level hashes a number of its own, y, and not the first level's x.
func (s searchPrinter) hashesY() bool {
	hash := s.search.Hash
	return hash.Rotation != nil && hash.Fingerprint.Kind == plan.Mixed
}

// callSlot returns a call of slot for the variable sum, or for key if the key is its own x.
func (s searchPrinter) callSlot() expr {
	hash := s.search.Hash
	args := []expr{number("sum >> %d", 64-hash.XBits)}
	if hash.Fingerprint.Kind == plan.Identity {
		args = []expr{id("key")}
	}
	if s.hashesY() {
		args = append(args, number("sum & %#x", uint64(1)<<hash.XBits-1))
	}
	return call(s.out.name("slot"), args...).ofType("uint64")
}

// declareSlot declares the function that computes the hash of each level.
func (s searchPrinter) declareSlot() {
	params := []expr{id("x")}
	if s.hashesY() {
		params = append(params, id("y"))
	}

	decl := s.out.startFunc("slot", s.describeSlot()).Params(typed(params...)).Uint64()
	decl.Block(s.out.inlined("Slot", results("uint64"), func(g *jen.Group) {
		slot := s.writeFirstLevel(g)
		if s.search.Hash.Rotation != nil {
			slot = s.writeSecondLevel(g, slot)
		}

		if s.data.index == nil {
			g.Add(returns(slot))
			return
		}
		g.Add(define(id("slot"), slot))
		g.Add(returns(s.data.index(id("slot"))))
	}))
}

// writeFirstLevel returns the hash of x. It defines the product hx, if either level needs it.
func (s searchPrinter) writeFirstLevel(g *jen.Group) expr {
	first := &s.search.Hash.Levels.First
	hx := id("hx")
	if first.Size() > 1 {
		shift := s.writeProduct(g, hx, first, id("x"))
		return number("%s & %d", hx.shiftedRight(shift), first.Fast.Mask)
	}

	// With m = 1, every hash is 0.
	if s.search.Hash.Rotation != nil && !s.hashesY() {
		s.writeProduct(g, hx, first, id("x"))
	}
	return convert("uint64", constant(0))
}

// writeSecondLevel reads a bucket, and returns the number of the slot that the bucket picks. In
// BlocksForm, it returns the offset of the record that the slot leads to.
func (s searchPrinter) writeSecondLevel(g *jen.Group, bucketNumber expr) expr {
	layout := s.search.Data.Buckets
	read := s.out.writeRecord(g, "bucket", s.data.buckets, layout.Records, bucketNumber)
	fields := list(read(layout.Shift), read(layout.First), read(layout.Mask))
	g.Add(define(list(id("shift"), id("first"), id("mask")), fields))

	product := id("hx")
	if s.hashesY() {
		product = id("hy")
		s.writeProduct(g, product, &s.search.Hash.Rotation.Shared, id("y"))
	}
	offset := number("%s>>(shift&63) & mask", product.shiftedRight(layout.Drop))
	if s.search.Form != plan.BlocksForm {
		return number("first + %s", offset)
	}

	field := s.search.Data.Slots.Distance
	slotAt := number("first + %s", offset.times(field.Bits/8))
	distance := s.out.field(field, s.data.slots, slotAt)
	return number("first + %s", distance.operand())
}

// writeProduct defines the variable product, as universal.Fast evaluates f. From the returned bit
// upwards, the variable holds (a*x + b) mod p.
func (s searchPrinter) writeProduct(g *jen.Group, product expr, f *perfect.Func, x expr) (shift int) {
	fraction := number("%#x*%s + %#x", f.Fast.A, x, f.Fast.B)
	if shift, isTop := f.Fast.Shift(); isTop {
		g.Add(define(product, fraction))
		return shift
	}
	g.Add(define(list(product, blank), s.out.imported("math/bits").call("Mul64", fraction, constant(f.Fast.P))))
	return 0
}

// These are the comments of slot.
const (
	aboutOneLevel = `returns the position of the only key that can have the fingerprint x.
Its slot is ((a*x + b) mod p) mod m, with a=%d b=%d p=%d m=%d.
` + aboutFractions

	aboutTwoLevels = `returns the %s of the only key that can have the fingerprint %s.
This is two-level FKS, and each level computes ((a*x + b) mod p) mod m.
The first picks the bucket, with a=%d b=%d p=%d m=%d. The second hashes %s, with
a=%d<<k b=%d<<k m=mask+1, where k = (%d - shift) mod %d rotates the remainder.
` + aboutFractions

	aboutFractions = "The constants are a/p and b/p as 64-bit fractions, which saves a division."
)

func (s searchPrinter) describeSlot() string {
	hash := s.search.Hash
	a, b, p, m := hash.Levels.First.Affine.Params()
	if hash.Rotation == nil {
		return fmt.Sprintf(aboutOneLevel, a, b, p, m)
	}

	result := "slot"
	switch s.search.Form {
	case plan.PositionsForm:
		result = "position"
	case plan.BlocksForm:
		result = "record"
	}

	params, second := "x", "x"
	if s.hashesY() {
		params, second = "x, y", "y"
	}

	a2, b2, _, _ := hash.Rotation.Shared.Affine.Params()
	turn := s.search.Data.Buckets.Turn
	return fmt.Sprintf(aboutTwoLevels, result, params, a, b, p, m, second, a2, b2, turn, bits.Len64(p))
}
