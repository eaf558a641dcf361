package fks

import "github.com/fksgen/fksgen/internal/word"

// A fingerprint reduces a key to 64 bits. Saved tables depend on these functions,
// so their results must not change.

const (
	// maxShortKey is the length of the longest key that a slot holds in full.
	maxShortKey = 16

	// sampleSize is how many bytes of a long key are hashed without a loop.
	sampleSize = 48
)

// words returns the bytes of a short key as two words. Two keys of the same length are equal
// if their words are. The loads overlap, so most keys take the same branch:
//
//	length    head              tail
//	1 to 3    three bytes       0
//	4 to 7    first 4, twice    last 4, twice
//	8 to 15   first 8           last 8
//	16        bytes 0-3, 8-11   bytes 4-7, 12-15
func words(key string) (head, tail uint64) {
	return inlineWords(func() (head, tail uint64) {
		n := uint(len(key))
		if n >= 4 {
			step := n / 8 * 4
			headLow := word.Load4(key, 0)
			headHigh := word.Load4(key, step)
			tailLow := word.Load4(key, n-4-step)
			tailHigh := word.Load4(key, n-4)
			head = headLow | headHigh<<32
			tail = tailLow | tailHigh<<32
		} else if n > 0 {
			head = uint64(key[0]) | uint64(key[n/2])<<8 | uint64(key[n-1])<<16
		}
		return head, tail
	})
}

// storedWords returns the words of a short key as a slot holds them,
// which is in lower case if the table ignores case.
func (h *header) storedWords(key string) (head, tail uint64) {
	return inlineFolding(func() (head, tail uint64) {
		head, tail = words(key)
		if h.Case != exactCase {
			head = word.Lower(head)
			tail = word.Lower(tail)
		}
		return head, tail
	})
}

// fingerprintShort returns the fingerprint of a short key, from its stored words and its length.
func (h *header) fingerprintShort(head, tail uint64, length int) uint64 {
	return word.Mix(head^h.Seeds[0], tail^(uint64(length)*h.Seeds[1]))
}

// fingerprintLong returns the fingerprint of a long key.
func (h *header) fingerprintLong(key string) uint64 {
	fold := h.Case != exactCase
	sum := h.sumSample(key, fold)

	// The other bytes are read from both ends towards the middle.
	if n := uint(len(key)); n > sampleSize && !h.Sampled {
		for at := uint(16); 2*at < n-16; at += 8 {
			sum = addPair(sum, h.Seeds[0], word.Load8(key, at), word.Load8(key, n-8-at), fold)
		}
	}
	return sum
}

// sumSample mixes 16 bytes each from the start, the middle and the end of a long key.
// That is the whole fingerprint of a key of up to sampleSize bytes.
func (h *header) sumSample(key string, fold bool) uint64 {
	return inlineSample(func() uint64 {
		n := uint(len(key))
		seed := h.Seeds[0]
		sum := uint64(n) * h.Seeds[1]
		sum = addPair(sum, seed, word.Load8(key, 0), word.Load8(key, n-8), fold)
		sum = addPair(sum, seed, word.Load8(key, 8), word.Load8(key, n-16), fold)
		return addPair(sum, seed, word.Load8(key, n/2-8), word.Load8(key, n/2), fold)
	})
}

// addPair mixes two words of a long key into sum.
func addPair(sum, seed, front, back uint64, fold bool) uint64 {
	return inlineNumber(func() uint64 {
		if fold {
			front = word.Lower(front)
			back = word.Lower(back)
		}
		return word.Mix(front^seed, back^sum)
	})
}

// fingerprintString returns the fingerprint of a key of any length.
func (h *header) fingerprintString(key string) uint64 {
	if len(key) > maxShortKey {
		return h.fingerprintLong(key)
	}
	head, tail := h.storedWords(key)
	return h.fingerprintShort(head, tail, len(key))
}

// fingerprintInteger returns the fingerprint of a key that integerOf has extended to 64 bits.
func (h *header) fingerprintInteger(key uint64) uint64 {
	return word.Mix(key^h.Seeds[0], h.Seeds[1])
}
