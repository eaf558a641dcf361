package fks

import (
	"github.com/fksgen/fksgen/internal/gate"
	"github.com/fksgen/fksgen/universal"
)

// farFrom is the number of keys from which a table outgrows the cache.
const farFrom = 1 << 14

// A near table has Prime19, so these are constants to the compiler.
const (
	nearBits  = 18 // of x
	nearShift = 45 // see universal.Fast.Shift
)

// An index is a plan stored for lookups at run time. A small one is near: laid
// out for the fewest instructions. A large one is far: laid out for the fewest
// cache misses.
type index struct {
	fingerprint universal.Fingerprint
	first       universal.Fast

	near    []nearBucket
	far     []Bucket
	second  []universal.Fast // for the far buckets
	filters []uint16         // theirs too, apart so that most misses touch less memory

	// One of these holds the slots.
	words    []wordSlot // near strings
	blocks   Blocks     // far strings
	integers []integerSlot

	gate gate.Gate // for near strings, if it pays

	text []string // the keys, if they are strings
}

type nearBucket struct {
	a, b         uint64
	mask, offset uint32
}

// A wordSlot holds a key's words, so that a lookup seldom follows a pointer to its text.
type wordSlot struct {
	w0, w1 uint64
	length uint32 // its low bits: a long key is compared in full anyway
	key    uint32
}

type integerSlot struct {
	word uint64
	key  uint32
}

func (x *index) setLevels(plan *Plan) {
	x.fingerprint, x.first = plan.Fingerprint, plan.First.Fast
	if plan.Stats.Keys >= farFrom {
		x.far = plan.Buckets
		for _, h := range plan.Second {
			x.second = append(x.second, h.Fast)
		}
		return
	}
	x.near = make([]nearBucket, len(plan.Buckets))
	for i, b := range plan.Buckets {
		h := plan.Second[b.Func].Fast
		x.near[i] = nearBucket{h.A, h.B, uint32(h.Mask), b.Offset}
	}
}

func (x *index) setIntegers(plan *Plan, word func(key uint32) uint64) {
	x.integers = make([]integerSlot, len(plan.Slots))
	for i, k := range plan.Slots {
		x.integers[i] = integerSlot{word(k), k}
	}
}

func (x *index) setStrings(plan *Plan, keys []string) error {
	x.text = keys
	if x.near != nil {
		x.gate = gate.Fit(keys, x.fingerprint.Fold)
		x.words = make([]wordSlot, len(plan.Slots))
		for i, k := range plan.Slots {
			_, w0, w1 := universal.SumGeneral(&x.fingerprint, keys[k])
			x.words[i] = wordSlot{w0, w1, uint32(len(keys[k])), k}
		}
		return nil
	}
	blocks, err := plan.Pack(keys)
	if err != nil {
		return err
	}
	x.filters = make([]uint16, len(x.far))
	for i, start := range blocks.Starts {
		x.far[i].Offset, x.filters[i] = start, x.far[i].Filter
	}
	x.blocks = *blocks
	x.blocks.Starts, x.blocks.Records = nil, nil
	return nil
}

func splitNear(sum uint64) (x1, x2 uint64) { return sum >> (64 - nearBits), sum & (1<<nearBits - 1) }

func (x *index) nearSlot(x1, x2 uint64) uint32 {
	b := &x.near[(x.first.A*x1+x.first.B)>>nearShift&x.first.Mask]
	return b.offset + uint32((b.a*x2+b.b)>>nearShift)&b.mask
}

func (x *index) findInteger(word uint64) (int, bool) {
	sum := x.fingerprint.SumInteger(word)
	var s *integerSlot
	switch {
	case x.near != nil && x.fingerprint.Identity:
		s = &x.integers[x.nearSlot(sum, sum)]
	case x.near != nil:
		s = &x.integers[x.nearSlot(splitNear(sum))]
	case x.far != nil:
		x1, x2 := x.fingerprint.Split(sum)
		b := &x.far[x.first.Hash(x1)]
		s = &x.integers[uint64(b.Offset)+x.second[b.Func].Hash(x2)]
	default:
		return 0, false
	}
	return answer(s.key, s.word^word)
}

func findString[S string | []byte](x *index, key S) (int, bool) {
	if x.words == nil {
		return findFar(x, key)
	}
	if x.gate.Lengths != nil && !gate.Passes(&x.gate, key) {
		return 0, false
	}
	sum, w0, w1 := universal.SumGeneral(&x.fingerprint, key)
	s := &x.words[x.nearSlot(splitNear(sum))]
	diff := (s.w0 ^ w0) | (s.w1 ^ w1) | uint64(s.length^uint32(len(key)))
	if len(key) > 16 && diff == 0 {
		if text := x.text[s.key]; string(key) != text && !(x.fingerprint.Fold && equalFold(key, text)) {
			return 0, false
		}
		return int(s.key), true
	}
	return answer(s.key, diff)
}

func findFar[S string | []byte](x *index, key S) (int, bool) {
	if x.blocks.Data == nil {
		return 0, false
	}
	sum, _, _ := universal.SumGeneral(&x.fingerprint, key)
	x1, x2 := x.fingerprint.Split(sum)
	bucket := x.first.Hash(x1)
	if filterBits(x2)&^x.filters[bucket] != 0 {
		return 0, false
	}
	b, blocks := &x.far[bucket], &x.blocks
	at := uint64(b.Offset)
	at += blocks.field(at+uint64(blocks.SlotWidth)*x.second[b.Func].Hash(x2), blocks.SlotWidth)
	head := blocks.field(at, blocks.HeadWidth)
	position := head >> (blocks.LengthBits & 63)
	if head-position<<(blocks.LengthBits&63) != uint64(len(key)) {
		return 0, false
	}
	at += uint64(blocks.HeadWidth)
	if text := blocks.Data[at : at+uint64(len(key))]; string(key) != string(text) && !(x.fingerprint.Fold && equalFold(key, text)) {
		return 0, false
	}
	return int(position), true
}

// answer compiles to a conditional move. A branch would be mispredicted
// whenever hits and misses are mixed.
func answer(key uint32, diff uint64) (int, bool) {
	if diff != 0 {
		key = 0
	}
	return int(key), diff == 0
}
