package main

import (
	"math/rand/v2"
	"slices"
)

// chaining keeps the keys that have the same hash in a list. It never grows, so α may exceed 1.
type chaining struct {
	hash   hash
	chains [][]entry
	n      int
}

// newChaining returns a table for n keys. The number of chains is prime, because the dot product
// requires that, and division works best with it.
func newChaining(rng *rand.Rand, n int, draw family) *chaining {
	m := nextPrime(n)
	return &chaining{hash: draw(rng, m), chains: make([][]entry, m)}
}

// find returns the chain for key, and the key's index in that chain, or -1.
func (c *chaining) find(key uint32) (chain *[]entry, i int) {
	chain = &c.chains[c.hash(key)]
	i = slices.IndexFunc(*chain, func(e entry) bool { return e.key == key })
	return chain, i
}

func (c *chaining) Insert(key, value uint32) {
	chain, i := c.find(key)
	if i >= 0 {
		(*chain)[i].value = value
		return
	}
	*chain = append(*chain, entry{key, value})
	c.n++
}

func (c *chaining) Search(key uint32) (value uint32, ok bool, probes int) {
	chain, i := c.find(key)
	if i < 0 {
		return 0, false, len(*chain)
	}
	return (*chain)[i].value, true, i + 1
}

func (c *chaining) Delete(key uint32) {
	chain, i := c.find(key)
	if i < 0 {
		return
	}
	*chain = slices.Delete(*chain, i, i+1)
	c.n--
}

func (c *chaining) claims(measured probeCounts) []claim {
	n := float64(c.n)
	m := float64(len(c.chains))
	return []claim{
		{"hit: 1 + (n−1)/2m", measured.hit, about, 1 + (n-1)/(2*m)},
		{"miss: α", measured.miss, about, n / m},
	}
}
