package main

import (
	"math/bits"
	"math/rand/v2"
)

// cellsPerKey keeps a cuckoo table so sparse that an insert rarely fails.
const cellsPerKey = 4

// cuckoo keeps each key in one of two cells. An insert evicts the entry that is in its way. That
// entry moves to its other cell, where it may evict another entry, and so on.
type cuckoo struct {
	rng           *rand.Rand
	first, second hash
	cells         []cell
	n             int
}

func newCuckoo(rng *rand.Rand, n int) *cuckoo {
	c := &cuckoo{rng: rng}
	c.rehash(nil, cellsPerKey*max(n, 1))
	return c
}

// rehash draws hashes for m cells until all the entries find a cell.
func (c *cuckoo) rehash(entries []entry, m int) {
	for {
		c.first = affine(c.rng, m)
		c.second = affine(c.rng, m)
		c.cells = make([]cell, m)
		if c.placeAll(entries) {
			return
		}
	}
}

// placeAll reports whether every entry found a cell.
func (c *cuckoo) placeAll(entries []entry) bool {
	for _, e := range entries {
		if _, ok := c.place(e); !ok {
			return false
		}
	}
	return true
}

// place stores e. After 6 log n evictions it gives up, and returns the entry that has no cell.
func (c *cuckoo) place(e entry) (leftOver entry, ok bool) {
	maxEvictions := 6 * bits.Len(uint(c.n))

	at := c.first(e.key)
	for range maxEvictions {
		evicted := c.cells[at]
		c.cells[at] = cellOf(e)
		if !evicted.full {
			return entry{}, true
		}
		e = evicted.entry
		at = c.otherCell(e.key, at)
	}
	return e, false
}

// otherCell returns the index of one of a key's two cells, given the index of the other.
func (c *cuckoo) otherCell(key uint32, at int) int {
	return c.first(key) + c.second(key) - at
}

// find returns the key's first cell if that holds the key, and otherwise its second cell.
func (c *cuckoo) find(key uint32) (found *cell, probes int) {
	if first := &c.cells[c.first(key)]; first.holds(key) {
		return first, 1
	}
	return &c.cells[c.second(key)], 2
}

func (c *cuckoo) Insert(key, value uint32) {
	if found, _ := c.find(key); found.holds(key) {
		found.entry.value = value
		return
	}

	c.n++
	if cellsPerKey*c.n > len(c.cells) {
		c.rehash(entriesOf(c.cells), 2*len(c.cells))
	}

	leftOver, ok := c.place(entry{key, value})
	if !ok {
		entries := append(entriesOf(c.cells), leftOver)
		c.rehash(entries, len(c.cells))
	}
}

func (c *cuckoo) Search(key uint32) (value uint32, ok bool, probes int) {
	found, probes := c.find(key)
	value, ok = found.lookup(key)
	return value, ok, probes
}

func (c *cuckoo) Delete(key uint32) {
	if found, _ := c.find(key); found.holds(key) {
		found.full = false
		c.n--
	}
}

func (c *cuckoo) claims(measured probeCounts) []claim {
	return []claim{{"worst probes", float64(measured.worst), atMost, 2}}
}
