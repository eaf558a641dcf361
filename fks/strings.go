package fks

// findString looks up a string. It is inlined, so it handles only the most common case itself:
// a short key, in a small table that matches case exactly.
func (x *index) findString(key string) uint64 {
	return inlineFind(func() uint64 {
		if x.filter != nil && x.filter.rejects(key) {
			return missing
		}
		if len(key) >= x.inlineBelow {
			if x.inlineBelow > 0 {
				return x.findLong(key)
			}
			return x.findAnyString(key, true)
		}
		head, tail := words(key)
		fingerprint := x.header.fingerprintShort(head, tail, len(key))
		slot := x.smallSlot(fingerprint)
		return x.matchShort(slot, head, tail, len(key))
	})
}

// findLong looks up a long key, in a small table that matches case exactly.
func (x *index) findLong(key string) uint64 {
	// The first condition never holds, but it saves bounds checks.
	if len(key) <= maxShortKey || len(key) > sampleSize {
		return x.findAnyString(key, false)
	}
	fingerprint := x.header.sumSample(key, false)
	return x.matchLong(x.smallSlot(fingerprint), key, fingerprint)
}

// findAnyString looks up a key of any length in any table. If mayFold is set,
// a table that ignores Unicode case folds a key that misses, and looks again.
func (x *index) findAnyString(key string, mayFold bool) uint64 {
	var head, tail, fingerprint uint64
	if len(key) > maxShortKey {
		fingerprint = x.header.fingerprintLong(key)
	} else {
		head, tail = x.header.storedWords(key)
		fingerprint = x.header.fingerprintShort(head, tail, len(key))
	}

	var position uint64 = missing
	switch {
	case x.blocks != "":
		bucket := x.largeBucket(fingerprint)
		if bucket.mayHold(fingerprint) {
			record := x.recordOf(bucket, fingerprint)
			position = x.matchRecord(record, key, head, tail)
		}
	case len(x.stringSlots) == 0:
		return missing // the table is empty, or holds integers
	case len(key) > maxShortKey:
		position = x.matchLong(x.smallSlot(fingerprint), key, fingerprint)
	default:
		position = x.matchShort(x.smallSlot(fingerprint), head, tail, len(key))
	}

	if x.unicode != nil && mayFold && !x.has(position) {
		return x.findFolded(key)
	}
	return position
}

// matchShort compares a slot with the short key that has the given stored words and length.
func (x *index) matchShort(slot, head, tail uint64, length int) uint64 {
	return inlineMatch(func() uint64 {
		s := &x.stringSlots[slot]
		if s.head() != head || s.tail() != tail {
			return missing
		}
		return s.positionIfTag(uint32(length))
	})
}

// matchLong compares a slot with a long key.
func (x *index) matchLong(slot uint64, key string, fingerprint uint64) uint64 {
	return inlineMatch(func() uint64 {
		s := &x.stringSlots[slot]
		position := s.positionIfTag(longTag(fingerprint))
		start := s.textOffset()
		length := uint64(len(key))
		textSize := uint64(len(x.text))

		// The last two conditions hold only in a damaged slot.
		if !x.has(position) || s.textLength() != length || start > textSize || length > textSize-start {
			return missing
		}
		if !x.equalLong(key, x.text[start:start+length]) {
			return missing
		}
		return position
	})
}

// equalLong compares two long keys of the same length.
func (x *index) equalLong(a, b string) bool {
	return a == b || (x.header.Case != exactCase && equalFold(a, b))
}

// stringAt returns the key at position i, as it was spelled. A damaged offset gives "".
func (x *index) stringAt(i int) string {
	// There is one more offset than keys, so reading both panics for every i that is out of range.
	start := x.offsets[i].get()
	end := x.offsets[i+1].get()

	if x.header.keysInBlocks() {
		return x.keyInRecord(start)
	}
	if start > end || end > uint64(len(x.text)) {
		return ""
	}
	return x.text[start:end]
}
