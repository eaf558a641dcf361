package plan

import (
	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/perfect"
)

// A Form says what a slot holds.
type Form int

const (
	// WordsForm is the usual form. A slot holds the words of its key, its answer and its length, so
	// that a lookup reads no other memory.
	WordsForm Form = iota
	// PositionsForm is the smallest form. A slot holds only the position of its key.
	PositionsForm
	// BlocksForm is for strings whose table is far too large for the cache. A bucket's slots and the
	// text of its keys lie together, as perfect.Blocks describes.
	BlocksForm
	// DirectForm needs no hash. There is a slot for each integer from the least key to the greatest.
	// It holds the key's position plus 1, or 0 if the integer is not a key.
	DirectForm
)

func formFor(keys *column.Column, o Options) Form {
	switch {
	case o.Layout == fks.Direct && keys.Kind == column.Integer:
		return DirectForm
	case o.Compact:
		return PositionsForm
	case keys.Kind == column.Struct && keys.Len()*len(keys.Leaves()) > perfect.SmallPrimeKeys:
		return PositionsForm
	case keys.Kind == column.String && keys.Len() > perfect.SmallPrimeKeys:
		return BlocksForm
	}
	return WordsForm
}

// answerBits returns how wide an answer a search of the keys can hold, or 0 if the answer has to be
// the position.
func answerBits(keys *column.Column, o Options) int {
	if keys.Kind == column.Struct {
		return 0
	}
	switch formFor(keys, o) {
	case WordsForm:
		return 64
	case BlocksForm:
		return 64 - 16 // the rest is for the length
	}
	return 0
}

// SearchData is the packed data of a search.
type SearchData struct {
	Buckets Buckets // empty unless there are two levels
	Slots   Slots   // empty unless the form is WordsForm or BlocksForm

	// Index holds the slots of PositionsForm and DirectForm. WordsForm has it too if there is one
	// level. Most slots are then spare, so each holds only a position, and Slots is in input order.
	Index Records

	Least    uint64 // is subtracted from an integer key
	LongText *List  // in WordsForm, the text of the long keys
	KeyList  *List  // the keys by position, if the search has them anyway
}

// A dataPacker packs the data of a search.
type dataPacker struct {
	keys    *column.Column
	reader  KeyReader
	hash    HashFuncs
	answers answers
	options Options
}

func (p dataPacker) pack(form Form) (SearchData, error) {
	switch form {
	case DirectForm:
		return p.packDirect(), nil
	case PositionsForm:
		return p.packPositions(), nil
	case BlocksForm:
		return p.packBlocks()
	}

	switch p.keys.Kind {
	case column.String:
		return p.packStringWords(), nil
	case column.Struct:
		return p.packPartWords(), nil
	}
	return p.packIntegerWords(), nil
}

func (p dataPacker) packDirect() SearchData {
	least, _ := p.keys.Range()
	slots := p.hash.Levels.Slots
	positionPlus1 := func(slot int) uint64 {
		if slots[slot] == perfect.NoKey {
			return 0
		}
		return uint64(slots[slot]) + 1
	}
	return SearchData{Index: packNumbers(len(slots), positionPlus1), Least: least}
}

func (p dataPacker) packPositions() SearchData {
	keyList := newList(p.keys, listOptions{packed: true})
	if p.reader.Text != nil {
		keyList.Padding = p.reader.Text.Padding()
	}
	return SearchData{
		Buckets: p.buckets(),
		Index:   packSlice(p.hash.Levels.Slots),
		KeyList: keyList,
	}
}

func (p dataPacker) packBlocks() (SearchData, error) {
	blocks, size, err := p.hash.Levels.Arrange(p.keys.Text, p.answers.numbers)
	if err != nil {
		return SearchData{}, err
	}

	heads := bitFields(blocks.LengthBits, 8*blocks.HeadWidth-blocks.LengthBits)
	heads.Data = make([]byte, size+p.reader.Text.Padding())
	blocks.Fill(heads.Data, p.hash.Levels, p.keys.Text, p.answers.numbers)

	return SearchData{
		Buckets: packBuckets(p.hash.Rotation, blocks.Starts, p.options.Compact),
		Slots: Slots{
			Records:  heads,
			Lengths:  heads.Fields[:1],
			Answer:   heads.Fields[1],
			Distance: byteField(0, blocks.SlotWidth),
		},
		KeyList: &List{Column: p.keys, Storage: InSlots, Numbers: packSlice(blocks.Records)},
	}, nil
}

// buckets returns the buckets of a form in which slots are numbered.
func (p dataPacker) buckets() Buckets {
	rotation := p.hash.Rotation
	if rotation == nil {
		return Buckets{}
	}
	firsts := make([]uint32, len(rotation.Buckets))
	for i, bucket := range rotation.Buckets {
		firsts[i] = bucket.Offset
	}
	return packBuckets(rotation, firsts, p.options.Compact)
}
