package fks

import (
	"math/bits"
	"math/rand/v2"

	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/universal"
)

// Build makes each small table a [perfect.Rotation]: the functions of its second level are all
// rotations of one product. They are saved like any others, in an order that lets the index of
// a function say which it is:
//
//	bit 7           3 2         0
//	   +-------------+-----------+
//	   | shift       | log₂ m    |
//	   +-------------+-----------+
//
// A lookup can then compute the product while it waits for the bucket, and need not wait for the
// function too. A saved table whose functions are not in this order is looked up by reading them.

const (
	sizeBits    = 3
	maxSizeLog  = 1<<sizeBits - 1
	primeBits   = smallBits + 1
	maxRotation = primeBits<<sizeBits - 1 // the greatest index of a function
)

// A rotation is the product that the functions of a second level share. Its fields are as in [universal.Fast].
type rotation struct {
	a, b      uint64
	functions int // 0 if the second level is not a rotation
}

// hash evaluates the function whose index is the low 8 bits of function.
func (r *rotation) hash(function uint32, x uint64) uint64 {
	remainder := uint32((r.a*x + r.b) >> (64 - perfect.ExactBits))
	return uint64(remainder >> (function >> sizeBits & 31) & rotationMask(function))
}

// rotationMask returns m − 1 for a function.
func rotationMask(function uint32) uint32 { return 1<<(function&maxSizeLog) - 1 }

// rotate returns n·2⁻ˢ mod p, which is the bits of n rotated right by s.
func rotate(n uint64, s int) uint64 { return n << (primeBits - s) % universal.Prime19 }

// rotations returns the first count functions in the saved order, given the a and b of the first.
func rotations(a, b uint64, count int) []params {
	funcs := make([]params, count)
	for function := range funcs {
		shift := function >> sizeBits
		funcs[function] = params{a: rotate(a, shift), b: rotate(b, shift), m: 1 << (function & maxSizeLog)}
	}
	return funcs
}

// drawRotation is drawLevels for a small table. It renumbers the functions of the buckets in the saved order.
func drawRotation(rng *rand.Rand, xs []perfect.X) levels {
	r := perfect.Rotate(rng, universal.Prime19, xs, true)
	if r == nil {
		return levels{}
	}

	count := 1
	for i, bucket := range r.Buckets {
		sizeLog := bits.Len64(r.Second[bucket.Func].Fast.Mask)
		if sizeLog > maxSizeLog {
			return levels{}
		}
		function := r.Shift(bucket)<<sizeBits | sizeLog
		r.Buckets[i].Func = uint16(function)
		count = max(count, function+1)
	}

	unshifted := paramsOf(&r.Second[0])
	return levels{table: r.Table, second: rotations(unshifted.a, unshifted.b, count)}
}

// readRotation returns the rotation that the saved functions of a small table's second level
// make up. It returns false if they are any other functions.
func readRotation(data []byte) (rotation, bool) {
	count := len(data) / funcSize
	if count == 0 || count > maxRotation+1 {
		return rotation{}, false
	}
	unshifted := readParams(data)
	for function, want := range rotations(unshifted.a, unshifted.b, count) {
		if readParams(data[function*funcSize:]) != want {
			return rotation{}, false
		}
	}

	// The top bits of this product are the first function's remainder, with its low bits repeated above it.
	shared := params{a: rotate(unshifted.a, perfect.MaskBits), b: rotate(unshifted.b, perfect.MaskBits), m: 1}
	fast, err := shared.fast(universal.Prime19)
	return rotation{a: fast.A, b: fast.B, functions: count}, err == nil
}
