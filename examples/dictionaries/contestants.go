package main

import "math/rand/v2"

// A creator returns an empty dictionary that expects n keys.
type creator func(rng *rand.Rand, n int) dictionary

// A contestant is a kind of dictionary, and has one row in the table.
type contestant struct {
	name   string
	create creator
}

// chained returns the contestant that uses chaining with a hash from the given family.
func chained(name string, draw family) contestant {
	create := func(rng *rand.Rand, n int) dictionary {
		return newChaining(rng, n, draw)
	}
	return contestant{name: "chaining, " + name, create: create}
}

// universalChains are the contestants that use chaining with a random hash.
var universalChains = []contestant{
	chained("ax + b", affine),
	chained("ax", linear),
	chained("dot product", dotProduct),
}

var byDivision = chained("division", division)

// others are the contestants that are not in universalChains.
var others = []contestant{
	byDivision,
	chained("multiplication", multiplication),
	{"linear probing", func(rng *rand.Rand, n int) dictionary {
		return newOpenAddressing(rng, n, linearProbing)
	}},
	{"double hashing", func(rng *rand.Rand, n int) dictionary {
		return newOpenAddressing(rng, n, doubleHashing)
	}},
	{"cuckoo hashing", func(rng *rand.Rand, n int) dictionary {
		return newCuckoo(rng, n)
	}},
	{"skip list", func(rng *rand.Rand, _ int) dictionary {
		return newSkipList(rng)
	}},
	{"dynamic FKS", func(rng *rand.Rand, _ int) dictionary {
		return newDynamicFKS(rng)
	}},
	{"static FKS", func(rng *rand.Rand, _ int) dictionary {
		return newRebuilt(func(entries []entry) static { return newStaticFKS(rng, entries) })
	}},
	{"package fks", func(*rand.Rand, int) dictionary {
		return newRebuilt(newLibraryFKS)
	}},
	{"Go's map", func(_ *rand.Rand, n int) dictionary {
		return make(goMap, n)
	}},
}
