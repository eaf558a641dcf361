package main

import (
	"fmt"
	"io"
	"math"
	"runtime"
	"strings"
	"time"

	"github.com/fksgen/fksgen/examples/benchmark/internal/race"
	"github.com/fksgen/fksgen/fks"
)

// A result is all that was measured on one key set.
type result struct {
	name                             string
	times                            race.Times
	stats                            fks.Stats
	textBytes, gperfBytes            int
	generate, compile, gperfGenerate time.Duration
}

// speedup returns how many times as fast as its rival the first is, as a
// geometric mean over the loads, or 0 if either did not race.
func (r result) speedup(first, rival string) float64 {
	product, loads := 1.0, 0.0
	for _, load := range loadNames {
		if a, b := r.times[first][load], r.times[rival][load]; a > 0 && b > 0 {
			product, loads = product*b/a, loads+1
		}
	}
	if loads == 0 {
		return 0
	}
	return math.Pow(product, 1/loads)
}

// A column computes one cell for each result. 0 leaves the cell empty.
type column struct {
	title, format string
	value         func(result) float64
}

func speedupColumn(title, first, rival string) column {
	return column{title, "%.2f", func(r result) float64 { return r.speedup(first, rival) }}
}

func timeColumn(title, rival, load string) column {
	return column{title, "%.1f", func(r result) float64 { return r.times[rival][load] }}
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

func report(out io.Writer, results []result) {
	fmt.Fprintf(out, "%s %s/%s, %d cores\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	printTable(out, "Generated tables: nanoseconds a lookup, and how many times as fast as each rival", results,
		column{"keys", "%.0f", func(r result) float64 { return float64(r.stats.Keys) }},
		timeColumn("hit", "fksgen", "hit"), timeColumn("miss", "fksgen", "miss"), timeColumn("mix", "fksgen", "mix"),
		speedupColumn("map", "fksgen", "map"), speedupColumn("switch", "fksgen", "switch"),
		speedupColumn("gperf", "fksgen", "gperf"), speedupColumn("binary search", "fksgen", "search"))
	printTable(out, "Other ways to look up: how many times as fast", results,
		speedupColumn("`LookupBytes` to `Lookup`", "bytes", "fksgen"),
		speedupColumn("one-level to two-level", "one-level", "fksgen"), speedupColumn("direct to two-level", "direct", "fksgen"),
		speedupColumn("`fks` to map", "fks", "map"),
		timeColumn("`fks.Build`, ns a key", "fks", "build"), timeColumn("filling a map, ns a key", "map", "build"))
	printTable(out, "Generation in milliseconds, and data in bytes a key", results,
		column{"fksgen", "%.0f", func(r result) float64 { return milliseconds(r.generate) }},
		column{"`go build`", "%.0f", func(r result) float64 { return milliseconds(r.compile) }},
		column{"gperf", "%.0f", func(r result) float64 { return milliseconds(r.gperfGenerate) }},
		column{"key text", "%.1f", func(r result) float64 { return float64(r.textBytes) / float64(r.stats.Keys) }},
		column{"fksgen's data", "%.1f", func(r result) float64 { return float64(r.stats.Bytes) / float64(r.stats.Keys) }},
		column{"gperf's data", "%.1f", func(r result) float64 { return float64(r.gperfBytes) / float64(r.stats.Keys) }})
}

func printTable(out io.Writer, title string, results []result, columns ...column) {
	fmt.Fprintf(out, "\n%s\n\n| set |", title)
	for _, c := range columns {
		fmt.Fprintf(out, " %s |", c.title)
	}
	fmt.Fprintf(out, "\n| --- |%s\n", strings.Repeat(" --: |", len(columns)))
	for _, r := range results {
		fmt.Fprintf(out, "| %s |", r.name)
		for _, c := range columns {
			if v := c.value(r); v != 0 {
				fmt.Fprintf(out, " "+c.format, v)
			}
			fmt.Fprint(out, " |")
		}
		fmt.Fprintln(out)
	}
}
