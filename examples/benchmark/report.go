package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"runtime"
	"strings"
	"time"

	"github.com/fksgen/fksgen/examples/benchmark/internal/race"
)

// onText reports whether the set's queries were the words of a real text.
func (r result) onText() bool { return r.times["fksgen"][textLoad] > 0 }

// raced reports whether a rival took part in the race.
func (r result) raced(rival string) bool { return r.times[rival] != nil }

// speedup returns how many times as fast the subject is as the rival, as a geometric mean over the
// loads. It returns 0 if either did not race.
func (r result) speedup(subject, rival string) float64 {
	product := 1.0
	count := 0
	for _, load := range loadNames() {
		subjectTime := r.times[subject][load]
		rivalTime := r.times[rival][load]
		if subjectTime > 0 && rivalTime > 0 {
			product = product * rivalTime / subjectTime
			count++
		}
	}

	if count == 0 {
		return 0
	}
	return math.Pow(product, 1/float64(count))
}

// A section is one table of the report.
type section struct {
	title    string
	includes func(result) bool // reports whether a result has a row
	columns  []column
}

// A column computes one cell from each result. The value 0 leaves the cell empty.
type column struct {
	title  string
	format string
	value  func(result) float64
}

var sections = []section{
	{
		title:    "Real text: nanoseconds per word, and how many times as fast as each alternative",
		includes: result.onText,
		columns: []column{
			keysColumn,
			{"hits", "%.0f%%", func(r result) float64 { return 100 * r.hitShare }},
			timeColumn("ns", textLoad),
			speedupColumn("map", "fksgen", "map"),
			speedupColumn("switch", "fksgen", "switch"),
			speedupColumn("gperf", "fksgen", "gperf"),
		},
	},
	{
		title:    "Random queries: nanoseconds per lookup, and how many times as fast as each alternative",
		includes: func(r result) bool { return !r.onText() },
		columns: []column{
			keysColumn,
			timeColumn("hit", "hit"),
			timeColumn("miss", "miss"),
			timeColumn("mix", "mix"),
			speedupColumn("map", "fksgen", "map"),
			speedupColumn("switch", "fksgen", "switch"),
			speedupColumn("gperf", "fksgen", "gperf"),
		},
	},
	{
		title:    "Other ways to look up: how many times as fast as the map",
		includes: everyResult,
		columns: []column{
			speedupColumn("`Lookup`", "fksgen", "map"),
			speedupColumn("`LookupBytes`", "bytes", "map"),
			speedupColumn("`-expect hits`", "hits", "map"),
			speedupColumn("`-expect misses`", "misses", "map"),
			speedupColumn("`-layout auto`", "auto", "map"),
			speedupColumn("`-compact`", "compact", "map"),
			speedupColumn("`-embed`", "embedded", "map"),
		},
	},
	{
		title:    "Package fks: how many times as fast as the map, and milliseconds to get a table",
		includes: func(r result) bool { return r.raced("fks") },
		columns: []column{
			speedupColumn("`Map`", "fks map", "map"),
			speedupColumn("`Table`", "fks", "map"),
			speedupColumn("`Table`, opened", "fks opened", "map"),
			speedupColumn("`LookupAll`", "fks all", "map"),
			buildTimeColumn("`NewMap`", "fks map"),
			buildTimeColumn("`Open`", "fks opened"),
			buildTimeColumn("filling a map", "map"),
		},
	},
	{
		title:    "ASCII queries: the time of -ignore-case=unicode over that of -ignore-case",
		includes: func(r result) bool { return r.raced("unicode") },
		columns: []column{
			speedupColumn("all loads", "fksgen", "unicode"),
			unicodeColumn("hit"),
			unicodeColumn("miss"),
			unicodeColumn("mix"),
			speedupColumn("package `fks`", "fks", "fks unicode"),
		},
	},
	{
		title:    "Size: what a map literal adds to a program, and how many times as much a table adds",
		includes: func(r result) bool { return r.sizes.literal != 0 },
		columns: []column{
			keysColumn,
			{"map, in KiB", "%.1f", func(r result) float64 { return ratio(r.sizes.literal, 1024) }},
			{"table", "%.2f", func(r result) float64 { return ratio(r.sizes.table, r.sizes.literal) }},
			{"`-compact`", "%.2f", func(r result) float64 { return ratio(r.sizes.compact, r.sizes.literal) }},
			{"lines", "%.0f", func(r result) float64 { return float64(r.table.lines) }},
		},
	},
	{
		title:    "Building: time in milliseconds",
		includes: everyResult,
		columns: []column{
			keysColumn,
			{"generating", "%.0f", func(r result) float64 { return milliseconds(r.table.generate) }},
			{"`go build`", "%.0f", func(r result) float64 { return milliseconds(r.table.compile) }},
		},
	},
}

func everyResult(result) bool { return true }

var keysColumn = column{"keys", "%.0f", func(r result) float64 { return float64(r.table.stats.Keys) }}

// timeColumn shows the nanoseconds that the default table takes for one query of a load.
func timeColumn(title, load string) column {
	return column{title, "%.1f", func(r result) float64 {
		return r.times["fksgen"][load]
	}}
}

// speedupColumn shows how many times as fast the subject is as the rival.
func speedupColumn(title, subject, rival string) column {
	return column{title, "%.2f", func(r result) float64 {
		return r.speedup(subject, rival)
	}}
}

// buildTimeColumn shows the milliseconds that a rival takes to build its whole table.
func buildTimeColumn(title, rival string) column {
	return column{title, "%.3g", func(r result) float64 {
		nanoseconds := r.times[rival][race.BuildLoad] * float64(r.table.stats.Keys)
		return nanoseconds / 1e6
	}}
}

// unicodeColumn shows how many times as long a load takes with -ignore-case=unicode as with -ignore-case.
func unicodeColumn(load string) column {
	return column{load, "%.2f", func(r result) float64 {
		// A set that does not have the load gives 0/1, and so an empty cell.
		return r.times["unicode"][load] / cmp.Or(r.times["fksgen"][load], 1)
	}}
}

func ratio(a, b int) float64 { return float64(a) / float64(b) }

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

// report prints the results as Markdown tables.
func report(out io.Writer, results []result) {
	fmt.Fprintf(out, "%s %s/%s, %d cores\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, s := range sections {
		s.print(out, results)
	}
}

// print prints the section, unless it includes none of the results.
func (s section) print(out io.Writer, results []result) {
	var rows []result
	for _, r := range results {
		if s.includes(r) {
			rows = append(rows, r)
		}
	}
	if len(rows) == 0 {
		return
	}

	fmt.Fprintf(out, "\n%s\n\n| set |", s.title)
	for _, c := range s.columns {
		fmt.Fprintf(out, " %s |", c.title)
	}
	fmt.Fprintf(out, "\n| --- |%s\n", strings.Repeat(" --: |", len(s.columns)))

	for _, r := range rows {
		fmt.Fprintf(out, "| %s |", r.name)
		for _, c := range s.columns {
			if value := c.value(r); value != 0 {
				fmt.Fprintf(out, " "+c.format, value)
			}
			fmt.Fprint(out, " |")
		}
		fmt.Fprintln(out)
	}
}
