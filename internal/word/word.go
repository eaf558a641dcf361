// Package word reads text as 64-bit words and mixes them.
// Every fingerprint is made of these operations.
package word

import "math/bits"

// EachByte is a word with 1 in each byte.
const EachByte = 0x0101010101010101

// Load4 returns the 4 bytes at s[i:]. It is little-endian on every machine,
// and the compiler turns it into one instruction where it can.
func Load4[S string | []byte](s S, i uint) uint64 {
	s = s[i : i+4]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24
}

// Load8 is like Load4, for 8 bytes.
func Load8[S string | []byte](s S, i uint) uint64 {
	s = s[i : i+8]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// Mix folds the 128-bit product of x and y into one word.
func Mix(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return hi ^ lo
}

// Lower turns the ASCII capitals among the eight bytes of w to lower case.
func Lower(w uint64) uint64 {
	const topBits = 0x80 * EachByte

	// Without the top bits, no sum carries from one byte into the next.
	low := w &^ topBits
	fromA := low + (0x80-'A')*EachByte  // sets the top bit of each byte from 'A' up
	aboveZ := low + (0x7f-'Z')*EachByte // sets the top bit of each byte above 'Z'

	// A byte whose own top bit is set is not ASCII.
	capitals := fromA &^ aboveZ &^ w & topBits

	// The shift turns 0x80 into 0x20, which is the bit that makes a letter small.
	return w | capitals>>2
}
