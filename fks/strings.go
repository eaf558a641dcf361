package fks

// tagOf returns the tag of a long key with the given fingerprint. No short key's tag has the top bit.
func tagOf(sum uint64) uint32 { return uint32(sum) | 1<<31 }

// findString is inlined, and leaves all but the most common case to a call.
func (x *index) findString(key string) (int, bool) {
	return inlineFind(func() (int, bool) {
		if len(key) >= x.inlineBelow {
			return x.findAny(key, true)
		}
		head, tail := words(key)
		return x.matchShort(x.smallSlot(x.sumShort(head, tail, len(key))), head, tail, len(key))
	})
}

// findAny looks up a key of any length. If mayFold is set, a table
// that ignores Unicode case folds a key that misses, and looks again.
func (x *index) findAny(key string, mayFold bool) (i int, ok bool) {
	var head, tail, sum uint64
	if len(key) > shortKey {
		sum = x.sumLong(key)
	} else {
		head, tail = x.storedWords(key)
		sum = x.sumShort(head, tail, len(key))
	}
	switch {
	case x.blocks != "":
		if b := x.largeBucket(sum); b.mayHold(sum) {
			i, ok = x.matchRecord(x.recordOf(b, sum), key, head, tail)
		}
	case len(x.stringSlots) == 0:
		return 0, false
	case len(key) > shortKey:
		i, ok = x.matchLong(x.smallSlot(sum), key, sum)
	default:
		i, ok = x.matchShort(x.smallSlot(sum), head, tail, len(key))
	}
	if !ok && mayFold && x.unicode != nil {
		return x.findFolded(key)
	}
	return i, ok
}

func (x *index) matchShort(slot, head, tail uint64, n int) (int, bool) {
	return inlineMatch(func() (int, bool) {
		if s := &x.stringSlots[slot]; s.head() == head && s.tail() == tail && s.tag() == uint32(n) && s.position() < x.Keys {
			return int(s.position()), true
		}
		return 0, false
	})
}

func (x *index) matchLong(slot uint64, key string, sum uint64) (int, bool) {
	return inlineMatch(func() (int, bool) {
		s := &x.stringSlots[slot]
		start, n, size := s.head(), uint64(len(key)), uint64(len(x.text))
		if s.tag() != tagOf(sum) || s.tail() != n || s.position() >= x.Keys || start > size || n > size-start {
			return 0, false
		}
		if x.equalLong(key, x.text[start:start+n]) {
			return int(s.position()), true
		}
		return 0, false
	})
}

// equalLong compares two long keys of the same length.
func (x *index) equalLong(a, b string) bool { return a == b || x.Case != exactCase && equalFold(a, b) }

// stringAt returns the key at position i, as it was spelled.
func (x *index) stringAt(i int) string {
	start, end := x.offsets[i].get(), x.offsets[i+1].get()
	if x.keysInBlocks() {
		return x.textOf(start)
	} else if start > end || end > uint64(len(x.text)) {
		return ""
	}
	return x.text[start:end]
}
