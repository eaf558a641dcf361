package fks

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/fksgen/fksgen/internal/casefold"
	"github.com/fksgen/fksgen/internal/perfect"
)

// Build returns the table of keys. It keeps no reference to the slice, and
// uses all cores for a large set. Equal keys give a [*DuplicateError].
func Build[K Key](keys []K, opts ...Option) (*Table[K], error) {
	if len(keys) > perfect.MaxKeys {
		return nil, fmt.Errorf("fks: %d keys are more than the limit of %d", len(keys), perfect.MaxKeys)
	}
	large := len(keys) > perfect.SmallPrimeKeys
	return build(keys, apply(opts), large)
}

// build returns a large or a small table of keys. The functions that it calls
// return the table's data, and fill in the header as they learn its fields.
func build[K Key](keys []K, o options, large bool) (*Table[K], error) {
	if len(keys) == 0 {
		return emptyTable[K](o)
	}

	h := &header{KeyType: keyTypeOf[K](), Keys: uint32(len(keys)), Large: large}
	var data []byte
	var err error
	if isString[K]() {
		data, err = buildStrings(h, stringsOf(keys), o)
	} else {
		data, err = buildIntegers(h, integersOf(keys), o.seed)
	}
	if err != nil {
		return nil, err
	}
	return newTable[K](h, data)
}

// emptyTable returns a table without keys. It needs a header only to keep a rule for case,
// which applies to the keys that are later decoded into the table.
func emptyTable[K Key](o options) (*Table[K], error) {
	if !isString[K]() || o.caseRule() == exactCase {
		return new(Table[K]), nil
	}
	h := &header{KeyType: stringKeys, Case: o.caseRule()}
	data := h.newData()
	return newTable[K](h, data)
}

// integersOf returns integer keys, extended to 64 bits.
func integersOf[K Key](keys []K) []uint64 {
	sign := signBit[K]()
	integers := make([]uint64, len(keys))
	for i, key := range keys {
		integers[i] = integerOf(key, sign)
	}
	return integers
}

// buildIntegers returns the data of a table of integers.
func buildIntegers(h *header, keys []uint64, seed uint64) ([]byte, error) {
	fingerprint := func(i int) uint64 { return h.fingerprintInteger(keys[i]) }
	checkKeys := func() error { return findDuplicate(keys, false) }
	l, err := searchLevels(h, seed, fingerprint, checkKeys)
	if err != nil {
		return nil, err
	}

	data, err := layOut(h, l, nil)
	if err != nil {
		return nil, err
	}
	s := h.split(data)

	for i, key := range keys {
		littleEndian.PutUint64(s.keys[i*integerSize:], key)
	}
	slots := asSliceOf[integerSlot](s.slots)
	for slot, position := range l.table.Slots {
		slots[slot].set(keys[position], position)
	}
	return data, nil
}

// buildStrings returns the data of a table of strings.
//
// Here and below, spelled holds the keys as the caller gave them, and keys holds them as they are
// hashed and compared. The two differ only where the table folds a letter outside ASCII.
func buildStrings(h *header, spelled []string, o options) ([]byte, error) {
	keys := spelled
	var folds map[rune]rune
	if o.unicode {
		folds = casefold.FoldsFor(spelled)
		keys = casefold.NewFolder(folds).Strings(spelled)
	}

	h.Case = o.caseRule()
	h.Folds = uint32(len(folds))
	h.Longest = longestLength(keys)
	h.Sampled = samplesDiffer(keys, h.Case, o.seed)

	fingerprint := func(i int) uint64 { return h.fingerprintString(keys[i]) }
	checkKeys := func() error { return findDuplicate(keys, o.fold) }
	l, err := searchLevels(h, o.seed, fingerprint, checkKeys)
	if err != nil {
		return nil, err
	}

	var data []byte
	if h.hasBlocks() {
		data, err = buildBlocks(h, l, keys, spelled)
	} else {
		data, err = buildStringSlots(h, l, keys, spelled)
	}
	if err != nil {
		return nil, err
	}
	putFolds(h.split(data).folds, folds)
	return data, nil
}

// samplesDiffer reports whether it is enough to hash a sample of each long key.
// A table that is too large for the cache waits for memory anyway, and is spared the check.
func samplesDiffer(keys []string, rule caseRule, seed uint64) bool {
	if len(keys) > perfect.CachedKeys {
		return false
	}

	rng := perfect.NewRand(seed)
	trial := header{Case: rule, Sampled: true}
	trial.Seeds[0] = rng.Uint64()
	trial.Seeds[1] = rng.Uint64()

	// The sample of any other key is all of it.
	var long []string
	for _, key := range keys {
		if len(key) > sampleSize {
			long = append(long, key)
		}
	}

	fingerprint := func(i int) uint64 { return trial.fingerprintLong(long[i]) }
	_, _, repeats := perfect.FirstRepeat(len(long), fingerprint)
	return !repeats
}

// A fingerprinter returns the fingerprint of key i, under the seeds that are now in the header.
type fingerprinter func(i int) uint64

// levels is a table, with the functions of its second level as they are saved.
type levels struct {
	table  *perfect.Table
	second []params
}

// drawLevels draws hash functions once. The table of the result is nil if they do not suit the keys.
func drawLevels(rng *rand.Rand, h *header, xs []perfect.X) levels {
	if !h.Large {
		return drawRotation(rng, xs)
	}
	table := perfect.TwoLevel(rng, h.prime(), xs)
	if table == nil {
		return levels{}
	}

	second := make([]params, len(table.Second))
	for i := range second {
		second[i] = paramsOf(&table.Second[i])
	}
	return levels{table: table, second: second}
}

// searchLevels draws h.Seeds and hash functions until they make a table.
// checkKeys returns an error if two keys are equal.
func searchLevels(h *header, seed uint64, fingerprint fingerprinter, checkKeys func() error) (levels, error) {
	rng := perfect.NewRand(seed)
	width := perfect.Bits(h.prime())
	xs := make([]perfect.X, h.Keys)

	var last levels
	attempt := func(int) *perfect.Table {
		h.Seeds[0] = rng.Uint64() | 1
		h.Seeds[1] = rng.Uint64() | 1
		perfect.InParallel(len(xs), func(lo, hi int) {
			for i := lo; i < hi; i++ {
				xs[i] = perfect.Split(fingerprint(i), width)
			}
		})
		last = drawLevels(rng, h, xs)
		return last.table
	}
	_, err := perfect.Search(attempt, checkKeys)
	return last, err
}

// buildBlocks returns the data of a large table of strings, apart from its folds.
func buildBlocks(h *header, l levels, keys, spelled []string) ([]byte, error) {
	blocks, size, err := l.table.Arrange(keys, nil)
	if err != nil {
		return nil, err
	}
	h.BlocksSize = uint32(size)
	h.SlotWidth = uint8(blocks.SlotWidth)
	h.HeadWidth = uint8(blocks.HeadWidth)
	h.LengthBits = uint8(blocks.LengthBits)
	if !h.keysInBlocks() {
		h.TextSize = totalLength(spelled)
	}

	data, err := layOut(h, l, blocks.Starts)
	if err != nil {
		return nil, err
	}
	s := h.split(data)

	offsets := asSliceOf[offset](s.keys)
	if h.keysInBlocks() {
		for i, record := range blocks.Records {
			offsets[i].set(uint64(record))
		}
	} else {
		putText(s.text, offsets, spelled)
	}
	blocks.Fill(s.slots, l.table, keys, nil)
	return data, nil
}

// buildStringSlots returns the data of a small table of strings, apart from its folds.
func buildStringSlots(h *header, l levels, keys, spelled []string) ([]byte, error) {
	// The slot of a long key points to the text. If folding has changed the key,
	// the slot needs a folded copy, and such copies follow the spelled keys.
	needsCopy := func(i int) bool { return len(keys[i]) > maxShortKey && keys[i] != spelled[i] }
	spelledSize := totalLength(spelled)
	h.TextSize = spelledSize
	for i, key := range keys {
		if needsCopy(i) {
			h.TextSize += uint64(len(key))
		}
	}

	data, err := layOut(h, l, nil)
	if err != nil {
		return nil, err
	}
	s := h.split(data)

	offsets := asSliceOf[offset](s.keys)
	putText(s.text, offsets, spelled)

	starts := make([]uint64, len(keys)) // where the text for each key's slot is
	end := spelledSize
	for i, key := range keys {
		if needsCopy(i) {
			starts[i] = end
			copy(s.text[end:], key)
			end += uint64(len(key))
		} else {
			starts[i] = offsets[i].get()
		}
	}

	slots := asSliceOf[stringSlot](s.slots)
	for slot, position := range l.table.Slots {
		key := keys[position]
		if len(key) > maxShortKey {
			tag := longTag(h.fingerprintLong(key))
			slots[slot].set(starts[position], uint64(len(key)), tag, position)
		} else {
			head, tail := h.storedWords(key)
			slots[slot].set(head, tail, uint32(len(key)), position)
		}
	}
	return data, nil
}

// putText writes the keys end to end in text, so that key i lies between offsets i and i+1.
func putText(text []byte, offsets []offset, keys []string) {
	var end uint64
	for i, key := range keys {
		copy(text[end:], key)
		end += uint64(len(key))
		offsets[i+1].set(end)
	}
}

func totalLength(keys []string) uint64 {
	var total uint64
	for _, key := range keys {
		total += uint64(len(key))
	}
	return total
}

func longestLength(keys []string) uint64 {
	longest := 0
	for _, key := range keys {
		longest = max(longest, len(key))
	}
	return uint64(longest)
}

// layOut completes h and allocates the data. It writes the parts that do not depend on the type of
// the keys: the header, the histogram, the functions and the buckets.
// blockStarts is nil unless the table has blocks.
func layOut(h *header, l levels, blockStarts []uint32) ([]byte, error) {
	stats := l.table.Stats
	h.Buckets = uint32(stats.Buckets)
	h.Slots = uint32(stats.Slots)
	h.Funcs = uint32(1 + len(l.second))
	h.BucketSizes = uint32(len(stats.Histogram))
	h.SumSquares = uint32(stats.SumSquares)
	h.Attempts = uint32(stats.Attempts)
	if h.TextSize > maxText || h.size() > math.MaxInt {
		return nil, errors.New("fks: the keys take more memory than a table can address")
	}

	data := h.newData()
	s := h.split(data)

	for i, count := range stats.Histogram {
		littleEndian.PutUint32(s.histogram[i*countSize:], uint32(count))
	}

	paramsOf(&l.table.First).put(s.funcs)
	for i, f := range l.second {
		f.put(s.funcs[(1+i)*funcSize:])
	}

	if h.Large {
		putLargeBuckets(s.buckets, l.table.Buckets, blockStarts)
	} else {
		putSmallBuckets(s.buckets, l.table.Buckets)
	}
	return data, nil
}

func putSmallBuckets(data []byte, buckets []perfect.Bucket) {
	stored := asSliceOf[smallBucket](data)
	for i, bucket := range buckets {
		stored[i].set(bucket)
	}
}

func putLargeBuckets(data []byte, buckets []perfect.Bucket, blockStarts []uint32) {
	stored := asSliceOf[largeBucket](data)
	for i, bucket := range buckets {
		if blockStarts != nil {
			bucket.Offset = blockStarts[i]
		}
		stored[i].set(bucket)
	}
}
