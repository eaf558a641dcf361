package main

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// maxHeight is the bottom level, and one more level for each of 32 tosses of a coin.
const maxHeight = 33

// skipList is a sorted list in which a key rises one level for each toss of a coin that shows heads.
// It is the only one of these dictionaries that knows the order of its keys.
type skipList struct {
	rng    *rand.Rand
	head   tower // comes before every key
	height int
}

// A tower is one key's nodes, from the bottom level up.
type tower struct {
	key   uint32
	value uint32
	next  []*tower // the next tower at each level
}

// holds reports whether t, which may be nil, is the tower of key.
func (t *tower) holds(key uint32) bool { return t != nil && t.key == key }

func newSkipList(rng *rand.Rand) *skipList {
	return &skipList{
		rng:    rng,
		head:   tower{next: make([]*tower, maxHeight)},
		height: 1,
	}
}

// find returns the last tower before key. If path is not nil, find sets path[level] to the last
// tower before key at each level.
func (s *skipList) find(key uint32, path []*tower) (before *tower, probes int) {
	before = &s.head
	for level := s.height - 1; level >= 0; level-- {
		for next := before.next[level]; next != nil; next = next.next[level] {
			probes++
			if next.key >= key {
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

func (s *skipList) Insert(key, value uint32) {
	var path [maxHeight]*tower
	before, _ := s.find(key, path[:])
	if t := before.next[0]; t.holds(key) {
		t.value = value
		return
	}

	// Each random bit is a toss of the coin.
	height := 1 + bits.TrailingZeros32(s.rng.Uint32())
	for s.height < height {
		path[s.height] = &s.head
		s.height++
	}

	t := &tower{key: key, value: value, next: make([]*tower, height)}
	for level := range height {
		t.next[level] = path[level].next[level]
		path[level].next[level] = t
	}
}

func (s *skipList) Search(key uint32) (value uint32, ok bool, probes int) {
	before, probes := s.find(key, nil)
	if t := before.next[0]; t.holds(key) {
		return t.value, true, probes
	}
	return 0, false, probes
}

func (s *skipList) Delete(key uint32) {
	var path [maxHeight]*tower
	before, _ := s.find(key, path[:])
	t := before.next[0]
	if !t.holds(key) {
		return
	}

	for level, next := range t.next {
		path[level].next[level] = next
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
		n++
		nodes += float64(len(t.next))
	}
	return []claim{
		{"nodes/n", nodes / n, about, 2},
		{"height: log₂ n + 2, on average", float64(s.height), atMost, math.Log2(n) + 2},
	}
}
