package fks

// findInteger looks up a key that integerOf has extended to 64 bits.
func (x *index) findInteger(key uint64) uint64 {
	return inlineFind(func() uint64 {
		if len(x.integerSlots) == 0 {
			return missing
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
func (x *index) matchInteger(slot, key uint64) uint64 {
	s := &x.integerSlots[slot]
	position := uint64(s.position())
	if s.key() != key {
		position = missing
	}
	return position
}

// integerAt returns the key at position i, extended to 64 bits.
func (x *index) integerAt(i int) uint64 { return littleEndian.Uint64(x.integers[i][:]) }
