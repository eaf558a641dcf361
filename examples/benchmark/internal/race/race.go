// Package race times lookups. It is linked into the programs that the benchmark
// generates, one for each key set.
package race

import (
	"encoding/gob"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"time"
)

// Input is what the benchmark hands to a program.
type Input[K comparable] struct {
	Keys   []K
	Loads  map[string][]K // queries, by the name of the load
	Rounds int
}

// Times holds nanoseconds by rival and load. The load "build" is for one key.
type Times map[string]map[string]float64

// A Rival is a way to look keys up.
type Rival[K comparable] struct {
	Name string
	// Build, if set, runs before each round. It gives a map a new random seed.
	Build func(keys []K)
	// Prepare, if set, runs once before each load.
	Prepare func(keys, queries []K)
	// Run looks up all the queries, and sums value + 1 over the hits.
	// It holds the loop, so that no rival pays for an indirect call.
	Run func(queries []K) int
}

// Main reads an Input from standard input, and prints the Times as JSON.
// lay puts a load's queries where a real program would have them.
func Main[K comparable](lay func([]K), rivals ...Rival[K]) {
	var in Input[K]
	if err := gob.NewDecoder(os.Stdin).Decode(&in); err != nil {
		log.Fatal(err)
	}
	for i := range in.Keys {
		Values = append(Values, ValueAt(i))
	}
	for _, queries := range in.Loads {
		lay(queries)
	}
	times, err := run(in, rivals)
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(times)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// run lets the rivals take turns, so that a busy machine slows them alike.
func run[K comparable](in Input[K], rivals []Rival[K]) (Times, error) {
	samples := map[[2]string][]float64{}
	measure := func(rival, load string, count int, work func()) {
		start := time.Now()
		work()
		at := [2]string{rival, load}
		samples[at] = append(samples[at], float64(time.Since(start))/float64(count))
	}
	for load, queries := range in.Loads {
		for _, r := range rivals {
			if r.Prepare != nil {
				r.Prepare(in.Keys, queries)
			}
		}
		for round := range in.Rounds {
			for _, r := range rivals {
				if r.Build != nil {
					measure(r.Name, "build", len(in.Keys), func() { r.Build(in.Keys) })
					runtime.GC()
				}
			}
			sums := map[int]string{}
			for i := range rivals {
				// The first after a collection is at a loss, so each round starts
				// with another; and each warms the cache for itself.
				r := rivals[(round+i)%len(rivals)]
				sums[r.Run(queries)] = r.Name
				measure(r.Name, load, len(queries), func() { r.Run(queries) })
			}
			if len(sums) > 1 {
				return nil, fmt.Errorf("the rivals disagree on the load %q: %v", load, sums)
			}
		}
	}
	times := Times{}
	for at, ns := range samples {
		if times[at[0]] == nil {
			times[at[0]] = map[string]float64{}
		}
		slices.Sort(ns)
		times[at[0]][at[1]] = ns[len(ns)/2]
	}
	return times, nil
}
