package fks

const (
	// batchSize is how many queries go through each step together.
	// It is enough to keep the memory system busy.
	batchSize = 64

	// smallestBatch is the fewest queries that repay the extra steps of a batch.
	smallestBatch = 8

	// A table of up to batchedIntegers integers mostly stays in the cache, so a batch has no waiting
	// to save, and its extra steps cost time. The same holds for a table of strings without blocks.
	batchedIntegers = 1 << 19
)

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

	x := &t.index
	if !x.header.Large || x.header.Keys <= batchedIntegers || len(keys) < smallestBatch {
		for i, key := range keys {
			positions[i] = x.orMinusOne(t.find(key))
		}
		return
	}

	var b batch
	for len(keys) > 0 {
		b.size = min(len(keys), batchSize)
		for i, key := range keys[:b.size] {
			b.heads[i] = integerOf(key, x.sign)
		}
		x.findIntegerBatch(&b, positions)
		keys = keys[b.size:]
		positions = positions[b.size:]
	}
}

// findStrings is LookupAll for strings.
func (x *index) findStrings(keys []string, positions []int) {
	if x.blocks == "" || len(keys) < smallestBatch {
		for i, key := range keys {
			positions[i] = x.orMinusOne(x.findString(key))
		}
		return
	}

	var b batch
	for len(keys) > 0 {
		b.size = min(len(keys), batchSize)
		x.findStringBatch(&b, keys[:b.size], positions)
		keys = keys[b.size:]
		positions = positions[b.size:]
	}
}

// orMinusOne turns the result of a search into a position for LookupAll.
func (x *index) orMinusOne(position uint64) int {
	result := int(position)
	if !x.has(position) {
		result = -1
	}
	return result
}

// A batch holds queries on their way to their slots. Each step is a short loop with no branch
// on what it loads, so the processor has the loads of many queries under way at once.
type batch struct {
	size         int // the number of queries
	fingerprints [batchSize]uint64
	heads        [batchSize]uint64 // an integer, or the first word of a short string
	tails        [batchSize]uint64 // the second word of a short string
	buckets      [batchSize]largeBucket
	places       [batchSize]uint64 // the slot of an integer, or the record of a string

	// Go has no instruction to prefetch, so a step loads a byte of what the next step needs.
	// Storing those bytes here keeps the compiler from dropping the loads.
	prefetched byte
}

// loadBuckets copies the bucket of each fingerprint into b.
func (x *index) loadBuckets(b *batch) {
	for i, fingerprint := range b.fingerprints[:b.size] {
		b.buckets[i] = *x.largeBucket(fingerprint)
	}
}

// findIntegerBatch looks up the integers in b.heads, in a large table.
func (x *index) findIntegerBatch(b *batch, positions []int) {
	for i, key := range b.heads[:b.size] {
		b.fingerprints[i] = x.header.fingerprintInteger(key)
	}
	x.loadBuckets(b)

	for i, fingerprint := range b.fingerprints[:b.size] {
		bucket := &b.buckets[i]
		b.places[i] = bucket.start() + x.slotInBucket(bucket, fingerprint)
	}

	// Prefetch both ends of each slot, which may be in different cache lines.
	var prefetched byte
	for _, slot := range b.places[:b.size] {
		prefetched |= x.integerSlots[slot][0] | x.integerSlots[slot][integerSlotSize-1]
	}
	b.prefetched = prefetched

	for i, key := range b.heads[:b.size] {
		positions[i] = x.orMinusOne(x.matchInteger(b.places[i], key))
	}
}

// findStringBatch looks up b.size keys, in a table that has blocks.
func (x *index) findStringBatch(b *batch, keys []string, positions []int) {
	for i, key := range keys {
		if len(key) > maxShortKey {
			b.fingerprints[i] = x.header.fingerprintLong(key)
		} else {
			head, tail := x.header.storedWords(key)
			b.fingerprints[i] = x.header.fingerprintShort(head, tail, len(key))
			b.heads[i] = head
			b.tails[i] = tail
		}
	}
	x.loadBuckets(b)

	// Only the queries that pass the filter take the remaining steps. To save a branch,
	// each query is written to the list, and the next overwrites it unless it passed.
	var passed [batchSize]uint8
	count := 0
	for i, fingerprint := range b.fingerprints[:len(keys)] {
		positions[i] = -1
		passed[count] = uint8(i)
		if b.buckets[i].mayHold(fingerprint) {
			count++
		}
	}

	// Prefetch the start of each block.
	var prefetched byte
	for _, i := range passed[:count] {
		prefetched |= x.blocks[b.buckets[i].start()]
	}

	// Find each record, and prefetch its end, which may be in the next cache line.
	for _, i := range passed[:count] {
		record := x.recordOf(&b.buckets[i], b.fingerprints[i])
		b.places[i] = record
		end := record + uint64(x.header.HeadWidth) + uint64(len(keys[i]))
		lastByte := uint64(len(x.blocks) - 1)
		prefetched |= x.blocks[min(end, lastByte)]
	}
	b.prefetched = prefetched

	for _, i := range passed[:count] {
		positions[i] = x.orMinusOne(x.matchRecord(b.places[i], keys[i], b.heads[i], b.tails[i]))
	}

	if x.unicode != nil {
		for i, key := range keys {
			if positions[i] < 0 {
				positions[i] = x.orMinusOne(x.findFolded(key))
			}
		}
	}
}
