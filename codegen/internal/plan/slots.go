package plan

import (
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
)

// Slots hold the keys with their answers. In WordsForm, a slot depends on the kind of key:
//
//	short string    | word 0 | word 1 ... | answer | length |
//	long string     | start |    zeros    | answer | length |
//	integer         | key − Least         | answer |
//	several parts   | words of each group | answer | length of each string |
//
// In BlocksForm, Records holds all the blocks, and its fields describe the head of a record:
//
//	block           | distance | distance ... | record | record ... |
//	record          | head: answer above length | text |
type Slots struct {
	Records Records
	Words   []Field
	Answer  Field
	Lengths []Field

	Start    Field // in WordsForm, the offset of a long key in LongText
	Distance Field // in BlocksForm, the offset of a record in its block
}

// startSize is the size of Slots.Start, in bytes.
const startSize = 4

// packStringWords returns the data of WordsForm for strings.
func (p dataPacker) packStringWords() SearchData {
	text := p.reader.Text
	longText, keyList, starts := p.packLongText()

	wordSizes := []int{startSize}
	if text.Short != nil {
		wordSizes = slices.Repeat([]int{8}, text.Short.Words())
	}
	lengthSizes := []int{bytesFor(uint64(text.Longest))}

	appendWords := func(numbers []uint64, i int) []uint64 {
		var words [MaxWords]uint64
		if key := p.keys.Text[i]; text.isLong(key) {
			words[0] = uint64(starts[i])
		} else {
			words = text.words(key)
		}
		return append(numbers, words[:len(wordSizes)]...)
	}

	positions, index := p.slotOrder()
	return SearchData{
		Buckets:  p.buckets(),
		Slots:    p.packSlots(positions, wordSizes, lengthSizes, appendWords),
		Index:    index,
		LongText: longText,
		KeyList:  keyList,
	}
}

// packLongText returns the text of the long keys, and where each key starts in it.
//
// The linker drops the list of all keys from a program that only looks keys up, so the long keys have
// a text of their own. But if they are most of the text anyway, long is the list of all keys, and is
// returned as all too.
func (p dataPacker) packLongText() (long, all *List, starts []uint32) {
	text := p.reader.Text
	starts = make([]uint32, p.keys.Len())
	if !text.HasLong() {
		return nil, nil, starts
	}

	isShort := func(key string) bool { return !text.isLong(key) }
	longKeys := column.Strings(slices.DeleteFunc(slices.Clone(p.keys.Text), isShort))
	listsAll := 4*longKeys.TextSize() > 3*p.keys.TextSize()

	offset := 0
	for i, key := range p.keys.Text {
		starts[i] = uint32(offset)
		if listsAll || text.isLong(key) {
			offset += len(key)
		}
	}

	if listsAll {
		all = newList(p.keys, listOptions{packed: true})
		return all, all, starts
	}
	return &List{Column: longKeys, Storage: AsText}, nil, starts
}

// packIntegerWords returns the data of WordsForm for integers.
func (p dataPacker) packIntegerWords() SearchData {
	// The subtraction costs a lookup an instruction, so it has to make the keys narrower.
	least, span := p.keys.Range()
	keySize := loadWidth(bytesFor(span))
	if bytesFor(slices.Max(p.keys.Words)) <= keySize {
		least = 0
	}
	appendKey := func(numbers []uint64, i int) []uint64 {
		return append(numbers, p.keys.Words[i]-least)
	}

	// If a slot's number is narrower than its key, the list of keys refers to the slots.
	positions, index := p.slotOrder()
	var keyList *List
	if p.options.packs(p.keys.Len()) && bytesFor(uint64(len(positions))) < keySize {
		slotOf := make([]uint32, p.keys.Len())
		for slot, i := range positions {
			slotOf[i] = uint32(slot)
		}
		keyList = &List{Column: p.keys, Storage: InSlots, Numbers: packSlice(slotOf)}
	}

	return SearchData{
		Buckets: p.buckets(),
		Slots:   p.packSlots(positions, []int{keySize}, nil, appendKey),
		Index:   index,
		Least:   least,
		KeyList: keyList,
	}
}

// packPartWords returns the data of WordsForm for keys of several parts.
func (p dataPacker) packPartWords() SearchData {
	var wordSizes, lengthSizes []int
	for _, group := range p.reader.Groups {
		for range group.Words() {
			wordSizes = append(wordSizes, 8)
		}
		if group.IsString() {
			lengthSizes = append(lengthSizes, bytesFor(uint64(group.Longest)))
		}
	}

	leaves := p.keys.Leaves()
	appendWords := func(numbers []uint64, i int) []uint64 {
		for n, group := range p.reader.Groups {
			words := group.words(p.hash.Fingerprint.Seeds[n], leaves, i)
			numbers = append(numbers, words[:group.Words()]...)
		}
		return numbers
	}

	positions, index := p.slotOrder()
	return SearchData{
		Buckets: p.buckets(),
		Slots:   p.packSlots(positions, wordSizes, lengthSizes, appendWords),
		Index:   index,
	}
}

// slotOrder returns the position of the key in each of the Slots. If there is only one level, it also
// returns the index that leads to them.
func (p dataPacker) slotOrder() (positions []uint32, index Records) {
	if p.hash.Rotation != nil {
		return p.hash.Levels.Slots, Records{}
	}
	positions = make([]uint32, p.keys.Len())
	for i := range positions {
		positions[i] = uint32(i)
	}
	return positions, packSlice(p.hash.Levels.Slots)
}

// packSlots returns a slot for the key at each of the positions. The sizes are in bytes, and
// appendWords gives the words of a key.
func (p dataPacker) packSlots(positions []uint32, wordSizes, lengthSizes []int, appendWords appendFunc) Slots {
	answerSize := bytesFor(p.answers.greatest(p.keys.Len()))
	layout := byteFields(slices.Concat(wordSizes, []int{answerSize}, lengthSizes)...)
	// For an even size, the compiler spends two more instructions on the address of each field.
	layout.Size |= 1

	leaves := p.keys.Leaves()
	records := layout.filled(len(positions), func(numbers []uint64, slot int) []uint64 {
		i := int(positions[slot])
		numbers = appendWords(numbers, i)
		numbers = append(numbers, p.answers.of(i))
		for _, leaf := range leaves {
			if leaf.Kind == column.String {
				numbers = append(numbers, uint64(len(leaf.Text[i])))
			}
		}
		return numbers
	})

	words := len(wordSizes)
	return Slots{
		Records: records,
		Words:   records.Fields[:words],
		Answer:  records.Fields[words],
		Lengths: records.Fields[words+1:],
		Start:   byteField(0, startSize),
	}
}
