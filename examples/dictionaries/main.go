// Dictionaries answers "why FKS, and when not?". It runs the classic
// dictionaries on the same keys, and prints what theory predicts beside what it
// measures. They are written to be read, and none is part of the library.
//
//	go run ./examples/dictionaries
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"text/tabwriter"
)

// A creator returns an empty dictionary that expects n keys.
type creator func(rng *rand.Rand, n int) dictionary

type contestant struct {
	name   string
	create creator
}

func chained(name string, pick family) contestant {
	return contestant{"chaining, " + name, func(rng *rand.Rand, n int) dictionary { return newChaining(rng, n, pick) }}
}

var universalChains = []contestant{chained("ax + b", affine), chained("ax", linear), chained("dot product", dotProduct)}

var byDivision = chained("division", division)

var others = []contestant{
	byDivision,
	chained("multiplication", multiplication),
	{"linear probing", func(rng *rand.Rand, n int) dictionary { return newOpenAddressing(rng, n, false) }},
	{"double hashing", func(rng *rand.Rand, n int) dictionary { return newOpenAddressing(rng, n, true) }},
	{"cuckoo hashing", func(rng *rand.Rand, n int) dictionary { return newCuckoo(rng, n) }},
	{"skip list", func(rng *rand.Rand, _ int) dictionary { return newSkipList(rng) }},
	{"dynamic FKS", func(rng *rand.Rand, _ int) dictionary { return newDynamicFKS(rng) }},
	{"static FKS", func(rng *rand.Rand, _ int) dictionary {
		return newRebuilt(func(entries []entry) static { return newStaticFKS(rng, entries) })
	}},
	{"package fks", func(*rand.Rand, int) dictionary { return newRebuilt(newLibraryFKS) }},
	{"Go's map", func(_ *rand.Rand, n int) dictionary { return make(goMap, n) }},
}

const moral = `
Times are in nanoseconds: building for each key, and a lookup in an even mix of
hits and misses. α = n/m. The predictions are means over the choice of hash, so
one draw can stray, the more so on regular keys.

FKS bounds the worst search, not only the mean, and no choice of keys ruins it.
It pays for that at build time, and a static table is built anew on each change.
For keys that change, take a map. For neighbours in order, take a skip list.
`

func main() {
	n := flag.Int("n", 10_000, "the number of keys, from 10 to 40,000")
	seed := flag.Uint64("seed", 1, "seeds the keys and the hash functions")
	flag.Parse()
	// Beyond this, the multiples of m would pass p.
	if *n < 10 || *n > 40_000 {
		log.Fatal("-n must be from 10 to 40,000")
	}
	if err := compare(os.Stdout, rand.New(rand.NewPCG(*seed, 0)), *n); err != nil {
		log.Fatal(err)
	}
}

func compare(out io.Writer, rng *rand.Rand, n int) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\tprobes\t\t\tbytes\tbuild\tlookup\t\t")
	fmt.Fprintf(table, "%d random keys\thit\tmiss\tworst\ta key\ttime\ttime\tmeasured, predicted\t\n", n)
	random := randomKeys(rng, n)
	for _, c := range slices.Concat(universalChains, others) {
		printRow(table, c.name, random.measure(rng, c.create))
	}
	fmt.Fprint(table, "\t\t\t\t\t\t\t\t\nthe multiples of m\t\t\t\t\t\t\t\t\n")
	for _, c := range universalChains {
		m := multiples(n).measure(rng, c.create)
		m.claims = []claim{{"hit: 1 + (n−1)/m, by the weakest bound", m.hit, atMost, 1 + float64(n-1)/float64(nextPrime(n))}}
		printRow(table, c.name, m)
	}
	m := multiples(n).measure(rng, byDivision.create)
	m.claims = []claim{{"hit: (n+1)/2, all in one chain", m.hit, about, float64(n+1) / 2}}
	printRow(table, byDivision.name, m)

	if err := table.Flush(); err != nil {
		return err
	}
	_, err := io.WriteString(out, moral)
	return err
}

func printRow(table io.Writer, name string, m measurement) {
	probes := fmt.Sprintf("%.2f\t%.2f\t%d", m.hit, m.miss, m.worst)
	if m.worst == 0 {
		probes = "-\t-\t-"
	}
	left := fmt.Sprintf("%s\t%s\t%.0f\t%.0f\t%.0f", name, probes, m.bytes, m.buildNs, m.lookupNs)
	if m.claims == nil {
		fmt.Fprintf(table, "%s\t\t\n", left)
	}
	for _, c := range m.claims {
		fmt.Fprintf(table, "%s\t%7.2f %s %.2f\t%s\n", left, c.measured, c.relation, c.predicted, c.what)
		left = "\t\t\t\t\t\t"
	}
}
