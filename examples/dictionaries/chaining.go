package main

import (
	"math/rand/v2"
	"slices"
)

// chaining keeps the keys that hash alike in a list. It never grows, so α may pass 1.
type chaining struct {
	hash   hash
	chains [][]entry
	n      int
}

// newChaining takes a prime m, which the dot product needs and division wants.
func newChaining(rng *rand.Rand, n int, pick family) *chaining {
	m := nextPrime(n)
	return &chaining{hash: pick(rng, m), chains: make([][]entry, m)}
}

func (c *chaining) find(key uint32) (chain *[]entry, i int) {
	chain = &c.chains[c.hash(key)]
	return chain, slices.IndexFunc(*chain, func(e entry) bool { return e.key == key })
}

func (c *chaining) Insert(key, value uint32) {
	if chain, i := c.find(key); i >= 0 {
		(*chain)[i].value = value
	} else {
		*chain = append(*chain, entry{key, value})
		c.n++
	}
}

func (c *chaining) Search(key uint32) (uint32, bool, int) {
	chain, i := c.find(key)
	if i < 0 {
		return 0, false, len(*chain)
	}
	return (*chain)[i].value, true, i + 1
}

func (c *chaining) Delete(key uint32) {
	if chain, i := c.find(key); i >= 0 {
		*chain = slices.Delete(*chain, i, i+1)
		c.n--
	}
}

func (c *chaining) claims(measured probeCounts) []claim {
	n, m := float64(c.n), float64(len(c.chains))
	return []claim{
		{"hit: 1 + (n−1)/2m", measured.hit, about, 1 + (n-1)/(2*m)},
		{"miss: α", measured.miss, about, n / m},
	}
}
