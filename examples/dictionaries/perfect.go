package main

import "math/rand/v2"

// twoLevel is the table that static and dynamic FKS share. The first hash chooses a bucket, and the
// bucket's own hash chooses a slot without collisions. Bucket i holds nᵢ keys.
type twoLevel struct {
	rng     *rand.Rand
	first   hash
	buckets []bucket
}

type bucket struct {
	hash  hash
	slots []cell
}

// A partition is one draw of the first level.
type partition struct {
	hash    hash
	groups  [][]entry // the entries of each bucket
	squares int       // Σ nᵢ²
}

// drawPartition draws a hash, and uses it to divide the entries among m buckets.
func drawPartition(rng *rand.Rand, entries []entry, m int) partition {
	part := partition{hash: affine(rng, m), groups: make([][]entry, m)}
	for _, e := range entries {
		i := part.hash(e.key)
		part.squares += 2*len(part.groups[i]) + 1 // (nᵢ + 1)² − nᵢ²
		part.groups[i] = append(part.groups[i], e)
	}
	return part
}

// build draws first levels of m buckets until Σ nᵢ² ≤ 4n, and gives each bucket nᵢ² slots.
// It returns the number of hashes that it drew for the second level.
func (t *twoLevel) build(entries []entry, m int) (draws int) {
	part := drawPartition(t.rng, entries, m)
	for part.squares > 4*len(entries) {
		part = drawPartition(t.rng, entries, m)
	}

	t.first = part.hash
	t.buckets = make([]bucket, m)
	for i, group := range part.groups {
		if len(group) > 0 {
			draws += t.buckets[i].fill(t.rng, group, len(group)*len(group))
		}
	}
	return draws
}

// fill gives b size slots, and draws hashes until no two entries collide.
// It returns the number of hashes that it drew.
func (b *bucket) fill(rng *rand.Rand, entries []entry, size int) (draws int) {
	b.slots = make([]cell, size)
	for {
		b.hash = affine(rng, size)
		draws++
		if b.placeAll(entries) {
			return draws
		}
		clear(b.slots)
	}
}

// placeAll stores each entry in its slot. It reports false if two entries collide.
func (b *bucket) placeAll(entries []entry) bool {
	for _, e := range entries {
		slot := &b.slots[b.hash(e.key)]
		if slot.full {
			return false
		}
		*slot = cellOf(e)
	}
	return true
}

// find returns the bucket and the slot for key. The slot is nil if the bucket has no slots.
func (t *twoLevel) find(key uint32) (*bucket, *cell) {
	b := &t.buckets[t.first(key)]
	if b.slots == nil {
		return b, nil
	}
	return b, &b.slots[b.hash(key)]
}

func (t *twoLevel) search(key uint32) (value uint32, ok bool, probes int) {
	_, slot := t.find(key)
	if slot == nil {
		return 0, false, 1
	}
	value, ok = slot.lookup(key)
	return value, ok, 2
}

func (t *twoLevel) entries() []entry {
	var entries []entry
	for _, b := range t.buckets {
		entries = append(entries, entriesOf(b.slots)...)
	}
	return entries
}
