package fks

// findString looks up a string. It is inlined, so it handles only the most common case itself:
// a short key, in a small table that matches case exactly.
func (x *index) findString(key string) (int, bool) {
	return inlineFind(func() (int, bool) {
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
func (x *index) findLong(key string) (int, bool) {
	if len(key) <= maxShortKey || len(key) > sampleSize {
		return x.findAnyString(key, false)
	}
	fingerprint := x.header.sumSample(key, false)
	return x.matchLong(x.smallSlot(fingerprint), key, fingerprint)
}

// findAnyString looks up a key of any length in any table. If mayFold is set,
// a table that ignores Unicode case folds a key that misses, and looks again.
func (x *index) findAnyString(key string, mayFold bool) (position int, ok bool) {
	var head, tail, fingerprint uint64
	if len(key) > maxShortKey {
		fingerprint = x.header.fingerprintLong(key)
	} else {
		head, tail = x.header.storedWords(key)
		fingerprint = x.header.fingerprintShort(head, tail, len(key))
	}

	switch {
	case x.blocks != "":
		bucket := x.largeBucket(fingerprint)
		if bucket.mayHold(fingerprint) {
			record := x.recordOf(bucket, fingerprint)
			position, ok = x.matchRecord(record, key, head, tail)
		}
	case len(x.stringSlots) == 0:
		return 0, false // the table is empty, or holds integers
	case len(key) > maxShortKey:
		position, ok = x.matchLong(x.smallSlot(fingerprint), key, fingerprint)
	default:
		position, ok = x.matchShort(x.smallSlot(fingerprint), head, tail, len(key))
	}

	if !ok && mayFold && x.unicode != nil {
		return x.findFolded(key)
	}
	return position, ok
}

// matchShort compares a slot with the short key that has the given stored words and length.
func (x *index) matchShort(slot, head, tail uint64, length int) (int, bool) {
	return inlineMatch(func() (int, bool) {
		s := &x.stringSlots[slot]
		if s.head() == head && s.tail() == tail && s.tag() == uint32(length) && s.position() < x.header.Keys {
			return int(s.position()), true
		}
		return 0, false
	})
}

// matchLong compares a slot with a long key.
func (x *index) matchLong(slot uint64, key string, fingerprint uint64) (int, bool) {
	return inlineMatch(func() (int, bool) {
		s := &x.stringSlots[slot]
		start := s.textOffset()
		length := uint64(len(key))
		textSize := uint64(len(x.text))

		// The last three conditions hold only in a damaged slot.
		if s.tag() != longTag(fingerprint) || s.textLength() != length ||
			s.position() >= x.header.Keys || start > textSize || length > textSize-start {
			return 0, false
		}
		if x.equalLong(key, x.text[start:start+length]) {
			return int(s.position()), true
		}
		return 0, false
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
