package main

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"time"
)

// A workload is some keys, and as many that are not among them.
type workload struct{ keys, absent []uint32 }

func randomKeys(rng *rand.Rand, n int) workload {
	var all []uint32
	for seen := map[uint32]bool{}; len(all) < 2*n; {
		if key := rng.Uint32N(p); !seen[key] {
			seen[key], all = true, append(all, key)
		}
	}
	return workload{all[:n], all[n:]}
}

// multiples returns multiples of the m that chaining takes for n keys.
func multiples(n int) (w workload) {
	m := uint32(nextPrime(n))
	for i := range uint32(n) {
		w.keys, w.absent = append(w.keys, i*m), append(w.absent, (uint32(n)+i)*m)
	}
	return w
}

// fill inserts the keys, and searches once so that a static table is built.
func (w workload) fill(d dictionary) {
	for i, key := range w.keys {
		d.Insert(key, uint32(i))
	}
	d.Search(0)
}

// probeCounts holds the mean probes of a hit and of a miss, and the most of any search.
type probeCounts struct {
	hit, miss float64
	worst     int
}

func (w workload) countProbes(d dictionary) (counts probeCounts) {
	mean := func(keys []uint32) float64 {
		total := 0
		for _, key := range keys {
			_, _, probes := d.Search(key)
			total, counts.worst = total+probes, max(counts.worst, probes)
		}
		return float64(total) / float64(len(keys))
	}
	counts.hit, counts.miss = mean(w.keys), mean(w.absent)
	return counts
}

// A measurement is one row of the table. Its costs are for one key.
type measurement struct {
	probeCounts
	bytes, buildNs, lookupNs float64
	claims                   []claim
}

func (w workload) measure(rng *rand.Rand, create creator) (m measurement) {
	n := float64(len(w.keys))
	before, start := liveBytes(), time.Now()
	d := create(rng, len(w.keys))
	w.fill(d)
	m.buildNs = float64(time.Since(start)) / n
	m.bytes = (liveBytes() - before) / n

	m.probeCounts = w.countProbes(d)
	if p, ok := d.(predictor); ok {
		m.claims = p.claims(m.probeCounts)
	}

	queries := slices.Concat(w.keys, w.absent)
	var times []float64
	for begun := time.Now(); len(times) < 15 && time.Since(begun) < 100*time.Millisecond; {
		// A new order each time keeps the branch predictor from learning it.
		rng.Shuffle(len(queries), func(i, j int) { queries[i], queries[j] = queries[j], queries[i] })
		start = time.Now()
		for _, key := range queries {
			d.Search(key)
		}
		times = append(times, float64(time.Since(start))/float64(len(queries)))
	}
	slices.Sort(times)
	m.lookupNs = times[len(times)/2]
	return m
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
