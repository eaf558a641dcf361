// Dictionaries shows when FKS hashing is the right choice, and when it is not. It runs the classic
// dictionaries on the same keys, and prints what theory predicts beside what it measures.
//
//	go run ./examples/dictionaries
//
// The dictionaries are written to be read, and none is part of the library. Start at dictionary.go,
// which defines their interface. Throughout, n is the number of keys, m is the number of places
// that a hash chooses from, and α is n/m.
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

const conclusion = `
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

	// With more keys, the multiples of m would exceed p.
	if *n < 10 || *n > 40_000 {
		log.Fatal("-n must be from 10 to 40,000")
	}

	rng := rand.New(rand.NewPCG(*seed, 0))
	if err := compare(os.Stdout, rng, *n); err != nil {
		log.Fatal(err)
	}
}

// compare measures every contestant with n keys, and prints the table.
func compare(out io.Writer, rng *rand.Rand, n int) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	compareOnRandomKeys(table, rng, n)
	compareOnMultiples(table, rng, n)
	if err := table.Flush(); err != nil {
		return err
	}

	_, err := io.WriteString(out, conclusion)
	return err
}

func compareOnRandomKeys(table io.Writer, rng *rand.Rand, n int) {
	fmt.Fprintln(table, "\tprobes\t\t\tbytes\tbuild\tlookup\t\t")
	fmt.Fprintf(table, "%d random keys\thit\tmiss\tworst\ta key\ttime\ttime\tmeasured, predicted\t\n", n)

	keys := randomKeys(rng, n)
	for _, c := range slices.Concat(universalChains, others) {
		printRow(table, c.name, keys.measure(rng, c.create))
	}
}

// compareOnMultiples shows that keys which ruin a fixed hash do not ruin a random hash.
func compareOnMultiples(table io.Writer, rng *rand.Rand, n int) {
	// Empty cells keep the columns aligned with those above.
	const emptyCells = "\t\t\t\t\t\t\t\t"
	fmt.Fprintln(table, emptyCells)
	fmt.Fprintln(table, "the multiples of m"+emptyCells)

	keys := multiples(n)
	bound := 1 + float64(n-1)/float64(nextPrime(n))
	for _, c := range universalChains {
		row := keys.measure(rng, c.create)
		row.claims = []claim{{"hit: 1 + (n−1)/m, by the weakest bound", row.probes.hit, atMost, bound}}
		printRow(table, c.name, row)
	}

	row := keys.measure(rng, byDivision.create)
	row.claims = []claim{{"hit: (n+1)/2, all in one chain", row.probes.hit, about, float64(n+1) / 2}}
	printRow(table, byDivision.name, row)
}

// printRow prints a measurement, with one line for each of its claims.
func printRow(table io.Writer, name string, m measurement) {
	probes := "-\t-\t-"
	if m.probes.worst > 0 {
		probes = fmt.Sprintf("%.2f\t%.2f\t%d", m.probes.hit, m.probes.miss, m.probes.worst)
	}
	costs := fmt.Sprintf("%s\t%s\t%.0f\t%.0f\t%.0f", name, probes, m.bytes, m.buildNs, m.lookupNs)

	if len(m.claims) == 0 {
		fmt.Fprintf(table, "%s\t\t\n", costs)
	}
	for _, c := range m.claims {
		fmt.Fprintf(table, "%s\t%7.2f %s %.2f\t%s\n", costs, c.measured, c.relation, c.predicted, c.what)
		costs = "\t\t\t\t\t\t" // only the first line shows the costs
	}
}
