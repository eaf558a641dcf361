package fks

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fksgen/fksgen/internal/casefold"
	"github.com/fksgen/fksgen/internal/perfect"
)

// Build returns the table of keys. It keeps no reference to the slice, and
// uses all cores for a large set. Equal keys give a [*DuplicateError].
func Build[K Key](keys []K, opts ...Option) (*Table[K], error) {
	if len(keys) > perfect.MaxKeys {
		return nil, fmt.Errorf("fks: %d keys are more than the limit of %d", len(keys), perfect.MaxKeys)
	}
	return build(keys, apply(opts), len(keys) > perfect.SmallPrimeKeys)
}

func build[K Key](keys []K, o options, large bool) (*Table[K], error) {
	t := new(Table[K])
	if len(keys) == 0 && (!o.fold || !isString[K]()) {
		return t, nil
	} else if len(keys) == 0 {
		// The header keeps the rule for case, which applies to the keys that are decoded into the table.
		h := &header{Case: o.caseRule()}
		return t, t.index.init(h, h.newData(), 0)
	}
	b := &builder{header: header{KeyType: keyTypeOf[K](), Keys: uint32(len(keys)), Large: large}, seed: o.seed}
	var err error
	if isString[K]() {
		err = b.buildStrings(stringsOf(keys), o)
	} else {
		integers, sign := make([]uint64, len(keys)), signBit[K]()
		for i, key := range keys {
			integers[i] = integerOf(key, sign)
		}
		err = b.buildIntegers(integers)
	}
	if err == nil {
		err = t.index.init(&b.header, b.data, signBit[K]())
	}
	if err != nil {
		return nil, err
	}
	return t, nil
}

// A builder writes the data of a table.
type builder struct {
	header
	seed uint64

	levels *perfect.Table

	data []byte
	sections
}

func (b *builder) buildIntegers(keys []uint64) error {
	if err := b.search(func(i int) uint64 { return b.sumInteger(keys[i]) }, func() error { return findDuplicate(keys, false) }); err != nil {
		return err
	}
	if err := b.layOut(nil); err != nil {
		return err
	}
	for i, key := range keys {
		littleEndian.PutUint64(b.keys[i*integerSize:], key)
	}
	slots := asRecords[integerSlot](b.slots)
	for slot, i := range b.levels.Slots {
		slots[slot].set(keys[i], i)
	}
	return nil
}

func (b *builder) buildStrings(spelled []string, o options) error {
	keys, folds := spelled, map[rune]rune(nil)
	if b.Case = o.caseRule(); o.unicode {
		folds = casefold.FoldsFor(spelled)
		b.Folds, keys = uint32(len(folds)), casefold.NewFolder(folds).Strings(spelled)
	}
	for i, key := range keys {
		b.TextSize, b.Longest = b.TextSize+uint64(len(spelled[i])), max(b.Longest, uint64(len(key)))
	}
	b.Sampled = b.samplesDiffer(keys)
	err := b.search(func(i int) uint64 { return b.sumString(keys[i]) }, func() error { return findDuplicate(keys, o.fold) })
	if err != nil {
		return err
	}
	if b.Large {
		err = b.writeBlocks(keys, spelled)
	} else {
		err = b.writeStringSlots(keys, spelled)
	}
	if err == nil {
		appendFolds(b.folds[:0], folds)
	}
	return err
}

// writeKeys writes the text of the keys with its offsets, and returns where that text ends.
func (b *builder) writeKeys(spelled []string) (offsets []offset, end uint64) {
	offsets = asRecords[offset](b.keys)
	for i, key := range spelled {
		end += uint64(copy(b.text[end:], key))
		offsets[i+1].set(end)
	}
	return offsets, end
}

func (b *builder) writeBlocks(keys, spelled []string) error {
	blocks, size, err := b.levels.Arrange(keys, nil)
	if err != nil {
		return err
	}
	b.BlocksSize, b.SlotWidth, b.HeadWidth, b.LengthBits = uint32(size), uint8(blocks.SlotWidth), uint8(blocks.HeadWidth), uint8(blocks.LengthBits)
	if b.keysInBlocks() {
		b.TextSize = 0
	}
	if err := b.layOut(blocks.Starts); err != nil {
		return err
	}
	if b.keysInBlocks() {
		offsets := asRecords[offset](b.keys)
		for i, record := range blocks.Records {
			offsets[i].set(uint64(record))
		}
	} else {
		b.writeKeys(spelled)
	}
	blocks.Fill(b.slots, b.levels, keys, nil)
	return nil
}

func (b *builder) writeStringSlots(keys, spelled []string) error {
	// The text of a long key is stored a second time if folding has changed it.
	refolded := func(i int) bool { return len(keys[i]) > shortKey && keys[i] != spelled[i] }
	for i, key := range keys {
		if refolded(i) {
			b.TextSize += uint64(len(key))
		}
	}
	if err := b.layOut(nil); err != nil {
		return err
	}
	offsets, end := b.writeKeys(spelled)
	starts := make([]uint64, len(keys))
	for i, key := range keys {
		if starts[i] = offsets[i].get(); refolded(i) {
			starts[i], end = end, end+uint64(copy(b.text[end:], key))
		}
	}
	slots := asRecords[stringSlot](b.slots)
	for slot, i := range b.levels.Slots {
		if key := keys[i]; len(key) > shortKey {
			slots[slot].set(starts[i], uint64(len(key)), tagOf(b.sumLong(key)), i)
		} else {
			head, tail := b.storedWords(key)
			slots[slot].set(head, tail, uint32(len(key)), i)
		}
	}
	return nil
}

// samplesDiffer reports whether it is enough to hash a sample of each long key.
// A large table waits for memory anyway, and is spared the check.
func (b *builder) samplesDiffer(keys []string) bool {
	if len(keys) > perfect.CachedKeys {
		return false
	}
	rng := perfect.NewRand(b.seed)
	trial := header{Case: b.Case, Sampled: true, Seeds: [2]uint64{rng.Uint64(), rng.Uint64()}}
	long := slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return len(key) <= shortKey })
	_, _, found := perfect.FirstRepeat(len(long), func(i int) uint64 { return trial.sumLong(long[i]) })
	return !found
}

// search draws seeds and hash functions until they make a table.
func (b *builder) search(sum func(i int) uint64, findDuplicate func() error) (err error) {
	rng, width := perfect.NewRand(b.seed), perfect.Bits(b.prime())
	xs := make([]perfect.X, b.Keys)
	b.levels, err = perfect.Search(func(int) *perfect.Table {
		b.Seeds = [2]uint64{rng.Uint64() | 1, rng.Uint64() | 1}
		perfect.InParallel(len(xs), func(lo, hi int) {
			for i := lo; i < hi; i++ {
				xs[i] = perfect.Split(sum(i), width)
			}
		})
		return perfect.TwoLevel(rng, b.prime(), xs)
	}, findDuplicate)
	return err
}

// layOut allocates the data, and writes all of it that does not depend on the type of the keys.
// blockStarts is nil unless the table has blocks.
func (b *builder) layOut(blockStarts []uint32) error {
	stats := b.levels.Stats
	b.Buckets, b.Slots, b.Funcs = uint32(stats.Buckets), uint32(stats.Slots), uint32(1+len(b.levels.Second))
	b.BucketSizes, b.SumSquares, b.Attempts = uint32(len(stats.Histogram)), uint32(stats.SumSquares), uint32(stats.Attempts)
	if b.TextSize > maxText || b.size() > math.MaxInt {
		return errors.New("fks: the keys take more memory than a table can address")
	}
	b.data = b.newData()
	b.sections = b.split(b.data)

	for i, count := range stats.Histogram {
		littleEndian.PutUint32(b.histogram[i*countSize:], uint32(count))
	}
	funcs := appendFunc(b.funcs[:0], &b.levels.First)
	for i := range b.levels.Second {
		funcs = appendFunc(funcs, &b.levels.Second[i])
	}
	small, large := asRecords[smallBucket](b.buckets), asRecords[bucket](b.buckets)
	for i, from := range b.levels.Buckets {
		if blockStarts != nil {
			from.Offset = blockStarts[i]
		}
		if b.Large {
			large[i].set(from)
		} else {
			small[i].set(from)
		}
	}
	return nil
}

// newData completes h, and returns data that starts with it and is otherwise zero.
func (h *header) newData() []byte {
	h.Envelope = envelope{Magic: [len(magic)]byte([]byte(magic)), Size: h.size(), Version: formatVersion}
	data := make([]byte, h.size()-checksumSize)
	_, _ = binary.Encode(data, littleEndian, h) // it cannot fail, because the data has room for a header
	return data
}
