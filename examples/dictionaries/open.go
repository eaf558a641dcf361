package main

import "math/rand/v2"

// openAddressing keeps every key in one array. A search steps on from the key's
// home until it meets the key or a cell that was never used.
type openAddressing struct {
	rng        *rand.Rand
	double     bool // the step is a second hash, and not 1
	home, step hash
	cells      []cell
	used       []bool // used but not full is the deleted marker
	usedCount  int
}

func newOpenAddressing(rng *rand.Rand, n int, double bool) *openAddressing {
	o := &openAddressing{rng: rng, double: double}
	o.rebuild(n)
	return o
}

// rebuild makes room for n keys at α = 1/2, and drops the markers.
func (o *openAddressing) rebuild(n int) {
	// With m prime, every step leads through all the cells.
	entries, m := entriesOf(o.cells), nextPrime(2*n+3)
	o.cells, o.used, o.usedCount = make([]cell, m), make([]bool, m), 0
	o.home, o.step = affine(o.rng, m), affine(o.rng, m-1)
	for _, e := range entries {
		o.Insert(e.key, e.value)
	}
}

// find returns the cell that holds key, or else the first that could.
func (o *openAddressing) find(key uint32) (at, probes int) {
	step, free := 1, -1
	if o.double {
		step += o.step(key)
	}
	for at = o.home(key); ; at = (at + step) % len(o.cells) {
		probes++
		if free < 0 && !o.cells[at].full {
			free = at
		}
		if o.cells[at].holds(key) {
			return at, probes
		}
		if !o.used[at] {
			return free, probes
		}
	}
}

func (o *openAddressing) Insert(key, value uint32) {
	at, _ := o.find(key)
	if !o.used[at] {
		o.usedCount++
	}
	o.cells[at], o.used[at] = cell{entry{key, value}, true}, true
	if 4*o.usedCount > 3*len(o.cells) {
		o.rebuild(len(entriesOf(o.cells)))
	}
}

func (o *openAddressing) Search(key uint32) (uint32, bool, int) {
	at, probes := o.find(key)
	return o.cells[at].answer(key, probes)
}

func (o *openAddressing) Delete(key uint32) {
	at, _ := o.find(key)
	o.cells[at].full = false
}

func (o *openAddressing) claims(measured probeCounts) []claim {
	free := 1 - float64(o.usedCount)/float64(len(o.cells))
	if o.double {
		return []claim{{"miss: 1/(1−α)", measured.miss, about, 1 / free}}
	}
	return []claim{{"miss: (1 + 1/(1−α)²)/2", measured.miss, about, (1 + 1/(free*free)) / 2}}
}
