package main

import "math/rand/v2"

// twoLevel is what static and dynamic FKS share: a hash to a bucket, whose own
// hash has no collisions.
type twoLevel struct {
	rng     *rand.Rand
	first   hash
	buckets []bucket
}

type bucket struct {
	hash  hash
	slots []cell
}

// split draws a first level of m buckets, and returns its groups and Σ nᵢ².
func split(rng *rand.Rand, entries []entry, m int) (first hash, groups [][]entry, squares int) {
	first, groups = affine(rng, m), make([][]entry, m)
	for _, e := range entries {
		group := &groups[first(e.key)]
		squares += 2*len(*group) + 1
		*group = append(*group, e)
	}
	return first, groups, squares
}

// build draws first levels until Σ nᵢ² ≤ 4n, and gives each bucket nᵢ² slots.
// It returns the draws that the second level took.
func (t *twoLevel) build(entries []entry, m int) (draws int) {
	first, groups, squares := split(t.rng, entries, m)
	for squares > 4*len(entries) {
		first, groups, squares = split(t.rng, entries, m)
	}
	t.first, t.buckets = first, make([]bucket, m)
	for i, group := range groups {
		if len(group) > 0 {
			draws += t.buckets[i].fill(t.rng, group, len(group)*len(group))
		}
	}
	return draws
}

// fill draws hashes until none of the entries collide, and returns how many.
func (b *bucket) fill(rng *rand.Rand, entries []entry, size int) (draws int) {
	b.slots = make([]cell, size)
	for collided := true; collided; draws++ {
		clear(b.slots)
		b.hash, collided = affine(rng, size), false
		for _, e := range entries {
			slot := &b.slots[b.hash(e.key)]
			collided = collided || slot.full
			*slot = cell{e, true}
		}
	}
	return draws
}

// find returns the key's bucket, and its slot unless the bucket has none.
func (t *twoLevel) find(key uint32) (*bucket, *cell) {
	b := &t.buckets[t.first(key)]
	if b.slots == nil {
		return b, nil
	}
	return b, &b.slots[b.hash(key)]
}

func (t *twoLevel) Search(key uint32) (uint32, bool, int) {
	_, slot := t.find(key)
	if slot == nil {
		return 0, false, 1
	}
	return slot.answer(key, 2)
}

func (t *twoLevel) entries() (entries []entry) {
	for _, b := range t.buckets {
		entries = append(entries, entriesOf(b.slots)...)
	}
	return entries
}
