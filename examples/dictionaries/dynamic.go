package main

import "math/rand/v2"

// slotsPerBucket bounds the space. Buckets grow by doubling and never shrink, so they exceed the
// bound only by bad luck or after many deletes.
const slotsPerBucket = 16

// dynamicFKS rebuilds a bucket when an insert collides. It rebuilds the whole table when n has
// doubled, when n has fallen to a quarter, or when the slots exceed their bound.
type dynamicFKS struct {
	table twoLevel
	n     int
	slots int // the number of slots in all buckets

	inserts int // the number of keys ever added
	moves   int // the number of times that a key was hashed into a slot
}

func newDynamicFKS(rng *rand.Rand) *dynamicFKS {
	d := &dynamicFKS{table: twoLevel{rng: rng}}
	d.rebuild()
	return d
}

// rebuild builds the whole table again, with room for twice as many keys.
func (d *dynamicFKS) rebuild() {
	d.table.build(d.table.entries(), 2*d.n+4)
	d.moves += d.n

	d.slots = 0
	for _, b := range d.table.buckets {
		d.slots += len(b.slots)
	}
}

// rebuildBucket builds b again with one more entry. The bucket grows if it has too few slots.
func (d *dynamicFKS) rebuildBucket(b *bucket, added entry) {
	entries := append(entriesOf(b.slots), added)

	size := len(b.slots)
	if needed := len(entries) * len(entries); size < needed {
		size = max(needed, 2*size)
	}
	d.slots += size - len(b.slots)

	draws := b.fill(d.table.rng, entries, size)
	d.moves += draws * len(entries)
}

func (d *dynamicFKS) Insert(key, value uint32) {
	b, slot := d.table.find(key)
	if slot != nil && slot.holds(key) {
		slot.entry.value = value
		return
	}

	d.n++
	d.inserts++
	if slot != nil && !slot.full {
		*slot = cellOf(entry{key, value})
		d.moves++
	} else {
		d.rebuildBucket(b, entry{key, value})
	}

	m := len(d.table.buckets)
	if d.n > m || d.slots > slotsPerBucket*m {
		d.rebuild()
	}
}

func (d *dynamicFKS) Search(key uint32) (value uint32, ok bool, probes int) {
	return d.table.search(key)
}

func (d *dynamicFKS) Delete(key uint32) {
	_, slot := d.table.find(key)
	if slot == nil || !slot.holds(key) {
		return
	}

	slot.full = false
	d.n--
	if 8*(d.n+1) < len(d.table.buckets) {
		d.rebuild()
	}
}

// claims gives numbers for the space and time that theory calls constant for each key.
//
// A rebuild sets m to about 2n, and the next rebuild comes when n reaches m. So there are up to 2n
// buckets and about 2n slots. An insert moves about two keys, and its share of the rebuilds moves
// two more.
func (d *dynamicFKS) claims(measured probeCounts) []claim {
	spacePerKey := float64(len(d.table.buckets)+d.slots) / float64(d.n)
	movesPerInsert := float64(d.moves) / float64(d.inserts)
	return []claim{
		{"worst probes", float64(measured.worst), atMost, 2},
		{"(buckets + slots)/n: constant", spacePerKey, atMost, 4},
		{"moves an insert: constant", movesPerInsert, atMost, 5},
	}
}
