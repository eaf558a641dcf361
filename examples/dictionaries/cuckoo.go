package main

import (
	"math/bits"
	"math/rand/v2"
)

// cuckoo keeps each key in one of its two cells. An insert evicts what is in its
// way to that key's other cell, and so on.
type cuckoo struct {
	rng           *rand.Rand
	first, second hash
	cells         []cell // m = 4n
	n             int
}

func newCuckoo(rng *rand.Rand, n int) *cuckoo {
	c := &cuckoo{rng: rng}
	c.rehash(nil, 4*max(n, 1))
	return c
}

// rehash draws new functions until all the entries find a cell.
func (c *cuckoo) rehash(entries []entry, m int) {
	for placed := false; !placed; {
		c.first, c.second, c.cells = affine(c.rng, m), affine(c.rng, m), make([]cell, m)
		placed = true
		for i := 0; placed && i < len(entries); i++ {
			_, placed = c.place(entries[i])
		}
	}
}

// place gives up after 6 log n evictions, and returns the entry left without a cell.
func (c *cuckoo) place(e entry) (homeless entry, ok bool) {
	at := c.first(e.key)
	for range 6 * bits.Len(uint(c.n)) {
		evicted := c.cells[at]
		c.cells[at] = cell{e, true}
		if !evicted.full {
			return entry{}, true
		}
		e = evicted.entry
		at = c.first(e.key) + c.second(e.key) - at
	}
	return e, false
}

func (c *cuckoo) find(key uint32) (*cell, int) {
	if first := &c.cells[c.first(key)]; first.holds(key) {
		return first, 1
	}
	return &c.cells[c.second(key)], 2
}

func (c *cuckoo) Insert(key, value uint32) {
	if found, _ := c.find(key); found.holds(key) {
		found.value = value
		return
	}
	if c.n++; 4*c.n > len(c.cells) {
		c.rehash(entriesOf(c.cells), 2*len(c.cells))
	}
	if homeless, ok := c.place(entry{key, value}); !ok {
		c.rehash(append(entriesOf(c.cells), homeless), len(c.cells))
	}
}

func (c *cuckoo) Search(key uint32) (uint32, bool, int) {
	found, probes := c.find(key)
	return found.answer(key, probes)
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
