package fks

// batchSize is how many queries go through each step together. It is enough to keep the memory system busy.
const batchSize = 64

// A smaller table of integers mostly stays in the cache, so a batch has no waiting to save, and its
// extra steps cost time. The same holds for a table of strings that is too small for blocks.
const batchedIntegers = 1 << 19

// smallestBatch is the fewest queries that repay those steps.
const smallestBatch = 8

// LookupAll sets positions[i] to the position of keys[i], or to -1 if t does not have that key.
// On a table that is too large for the processor's cache it is much faster than a loop of Lookup,
// because the queries wait for memory together. It does not allocate.
//
// LookupAll panics if positions is shorter than keys.
func (t *Table[K]) LookupAll(keys []K, positions []int) {
	if len(positions) < len(keys) {
		panic("fks: LookupAll needs as many positions as keys")
	}
	if isString[K]() {
		t.index.findStrings(stringsOf(keys), positions)
		return
	}
	if t.index.Large && t.index.Keys > batchedIntegers && len(keys) >= smallestBatch {
		var b batch
		for ; len(keys) > 0; keys, positions = keys[b.n:], positions[b.n:] {
			b.n = min(len(keys), batchSize)
			for i, key := range keys[:b.n] {
				b.heads[i] = integerOf(key, t.index.sign)
			}
			t.index.findIntegerBatch(&b, positions)
		}
	}
	for i, key := range keys {
		positions[i] = orMissing(t.Lookup(key))
	}
}

func orMissing(i int, ok bool) int {
	if !ok {
		i = -1
	}
	return i
}

// A batch holds queries on their way to their slots. Each step is a short loop with no branch
// on what it loads, so the processor has the loads of many queries under way at once.
type batch struct {
	n            int
	sums         [batchSize]uint64
	heads, tails [batchSize]uint64 // the words of short strings, or integers in heads
	buckets      [batchSize]bucket
	places       [batchSize]uint64 // slots or records
	// loaded receives bytes that the next step needs, which brings them into the cache.
	loaded byte
}

func (x *index) loadBuckets(b *batch) {
	for i, sum := range b.sums[:b.n] {
		b.buckets[i] = *x.largeBucket(sum)
	}
}

func (x *index) findIntegerBatch(b *batch, positions []int) {
	for i, key := range b.heads[:b.n] {
		b.sums[i] = x.sumInteger(key)
	}
	x.loadBuckets(b)
	for i, sum := range b.sums[:b.n] {
		b.places[i] = b.buckets[i].start() + x.largeSlot(&b.buckets[i], sum)
	}
	var loaded byte
	for _, slot := range b.places[:b.n] {
		loaded |= x.integerSlots[slot][0] | x.integerSlots[slot][integerSlotSize-1]
	}
	b.loaded = loaded
	for i, key := range b.heads[:b.n] {
		positions[i] = orMissing(x.matchInteger(b.places[i], key))
	}
}

func (x *index) findStrings(keys []string, positions []int) {
	if x.blocks != "" && len(keys) >= smallestBatch {
		var b batch
		for ; len(keys) > 0; keys, positions = keys[b.n:], positions[b.n:] {
			b.n = min(len(keys), batchSize)
			x.findStringBatch(&b, keys[:b.n], positions)
		}
	}
	for i, key := range keys {
		positions[i] = orMissing(x.findString(key))
	}
}

func (x *index) findStringBatch(b *batch, keys []string, positions []int) {
	for i, key := range keys {
		if len(key) > shortKey {
			b.sums[i] = x.sumLong(key)
		} else {
			head, tail := x.storedWords(key)
			b.sums[i], b.heads[i], b.tails[i] = x.sumShort(head, tail, len(key)), head, tail
		}
	}
	x.loadBuckets(b)
	// Only the queries that pass the filter take the remaining steps.
	var passed [batchSize]uint8
	count := 0
	for i, sum := range b.sums[:len(keys)] {
		positions[i], passed[count] = -1, uint8(i)
		if b.buckets[i].mayHold(sum) {
			count++
		}
	}
	var loaded byte
	for _, i := range passed[:count] {
		loaded |= x.blocks[b.buckets[i].start()]
	}
	for _, i := range passed[:count] {
		b.places[i] = x.recordOf(&b.buckets[i], b.sums[i])
		// The end of the record may be in the next cache line.
		loaded |= x.blocks[min(b.places[i]+uint64(x.HeadWidth)+uint64(len(keys[i])), uint64(len(x.blocks)-1))]
	}
	b.loaded = loaded
	for _, i := range passed[:count] {
		positions[i] = orMissing(x.matchRecord(b.places[i], keys[i], b.heads[i], b.tails[i]))
	}
	for i := 0; x.unicode != nil && i < len(keys); i++ {
		if positions[i] < 0 {
			positions[i] = orMissing(x.findFolded(keys[i]))
		}
	}
}
