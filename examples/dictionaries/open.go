package main

import "math/rand/v2"

// openAddressing keeps every key in one array. A search starts at the key's home cell, and steps
// through the array until it meets the key or a cell that was never used.
type openAddressing struct {
	rng     *rand.Rand
	probing probing
	home    hash
	step    hash // only for double hashing

	cells     []cell
	used      []bool // a cell that is used but not full held a key that was deleted
	usedCount int
}

// A probing is a way to choose the size of a search's steps.
type probing int

const (
	linearProbing probing = iota // every step is 1
	doubleHashing                // a second hash of the key gives the step
)

func newOpenAddressing(rng *rand.Rand, n int, probing probing) *openAddressing {
	o := &openAddressing{rng: rng, probing: probing}
	o.rebuild(n)
	return o
}

// rebuild makes room for n keys at α = 1/2, and frees the cells of deleted keys.
func (o *openAddressing) rebuild(n int) {
	entries := entriesOf(o.cells)

	// Because m is prime, a step of any size leads through all the cells.
	m := nextPrime(2*n + 3)
	o.cells = make([]cell, m)
	o.used = make([]bool, m)
	o.usedCount = 0
	o.home = affine(o.rng, m)
	o.step = affine(o.rng, m-1)

	for _, e := range entries {
		o.Insert(e.key, e.value)
	}
}

// find returns the index of the cell that holds key, or else of the first cell that could hold it.
func (o *openAddressing) find(key uint32) (at, probes int) {
	step := 1
	if o.probing == doubleHashing {
		step += o.step(key)
	}

	firstFree := -1
	at = o.home(key)
	for {
		probes++
		if o.cells[at].holds(key) {
			return at, probes
		}
		if firstFree < 0 && !o.cells[at].full {
			firstFree = at
		}
		if !o.used[at] {
			return firstFree, probes
		}
		at = (at + step) % len(o.cells)
	}
}

func (o *openAddressing) Insert(key, value uint32) {
	at, _ := o.find(key)
	o.cells[at] = cellOf(entry{key, value})
	if !o.used[at] {
		o.used[at] = true
		o.usedCount++
	}

	// Searches slow down sharply once three quarters of the cells are used.
	if 4*o.usedCount > 3*len(o.cells) {
		o.rebuild(len(entriesOf(o.cells)))
	}
}

func (o *openAddressing) Search(key uint32) (value uint32, ok bool, probes int) {
	at, probes := o.find(key)
	value, ok = o.cells[at].lookup(key)
	return value, ok, probes
}

func (o *openAddressing) Delete(key uint32) {
	at, _ := o.find(key)
	o.cells[at].full = false
}

func (o *openAddressing) claims(measured probeCounts) []claim {
	free := 1 - float64(o.usedCount)/float64(len(o.cells)) // 1 − α
	if o.probing == doubleHashing {
		return []claim{{"miss: 1/(1−α)", measured.miss, about, 1 / free}}
	}
	return []claim{{"miss: (1 + 1/(1−α)²)/2", measured.miss, about, (1 + 1/(free*free)) / 2}}
}
