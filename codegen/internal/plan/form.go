package plan

import (
	"math/bits"
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/perfect"
)

// A Form says what a slot holds.
type Form int

const (
	// Words is the usual form. A slot holds the words of its key, its answer and its
	// length, so that a lookup reads no other memory. A long string has its offset in LongText.
	Words Form = iota
	// Positions is the smallest form. Index gives the position of a slot's key in Listed.
	Positions
	// Blocks is the form for strings whose table is far too large for the cache. A bucket's
	// slots and the text of its keys lie together, as perfect.Blocks describes.
	Blocks
	// Direct needs no hash. Index gives the answer plus 1 for the key minus Least, or 0.
	Direct
)

func formFor(keys *column.Column, o Options) Form {
	switch {
	case o.Layout == fks.Direct && keys.Kind == column.Integer:
		return Direct
	case o.Compact, keys.Kind == column.Struct && keys.Len()*len(keys.Leaves()) > perfect.SmallPrimeKeys:
		return Positions
	case keys.Kind == column.String && keys.Len() > perfect.SmallPrimeKeys:
		return Blocks
	}
	return Words
}

// answerBits returns how wide an answer a search of the keys can hold, or 0 if it has to be the position.
func answerBits(keys *column.Column, o Options) int {
	switch form := formFor(keys, o); {
	case form == Positions, form == Direct, keys.Kind == column.Struct:
		return 0
	case form == Blocks:
		return 64 - 16 // the rest is for the length
	}
	return 64
}

// Storing holds the data of a search.
type Storing struct {
	Form    Form
	Buckets Buckets // empty unless there are two levels
	// Index holds a position for each slot. With one level most slots are
	// spare, so even in the form Words it leads to one record for each key.
	Index Records
	Slots Slots

	Least    uint64 // is subtracted from an integer key
	LongText *List  // holds the strings that are too long for their words
	Listed   *List  // the keys by position, if the search has them anyway
}

// Buckets hold the second level. A key's slot is First + product>>Shift&Mask, where product is
// the shared product without its low Drop bits. The bucket's k is (Turn − Shift) mod the width of p.
type Buckets struct {
	Records
	Shift, Mask, First Field
	Drop, Turn         int
}

// Slots hold the keys with their answers. In the form Blocks, these are the heads of its records.
type Slots struct {
	Records
	Words, Lengths []Field
	Answer         Field
	Start          Field // of a long string; it shares its place with the words
	Distance       Field // in the form Blocks, from the start of a block to a record
}

func (s *Search) store(results answers) (st Storing, err error) {
	st.Form = s.Form
	slots, n := s.Levels.Slots, s.Keys.Len()
	var starts []uint32
	switch st.Form {
	case Direct:
		st.Least, _ = s.Keys.Extent()
		st.Index = packNumbers(len(slots), func(i int) uint64 { return uint64(slots[i] + 1) }) // perfect.NoKey wraps to 0
	case Positions:
		st.Index, st.Listed = packSlice(slots), newList(s.Keys, true)
		if s.Text != nil {
			st.Listed.Padding = s.Text.Padding()
		}
	case Blocks:
		blocks, size, err := s.Levels.Arrange(s.Keys.Text, results.numbers)
		if err != nil {
			return st, err
		}
		head := bitFields(blocks.LengthBits, 8*blocks.HeadWidth-blocks.LengthBits)
		head.Data = make([]byte, size+s.Text.Padding())
		blocks.Fill(head.Data, s.Levels, s.Keys.Text, results.numbers)
		st.Slots = Slots{Records: head, Lengths: head.Fields[:1], Answer: head.Fields[1], Distance: byteFields(blocks.SlotWidth).Fields[0]}
		st.Listed, starts = &List{Column: s.Keys, Storage: InSlots, Numbers: packSlice(blocks.Records)}, blocks.Starts
	case Words:
		if s.Layout == fks.OneLevel {
			st.Index, slots = packSlice(slots), make([]uint32, n)
			for i := range slots {
				slots[i] = uint32(i)
			}
		}
		st = s.storeWords(st, slots, results)
	}
	if s.Rotation != nil {
		st.Buckets = packBuckets(s.Rotation, starts, s.Compact)
	}
	return st, nil
}

// storeWords returns st with a record for the key at each of some positions.
func (s *Search) storeWords(st Storing, positions []uint32, results answers) Storing {
	var words, lengths []int // the size of each field
	var read func(i int, numbers []uint64) []uint64
	n, leaves := s.Keys.Len(), s.Keys.Leaves()
	switch {
	case s.Text != nil:
		var starts []uint32
		st.LongText, st.Listed, starts = s.storeLongText()
		if words, lengths = []int{4}, []int{bytesFor(uint64(s.Text.Longest))}; s.Text.Reader != nil {
			words = slices.Repeat([]int{8}, s.Text.Reader.Words())
		}
		read = func(i int, numbers []uint64) []uint64 {
			all := [MaxWords]uint64{uint64(starts[i])}
			if !s.Text.isLong(s.Keys.Text[i]) {
				all = s.Text.words(s.Keys.Text[i])
			}
			return append(numbers, all[:len(words)]...)
		}
	case s.Terms != nil:
		for _, t := range s.Terms {
			if words = append(words, slices.Repeat([]int{8}, t.Words())...); t.Reader != nil {
				lengths = append(lengths, bytesFor(uint64(t.Longest)))
			}
		}
		read = func(i int, numbers []uint64) []uint64 {
			for n, t := range s.Terms {
				all := t.words(s.Seeds[n], leaves, i)
				numbers = append(numbers, all[:t.Words()]...)
			}
			return numbers
		}
	default:
		least, span := s.Keys.Extent()
		if words = []int{loadWidth(bytesFor(span))}; words[0] < bytesFor(slices.Max(s.Keys.Words)) {
			st.Least = least
		}
		read = func(i int, numbers []uint64) []uint64 { return append(numbers, s.Keys.Words[i]-st.Least) }
	}
	r := byteFields(slices.Concat(words, []int{bytesFor(results.greatest(n))}, lengths)...)
	r.Size |= 1 // for an even size, the compiler spends two more instructions on the address of each field
	r = r.filled(len(positions), func(slot int, numbers []uint64) []uint64 {
		i := int(positions[slot])
		numbers = append(read(i, numbers), results.of(i))
		for _, leaf := range leaves {
			if leaf.Kind == column.String {
				numbers = append(numbers, uint64(len(leaf.Text[i])))
			}
		}
		return numbers
	})
	st.Slots = Slots{Records: r, Words: r.Fields[:len(words)], Answer: r.Fields[len(words)], Lengths: r.Fields[len(words)+1:], Start: byteFields(4).Fields[0]}
	if s.Keys.Kind == column.Integer && s.packs(n) && words[0] > bytesFor(uint64(len(positions))) {
		homes := make([]uint32, n)
		for slot, i := range positions {
			homes[i] = uint32(slot)
		}
		st.Listed = &List{Column: s.Keys, Storage: InSlots, Numbers: packSlice(homes)}
	}
	return st
}

// storeLongText returns the text of the long keys, and where each starts in it. The linker drops the
// list of all keys from a program that only looks keys up, so the long keys have a text of their own,
// unless they are most of the text anyway. In that case the list of all keys is returned as well.
func (s *Search) storeLongText() (long, all *List, starts []uint32) {
	starts = make([]uint32, s.Keys.Len())
	if s.Text.Depth == 0 {
		return nil, nil, starts
	}
	texts := slices.DeleteFunc(slices.Clone(s.Keys.Text), func(key string) bool { return !s.Text.isLong(key) })
	if long = (&List{Column: column.Strings(texts), Storage: AsText}); 4*long.TextSize() > 3*s.Keys.TextSize() {
		all = newList(s.Keys, true)
		long = all
	}
	start := 0
	for i, key := range s.Keys.Text {
		if starts[i] = uint32(start); all != nil || s.Text.isLong(key) {
			start += len(key)
		}
	}
	return long, all, starts
}

// packBuckets stores the second level. starts gives where the slots of each bucket start, and may be nil for their numbers.
func packBuckets(r *perfect.Rotation, starts []uint32, compact bool) (b Buckets) {
	if starts == nil {
		for _, bucket := range r.Buckets {
			starts = append(starts, bucket.Offset)
		}
	}
	// The second level has been cut after the last function in use, which has the largest mask.
	firstBits, maskBits := max(1, bits.Len32(slices.Max(starts))), max(1, bits.Len64(r.Second[len(r.Second)-1].Fast.Mask))
	if _, isTop := r.Shared.Fast.Shift(); isTop {
		b.Drop = 64 - perfect.ExactBits
	}
	lowest := 0
	if compact || firstBits > 16 {
		b.Records = bitFields(5, firstBits, maskBits)
	} else {
		// Whole bytes take the fewest instructions, and leave room for a shift that skips the low bits itself.
		b.Records, lowest, b.Drop = byteFields(1, 2, 1), b.Drop, 0
	}
	b.Shift, b.First, b.Mask, b.Turn = b.Fields[0], b.Fields[1], b.Fields[2], r.Turn+lowest
	b.Records = b.filled(len(starts), func(i int, numbers []uint64) []uint64 {
		bucket := r.Buckets[i]
		return append(numbers, uint64(lowest+r.Shift(bucket)), uint64(starts[i]), r.Second[bucket.Func].Fast.Mask)
	})
	return b
}
