package universal

import "math/bits"

// The loads are little-endian on every machine. The compiler turns each into
// one instruction where it can.

func load4[S string | []byte](s S, i uint) uint64 {
	s = s[i : i+4]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24
}

func load8[S string | []byte](s S, i uint) uint64 {
	s = s[i : i+8]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// mix folds the 128-bit product of x and y into one word.
func mix(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return hi ^ lo
}

// lower turns the ASCII capitals among the eight bytes of w to lower case.
func lower(w uint64) uint64 {
	const each = 0x0101010101010101
	low := w & (0x7f * each)
	// Each sum sets a byte's top bit: from 'A' up, and from past 'Z' up.
	capital := (low + (0x80-'A')*each) &^ (low + (0x7f-'Z')*each) &^ w & (0x80 * each)
	return w | capital>>2
}
