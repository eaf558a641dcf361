package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/fksgen/fksgen/examples/benchmark/internal/race"
	"github.com/fksgen/fksgen/fks"
)

// A result is all that was measured on one key set.
type result struct {
	name              string
	times             race.Times
	stats             fks.Stats
	hitShare          float64 // of real text
	sizes             sizes   // zero unless the set was weighed
	lines             int     // of the generated file
	generate, compile time.Duration
}

func (r result) onText() bool { return r.times["fksgen"][textLoad] > 0 }

// speedup returns how many times as fast as its rival the first is, as a
// geometric mean over the loads, or 0 if either did not race.
func (r result) speedup(first, rival string) float64 {
	product, loads := 1.0, 0.0
	for _, load := range append(randomLoads, textLoad) {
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

func overASCII(load string) column {
	return column{load, "%.2f", func(r result) float64 { return r.times["unicode"][load] / cmp.Or(r.times["fksgen"][load], 1) }}
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

func report(out io.Writer, results []result) {
	fmt.Fprintf(out, "%s %s/%s, %d cores\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	keys := column{"keys", "%.0f", func(r result) float64 { return float64(r.stats.Keys) }}
	rivals := []column{speedupColumn("map", "fksgen", "map"), speedupColumn("switch", "fksgen", "switch"), speedupColumn("gperf", "fksgen", "gperf")}
	printTable(out, "Real text: nanoseconds per word, and how many times as fast as each alternative",
		slices.DeleteFunc(slices.Clone(results), func(r result) bool { return !r.onText() }),
		append([]column{keys, {"hits", "%.0f%%", func(r result) float64 { return 100 * r.hitShare }}, timeColumn("ns", "fksgen", textLoad)}, rivals...)...)
	printTable(out, "Random queries: nanoseconds per lookup, and how many times as fast as each alternative",
		slices.DeleteFunc(slices.Clone(results), result.onText),
		append([]column{keys, timeColumn("hit", "fksgen", "hit"), timeColumn("miss", "fksgen", "miss"), timeColumn("mix", "fksgen", "mix")}, rivals...)...)
	printTable(out, "Other ways to look up: how many times as fast as the map", results,
		speedupColumn("`Lookup`", "fksgen", "map"), speedupColumn("`LookupBytes`", "bytes", "map"),
		speedupColumn("`-expect hits`", "hits", "map"), speedupColumn("`-expect misses`", "misses", "map"),
		speedupColumn("`-layout auto`", "auto", "map"), speedupColumn("`-compact`", "compact", "map"))
	buildTime := func(title, rival string) column {
		return column{title, "%.3g", func(r result) float64 { return r.times[rival]["build"] * float64(r.stats.Keys) / 1e6 }}
	}
	printTable(out, "Package fks: how many times as fast as the map, and milliseconds to get a table",
		slices.DeleteFunc(slices.Clone(results), func(r result) bool { return r.times["fks"] == nil }),
		speedupColumn("`Lookup`", "fks", "map"), speedupColumn("`Lookup`, opened", "fks opened", "map"), speedupColumn("`LookupAll`", "fks all", "map"),
		buildTime("`Build`", "fks"), buildTime("`Open`", "fks opened"), buildTime("filling a map", "map"))
	printTable(out, "ASCII queries: the time of -ignore-case=unicode over that of -ignore-case",
		slices.DeleteFunc(slices.Clone(results), func(r result) bool { return r.times["unicode"] == nil }),
		speedupColumn("all loads", "fksgen", "unicode"), overASCII("hit"), overASCII("miss"), overASCII("mix"),
		speedupColumn("package `fks`", "fks", "fks unicode"))
	overMap := func(r result, bytes int) float64 { return float64(bytes) / float64(r.sizes.literal) }
	printTable(out, "Size: what a map literal adds to a program, and how many times as much a table adds",
		slices.DeleteFunc(slices.Clone(results), func(r result) bool { return r.sizes.literal == 0 }), keys,
		column{"map, in KiB", "%.1f", func(r result) float64 { return float64(r.sizes.literal) / 1024 }},
		column{"table", "%.2f", func(r result) float64 { return overMap(r, r.sizes.table) }},
		column{"`-compact`", "%.2f", func(r result) float64 { return overMap(r, r.sizes.compact) }},
		column{"lines", "%.0f", func(r result) float64 { return float64(r.lines) }})
	printTable(out, "Building: time in milliseconds", results, keys,
		column{"generating", "%.0f", func(r result) float64 { return milliseconds(r.generate) }},
		column{"`go build`", "%.0f", func(r result) float64 { return milliseconds(r.compile) }})
}

func printTable(out io.Writer, title string, results []result, columns ...column) {
	if len(results) == 0 {
		return
	}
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
