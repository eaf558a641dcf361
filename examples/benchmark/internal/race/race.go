// Package race times lookups. The benchmark generates one program for each key set, and each of
// those programs calls [Main].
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
	Loads  map[string][]K // each load is a named list of queries
	Rounds int
}

// Times holds the nanoseconds that one query takes, by rival and then by load.
type Times map[string]map[string]float64

// BuildLoad is the entry in [Times] for the time that a rival's Build takes for one key.
const BuildLoad = "build"

// A Rival is a way to look keys up.
type Rival[K comparable] struct {
	Name string

	// Prepare, if set, runs once before each load.
	Prepare func(keys, queries []K)

	// Build, if set, runs before each round. A map gets a new random seed each time.
	Build func(keys []K)

	// Run looks up all the queries, and returns the sum of value + 1 over the hits.
	// The loop is inside Run, so that no rival pays for an indirect call on each query.
	Run func(queries []K) int
}

// Main reads an [Input] from standard input, and prints the [Times] as JSON. It calls arrange on
// each load, to put the queries where a real program would have them in memory.
func Main[K comparable](arrange func(queries []K), rivals ...Rival[K]) {
	var in Input[K]
	if err := gob.NewDecoder(os.Stdin).Decode(&in); err != nil {
		log.Fatal(err)
	}
	for i := range in.Keys {
		Values = append(Values, ValueAt(i))
	}
	for _, queries := range in.Loads {
		arrange(queries)
	}

	times, err := run(in, rivals)
	if err != nil {
		log.Fatal(err)
	}
	if err := json.NewEncoder(os.Stdout).Encode(times); err != nil {
		log.Fatal(err)
	}
}

// run times every rival on every load. The rivals take turns, so that a busy machine slows them alike.
func run[K comparable](in Input[K], rivals []Rival[K]) (Times, error) {
	timed := samples{}
	for load, queries := range in.Loads {
		for _, r := range rivals {
			if r.Prepare != nil {
				r.Prepare(in.Keys, queries)
			}
		}

		for round := range in.Rounds {
			timeBuilds(timed, rivals, in.Keys)

			// The first rival to run after a collection is slower, so each round starts with another.
			first := round % len(rivals)
			if err := timeLookups(timed, rivals, first, load, queries); err != nil {
				return nil, err
			}
		}
	}
	return timed.medians(), nil
}

// timeBuilds builds the table of each rival that has a Build function.
func timeBuilds[K comparable](timed samples, rivals []Rival[K], keys []K) {
	for _, r := range rivals {
		if r.Build != nil {
			timed.measure(r.Name, BuildLoad, len(keys), func() { r.Build(keys) })
			runtime.GC()
		}
	}
}

// timeLookups times each rival on one load, starting with rivals[first].
// It returns an error if the rivals' answers differ.
func timeLookups[K comparable](timed samples, rivals []Rival[K], first int, load string, queries []K) error {
	rivalBySum := map[int]string{}
	for i := range rivals {
		r := rivals[(first+i)%len(rivals)]

		// The first run is not timed. It gives the answer, and warms the cache.
		sum := r.Run(queries)
		rivalBySum[sum] = r.Name

		timed.measure(r.Name, load, len(queries), func() { r.Run(queries) })
	}

	if len(rivalBySum) > 1 {
		return fmt.Errorf("the rivals disagree on the load %q: %v", load, rivalBySum)
	}
	return nil
}

// samples holds the nanoseconds that were measured in each round.
type samples map[sampleKey][]float64

type sampleKey struct {
	rival string
	load  string
}

// measure calls work, which does count operations, and records the time of one operation.
func (s samples) measure(rival, load string, count int, work func()) {
	start := time.Now()
	work()
	elapsed := time.Since(start)

	key := sampleKey{rival: rival, load: load}
	s[key] = append(s[key], float64(elapsed)/float64(count))
}

func (s samples) medians() Times {
	times := Times{}
	for key, ns := range s {
		if times[key.rival] == nil {
			times[key.rival] = map[string]float64{}
		}
		slices.Sort(ns)
		times[key.rival][key.load] = ns[len(ns)/2]
	}
	return times
}
