package universal

import (
	"fmt"
	"math/bits"
)

// Fast is an [Affine] function in a form that needs no division.
//
// A and B are a/p and b/p as 64-bit binary fractions, rounded up. So A·x + B,
// wrapping at 2⁶⁴, is the fractional part of (a·x + b)/p, and multiplying that
// by p leaves the remainder in the high word. The rounding adds less than
// (x+1)/2⁶⁴ to the fraction, too little to reach the next remainder while x and
// p are below 2³².
type Fast struct {
	A, B uint64 // ⌈a·2⁶⁴/p⌉ and ⌈b·2⁶⁴/p⌉
	P    uint64
	Mask uint64 // m − 1
}

// Fast converts h. It requires p < 2³² and m a power of two.
func (h Affine) Fast() (Fast, error) {
	if h.p > Prime32 || bits.OnesCount64(h.m) != 1 {
		const format = "universal: the fast form needs p < 2³² and m a power of two, not p = %d and m = %d"
		return Fast{}, fmt.Errorf(format, h.p, h.m)
	}
	return Fast{
		A:    fraction(h.a, h.p),
		B:    fraction(h.b, h.p),
		P:    h.p,
		Mask: h.m - 1,
	}, nil
}

// fraction returns ⌈n·2⁶⁴/p⌉ for n < p.
func fraction(n, p uint64) uint64 {
	// The dividend is n·2⁶⁴ + p − 1, which makes the division round up.
	quotient, _ := bits.Div64(n, p-1, p)
	return quotient
}

// Hash returns ((a·x + b) mod p) mod m, exactly for every x < 2³².
// For a larger x it returns some value below m.
func (f *Fast) Hash(x uint64) uint64 {
	remainder, _ := bits.Mul64(f.A*x+f.B, f.P)
	return remainder & f.Mask
}

// Shift reports whether the second multiplication can be a shift:
// if ok, then (A·x + B) >> n equals (a·x + b) mod p for every x ≤ p.
//
// That holds for p = 2ᵏ − 1 with 3k ≤ 64. The top k bits of the fraction r/p
// are ⌊r + r/p⌋ = r, and the rounding of A and B stays under the 1/p to spare.
func (f *Fast) Shift() (n int, ok bool) {
	k := bits.Len64(f.P)
	isMersenne := f.P&(f.P+1) == 0
	return 64 - k, isMersenne && 3*k <= 64
}
