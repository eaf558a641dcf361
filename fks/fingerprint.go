package fks

import "github.com/fksgen/fksgen/internal/word"

// A fingerprint reduces a key to 64 bits. Saved tables depend on these, so they must not change.

// shortKey is the length of the longest key that a slot holds in full.
const shortKey = 16

// words returns the bytes of a short key. The loads overlap, so most keys take the same branch.
func words(key string) (head, tail uint64) {
	return inlineWords(func() (head, tail uint64) {
		if n := uint(len(key)); n >= 4 {
			step := n / 8 * 4
			head, tail = word.Load4(key, 0)|word.Load4(key, step)<<32, word.Load4(key, n-4-step)|word.Load4(key, n-4)<<32
		} else if n > 0 {
			head = uint64(key[0]) | uint64(key[n/2])<<8 | uint64(key[n-1])<<16
		}
		return head, tail
	})
}

// storedWords returns the words of a short key as a slot holds them.
func (h *header) storedWords(key string) (head, tail uint64) {
	return inlineFolding(func() (head, tail uint64) {
		if head, tail = words(key); h.Case != exactCase {
			head, tail = word.Lower(head), word.Lower(tail)
		}
		return head, tail
	})
}

// sumShort returns the fingerprint of a short key, from its words and its length.
func (h *header) sumShort(head, tail uint64, n int) uint64 {
	return word.Mix(head^h.Seeds[0], tail^uint64(n)*h.Seeds[1])
}

// sumLong returns the fingerprint of a long key. Its start, middle and end
// are hashed without a loop, which covers a key of up to 48 bytes.
func (h *header) sumLong(key string) uint64 {
	n, seed, fold := uint(len(key)), h.Seeds[0], h.Case != exactCase
	sum := uint64(n) * h.Seeds[1]
	sum = addPair(sum, seed, word.Load8(key, 0), word.Load8(key, n-8), fold)
	sum = addPair(sum, seed, word.Load8(key, 8), word.Load8(key, n-16), fold)
	sum = addPair(sum, seed, word.Load8(key, n/2-8), word.Load8(key, n/2), fold)
	if n > 48 && !h.Sampled {
		for at := uint(16); 2*at < n-16; at += 8 {
			sum = addPair(sum, seed, word.Load8(key, at), word.Load8(key, n-8-at), fold)
		}
	}
	return sum
}

func addPair(sum, seed, front, back uint64, fold bool) uint64 {
	return inlineNumber(func() uint64 {
		if fold {
			front, back = word.Lower(front), word.Lower(back)
		}
		return word.Mix(front^seed, back^sum)
	})
}

func (h *header) sumString(key string) uint64 {
	if len(key) > shortKey {
		return h.sumLong(key)
	}
	head, tail := h.storedWords(key)
	return h.sumShort(head, tail, len(key))
}

func (h *header) sumInteger(key uint64) uint64 { return word.Mix(key^h.Seeds[0], h.Seeds[1]) }
