package main

// A dictionary maps keys to values.
type dictionary interface {
	// Insert sets the value of key.
	Insert(key, value uint32)

	// Search returns the value of key. It also returns the number of probes, which are the cells
	// or nodes that it looked at, or 0 if it cannot count them.
	Search(key uint32) (value uint32, ok bool, probes int)

	// Delete removes key, if it is present.
	Delete(key uint32)
}

// A predictor is a dictionary whose behavior theory predicts.
type predictor interface {
	claims(measured probeCounts) []claim
}

// A claim is a measurement beside its prediction.
type claim struct {
	what      string
	measured  float64
	relation  relation
	predicted float64
}

// A relation says how a measurement should compare with its prediction.
type relation string

const (
	about  relation = "≈"
	atMost relation = "≤"
)

type entry struct {
	key   uint32
	value uint32
}

// A cell is a place for one entry.
type cell struct {
	entry entry
	full  bool
}

// cellOf returns a cell that holds e.
func cellOf(e entry) cell {
	return cell{entry: e, full: true}
}

func (c cell) holds(key uint32) bool {
	return c.full && c.entry.key == key
}

// lookup returns the value in c, if c holds key.
func (c cell) lookup(key uint32) (value uint32, ok bool) {
	if !c.holds(key) {
		return 0, false
	}
	return c.entry.value, true
}

// entriesOf returns the entries of the cells that are full.
func entriesOf(cells []cell) []entry {
	var entries []entry
	for _, c := range cells {
		if c.full {
			entries = append(entries, c.entry)
		}
	}
	return entries
}
