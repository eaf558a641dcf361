package main

import "math/rand/v2"

// slotsPerBucket bounds the space. Buckets that grow by doubling, and never
// shrink, could pass it only by bad luck or after many deletes.
const slotsPerBucket = 16

// dynamicFKS rebuilds a bucket when an insert collides, and the whole table when
// n has doubled or halved twice, or the slots pass their bound.
type dynamicFKS struct {
	twoLevel
	n, slots       int
	inserts, moves int // moves counts every time that a key is hashed into a slot
}

func newDynamicFKS(rng *rand.Rand) *dynamicFKS {
	d := &dynamicFKS{twoLevel: twoLevel{rng: rng}}
	d.rebuild()
	return d
}

func (d *dynamicFKS) rebuild() {
	d.build(d.entries(), 2*d.n+4)
	d.moves += d.n
	d.slots = 0
	for _, b := range d.buckets {
		d.slots += len(b.slots)
	}
}

func (d *dynamicFKS) Insert(key, value uint32) {
	b, slot := d.find(key)
	if slot != nil && slot.holds(key) {
		slot.value = value
		return
	}
	d.n++
	d.inserts++
	if slot != nil && !slot.full {
		*slot = cell{entry{key, value}, true}
		d.moves++
	} else {
		entries, size := append(entriesOf(b.slots), entry{key, value}), len(b.slots)
		if square := len(entries) * len(entries); size < square {
			size = max(square, 2*size)
		}
		d.slots += size - len(b.slots)
		d.moves += len(entries) * b.fill(d.rng, entries, size)
	}
	if d.n > len(d.buckets) || d.slots > slotsPerBucket*len(d.buckets) {
		d.rebuild()
	}
}

func (d *dynamicFKS) Delete(key uint32) {
	if _, slot := d.find(key); slot != nil && slot.holds(key) {
		slot.full = false
		if d.n--; 8*(d.n+1) < len(d.buckets) {
			d.rebuild()
		}
	}
}

// claims puts numbers to "linear" and "constant". With m at 2n or so after a
// rebuild, and n at m before the next, there are up to 2n buckets and about 2n
// slots. An insert moves about two keys, and its share of the rebuilds two more.
func (d *dynamicFKS) claims(measured probeCounts) []claim {
	return []claim{
		{"worst probes", float64(measured.worst), atMost, 2},
		{"(buckets + slots)/n: constant", float64(len(d.buckets)+d.slots) / float64(d.n), atMost, 4},
		{"moves an insert: constant", float64(d.moves) / float64(d.inserts), atMost, 5},
	}
}
