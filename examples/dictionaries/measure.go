package main

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"time"
)

// A workload is the keys to insert, and an equal number of other keys to search for in vain.
type workload struct {
	keys   []uint32
	absent []uint32
}

// randomKeys returns a workload of n distinct random keys.
func randomKeys(rng *rand.Rand, n int) workload {
	var all []uint32
	seen := map[uint32]bool{}
	for len(all) < 2*n {
		key := rng.Uint32N(p)
		if !seen[key] {
			seen[key] = true
			all = append(all, key)
		}
	}
	return workload{keys: all[:n], absent: all[n:]}
}

// multiples returns a workload of n multiples of m, the number of chains that [newChaining] chooses.
func multiples(n int) workload {
	m := uint32(nextPrime(n))
	all := make([]uint32, 2*n)
	for i := range all {
		all[i] = uint32(i) * m
	}
	return workload{keys: all[:n], absent: all[n:]}
}

// fill inserts the keys, and searches once so that a static table is built.
func (w workload) fill(d dictionary) {
	for i, key := range w.keys {
		d.Insert(key, uint32(i))
	}
	d.Search(0)
}

// probeCounts describes how many probes the searches of a dictionary take.
type probeCounts struct {
	hit   float64 // the mean for a key that is present
	miss  float64 // the mean for a key that is absent
	worst int     // the most for any key
}

func (w workload) countProbes(d dictionary) probeCounts {
	hit, worstHit := searchAll(d, w.keys)
	miss, worstMiss := searchAll(d, w.absent)
	return probeCounts{hit: hit, miss: miss, worst: max(worstHit, worstMiss)}
}

// searchAll searches for each key, and returns the mean and the greatest number of probes.
func searchAll(d dictionary, keys []uint32) (mean float64, worst int) {
	total := 0
	for _, key := range keys {
		_, _, probes := d.Search(key)
		total += probes
		worst = max(worst, probes)
	}
	return float64(total) / float64(len(keys)), worst
}

// A measurement is one row of the table. Its costs are for one key.
type measurement struct {
	probes   probeCounts
	bytes    float64
	buildNs  float64
	lookupNs float64
	claims   []claim
}

// measure creates a dictionary, fills it with the workload's keys, and searches it.
func (w workload) measure(rng *rand.Rand, create creator) measurement {
	var m measurement
	n := float64(len(w.keys))

	bytesBefore := liveBytes()
	start := time.Now()
	d := create(rng, len(w.keys))
	w.fill(d)
	m.buildNs = float64(time.Since(start)) / n
	m.bytes = (liveBytes() - bytesBefore) / n

	m.probes = w.countProbes(d)
	if theory, ok := d.(predictor); ok {
		m.claims = theory.claims(m.probes)
	}

	m.lookupNs = w.timeSearches(rng, d)
	return m
}

// timeSearches returns the nanoseconds that one search takes, as the median of several rounds.
func (w workload) timeSearches(rng *rand.Rand, d dictionary) float64 {
	const (
		maxRounds = 15
		maxTime   = 100 * time.Millisecond
	)
	queries := slices.Concat(w.keys, w.absent)

	var times []float64
	deadline := time.Now().Add(maxTime)
	for range maxRounds {
		// A new order in each round keeps the branch predictor from learning the queries.
		rng.Shuffle(len(queries), func(i, j int) { queries[i], queries[j] = queries[j], queries[i] })

		start := time.Now()
		for _, key := range queries {
			d.Search(key)
		}
		times = append(times, float64(time.Since(start))/float64(len(queries)))

		if time.Now().After(deadline) {
			break
		}
	}

	slices.Sort(times)
	return times[len(times)/2]
}

// liveBytes returns the size of the heap after a collection.
func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
