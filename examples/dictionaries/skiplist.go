package main

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

const maxHeight = 33

// skipList is a sorted list in which a key rises one level for each head that a
// fair coin shows. Alone among these dictionaries, it knows the keys' order.
type skipList struct {
	rng    *rand.Rand
	head   tower
	height int
}

// A tower is one key's nodes, from the bottom level up.
type tower struct {
	entry
	next []*tower
}

func newSkipList(rng *rand.Rand) *skipList {
	return &skipList{rng: rng, head: tower{next: make([]*tower, maxHeight)}, height: 1}
}

// find returns the last tower before key, and also stores that of each level in path.
func (s *skipList) find(key uint32, path []*tower) (before *tower, probes int) {
	before = &s.head
	for level := s.height - 1; level >= 0; level-- {
		for next := before.next[level]; next != nil; next = next.next[level] {
			if probes++; next.key >= key {
				break
			}
			before = next
		}
		if path != nil {
			path[level] = before
		}
	}
	return before, probes
}

func (t *tower) holds(key uint32) bool { return t != nil && t.key == key }

func (s *skipList) Insert(key, value uint32) {
	var path [maxHeight]*tower
	if before, _ := s.find(key, path[:]); before.next[0].holds(key) {
		before.next[0].value = value
		return
	}
	t := &tower{entry{key, value}, make([]*tower, 1+bits.TrailingZeros32(s.rng.Uint32()))}
	for ; s.height < len(t.next); s.height++ {
		path[s.height] = &s.head
	}
	for level := range t.next {
		t.next[level], path[level].next[level] = path[level].next[level], t
	}
}

func (s *skipList) Search(key uint32) (uint32, bool, int) {
	before, probes := s.find(key, nil)
	if t := before.next[0]; t.holds(key) {
		return t.value, true, probes
	}
	return 0, false, probes
}

func (s *skipList) Delete(key uint32) {
	var path [maxHeight]*tower
	if before, _ := s.find(key, path[:]); before.next[0].holds(key) {
		for level, next := range before.next[0].next {
			path[level].next[level] = next
		}
	}
	for s.height > 1 && s.head.next[s.height-1] == nil {
		s.height--
	}
}

// Predecessor returns the greatest key below key.
func (s *skipList) Predecessor(key uint32) (uint32, bool) {
	before, _ := s.find(key, nil)
	return before.key, before != &s.head
}

// Successor returns the least key above key.
func (s *skipList) Successor(key uint32) (uint32, bool) {
	before, _ := s.find(key+1, nil)
	if t := before.next[0]; t != nil {
		return t.key, true
	}
	return 0, false
}

func (s *skipList) claims(probeCounts) []claim {
	var n, nodes float64
	for t := s.head.next[0]; t != nil; t = t.next[0] {
		n, nodes = n+1, nodes+float64(len(t.next))
	}
	return []claim{
		{"nodes/n", nodes / n, about, 2},
		{"height: log₂ n + 2, on average", float64(s.height), atMost, math.Log2(n) + 2},
	}
}
