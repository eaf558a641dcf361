package plan

import (
	"math/rand/v2"
	"slices"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/perfect"
)

// HashFuncs lead from the words of a key to its slot. A direct table has only the slots in Levels.
type HashFuncs struct {
	Fingerprint Fingerprint
	XBits       int // the width of the x that each level hashes
	Levels      *perfect.Table
	Rotation    *perfect.Rotation // the second level, or nil if there is none
}

// A hashFinder finds the hash functions for a set of keys.
type hashFinder struct {
	keys      *column.Column
	positions []int // the position of each key, or nil if that is its index
	reader    KeyReader
	form      Form
	options   Options
	rng       *rand.Rand
}

// find returns hash functions that give each key a slot of its own, which holds its position.
func (f hashFinder) find() (HashFuncs, error) {
	find := f.findLevels
	if f.form == DirectForm {
		find = f.findDirect
	}
	hash, err := find()
	if err != nil {
		return HashFuncs{}, err
	}

	if f.positions != nil {
		for slot, i := range hash.Levels.Slots {
			if i != perfect.NoKey {
				hash.Levels.Slots[slot] = uint32(f.positions[i])
			}
		}
	}
	return hash, nil
}

func (f hashFinder) findDirect() (HashFuncs, error) {
	least, span := f.keys.Range()
	slotOf := func(i int) uint64 { return f.keys.Words[i] - least }
	table := perfect.Direct(f.keys.Len(), span, slotOf)
	if table == nil {
		return HashFuncs{}, f.findDuplicate()
	}
	return HashFuncs{Levels: table}, nil
}

// findLevels draws fingerprints and hash functions until they make a table.
func (f hashFinder) findLevels() (HashFuncs, error) {
	prime := perfect.MersenneFor(f.keys.Len())
	xBits := perfect.Bits(prime)
	cheap, hasCheap := f.cheapFingerprint(xBits)
	xs := make([]perfect.X, f.keys.Len())

	var latest HashFuncs
	attempt := func(number int) *perfect.Table {
		fingerprint := cheap
		if !hasCheap || number > perfect.IdentityAttempts {
			fingerprint = drawFingerprint(Mixed, f.reader, f.rng)
		}
		f.computeXs(xs, &fingerprint, xBits)

		levels, rotation := f.drawLevels(prime, xs)
		latest = HashFuncs{Fingerprint: fingerprint, XBits: xBits, Levels: levels, Rotation: rotation}
		return levels
	}
	if _, err := perfect.Search(attempt, f.findDuplicate); err != nil {
		return HashFuncs{}, err
	}
	return latest, nil
}

// computeXs sets xs[i] to what the levels hash for key i.
func (f hashFinder) computeXs(xs []perfect.X, fingerprint *Fingerprint, xBits int) {
	leaves := f.keys.Leaves()
	perfect.InParallel(len(xs), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			sum := fingerprint.sum(f.reader, leaves, i)
			xs[i] = fingerprint.split(sum, xBits)
		}
	})
}

// drawLevels makes one attempt at the levels. The table is nil if the attempt fails.
func (f hashFinder) drawLevels(prime uint64, xs []perfect.X) (*perfect.Table, *perfect.Rotation) {
	if f.options.Layout == fks.OneLevel {
		return perfect.OneLevel(f.rng, prime, xs), nil
	}

	overlap := f.form != BlocksForm // a block holds the slots of only one bucket
	rotation := perfect.Rotate(f.rng, prime, xs, overlap)
	if rotation == nil {
		return nil, nil
	}
	return rotation.Table, rotation
}

// findDuplicate returns a *fks.DuplicateError if two keys match.
func (f hashFinder) findDuplicate() error {
	first, second, found := perfect.FirstRepeat(f.keys.Len(), canonicalText(f.keys, f.options.Fold))
	if found {
		return &fks.DuplicateError{First: first, Second: second}
	}
	return nil
}

// cheapFingerprint looks for a fingerprint that is faster than Mixed, and gives every key its own x.
func (f hashFinder) cheapFingerprint(xBits int) (Fingerprint, bool) {
	if f.keys.Kind == column.Integer && slices.Max(f.keys.Words)>>xBits == 0 {
		return Fingerprint{Kind: Identity}, true
	}
	if f.keys.Len() > generated.ReadableKeys {
		return Fingerprint{}, false
	}
	return f.linearFingerprint(xBits)
}

// linearFingerprint looks for a Linear fingerprint that gives every key its own x.
func (f hashFinder) linearFingerprint(xBits int) (Fingerprint, bool) {
	n := f.keys.Len()
	leaves := f.keys.Leaves()
	words := f.shortWords()

	// lastDraw[x] is the latest draw that gave some key that x, which saves clearing a set for each.
	lastDraw := make([]uint16, 1<<xBits)
	separatesKeys := func(fingerprint *Fingerprint, draw uint16) bool {
		for i := range n {
			var sum uint64
			if words[i] != nil {
				sum = fingerprint.Seeds[0].sumWords(Linear, words[i], len(f.keys.Text[i]))
			} else {
				sum = fingerprint.sum(f.reader, leaves, i)
			}

			x := perfect.Split(sum, xBits).First
			if lastDraw[x] == draw {
				return false
			}
			lastDraw[x] = draw
		}
		return true
	}

	// A draw succeeds about e^(−n²/2¹⁹) of the time, which for the most keys is once in 2,000.
	// Some sets always collide, so the draws are limited, and more so if each takes long.
	affordable := int(1 << 30 / (1 + f.keys.TextSize()))
	draws := min(32+n*n/200, affordable)
	for draw := 1; draw <= draws; draw++ {
		fingerprint := drawFingerprint(Linear, f.reader, f.rng)
		if separatesKeys(&fingerprint, uint16(draw)) {
			return fingerprint, true
		}
	}
	return Fingerprint{}, false
}

// shortWords returns the words of each key that is a short string, and nil for any other key.
// Reading them again for each draw would take most of the time.
func (f hashFinder) shortWords() [][]uint64 {
	text := f.reader.Text
	all := make([][]uint64, f.keys.Len())
	for i, key := range f.keys.Text {
		if !text.isLong(key) {
			words := text.words(key)
			all[i] = words[:text.Short.Words()]
		}
	}
	return all
}
