package fks

// findInteger looks up a key that integerOf has extended to 64 bits.
func (x *index) findInteger(key uint64) (int, bool) {
	return inlineFind(func() (int, bool) {
		if len(x.integerSlots) == 0 {
			return 0, false
		}

		fingerprint := x.header.fingerprintInteger(key)
		var slot uint64
		if !x.header.Large {
			slot = x.smallSlot(fingerprint)
		} else {
			bucket := x.largeBucket(fingerprint)
			slot = bucket.start() + x.slotInBucket(bucket, fingerprint)
		}
		return x.matchInteger(slot, key)
	})
}

// matchInteger compares a slot with key. It compiles without a branch,
// which would be mispredicted where hits and misses are mixed.
func (x *index) matchInteger(slot, key uint64) (int, bool) {
	return inlineMatch(func() (int, bool) {
		s := &x.integerSlots[slot]
		position := s.position()

		// If the position is past the last key, the subtraction wraps and sets the top bit.
		lastPosition := uint64(x.header.Keys) - 1
		outOfRange := (lastPosition - uint64(position)) >> 63

		mismatch := (s.key() ^ key) | outOfRange
		if mismatch != 0 {
			position = 0
		}
		return int(position), mismatch == 0
	})
}

// integerAt returns the key at position i, extended to 64 bits.
func (x *index) integerAt(i int) uint64 { return littleEndian.Uint64(x.integers[i][:]) }
