package fks

func (x *index) findInteger(key uint64) (int, bool) {
	return inlineFind(func() (int, bool) {
		if len(x.integerSlots) == 0 {
			return 0, false
		}
		var slot uint64
		if sum := x.sumInteger(key); !x.Large {
			slot = x.smallSlot(sum)
		} else {
			b := x.largeBucket(sum)
			slot = b.start() + x.largeSlot(b, sum)
		}
		return x.matchInteger(slot, key)
	})
}

// matchInteger compares without a branch, which would be mispredicted where hits and misses are mixed.
func (x *index) matchInteger(slot, key uint64) (int, bool) {
	return inlineMatch(func() (int, bool) {
		s := &x.integerSlots[slot]
		position := s.position()
		// The last term is 0 only for a position below x.Keys.
		difference := (s.key() ^ key) | (uint64(x.Keys)-1-uint64(position))>>63
		if difference != 0 {
			position = 0
		}
		return int(position), difference == 0
	})
}

func (x *index) integerAt(i int) uint64 { return littleEndian.Uint64(x.integers[i][:]) }
