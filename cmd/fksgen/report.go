package main

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// printSummary tells a person what was written. Scripts and go generate get silence.
func (j *job) printSummary(stats fks.Stats, changed bool) {
	if !isTerminal(os.Stderr) || os.Getenv("GOFILE") != "" {
		return
	}
	verb := "wrote"
	if !changed {
		verb = "no change in"
	}
	j.terminal.print(fmt.Sprintf("%s %s: %s has %d keys in %s\n", verb, j.path, j.table, stats.Keys, byteSize(stats.Bytes)))
}

func byteSize(n int) string {
	switch {
	case n < 10<<10:
		return fmt.Sprintf("%d bytes", n)
	case n < 1<<20:
		return fmt.Sprintf("%d KiB", n>>10)
	}
	return fmt.Sprintf("%.1f MiB", float64(n)/(1<<20))
}

// A report is what -stats prints.
type report struct {
	fks.Stats
	Layout    fks.Layout `json:"layout"`
	Suggested fks.Layout `json:"suggested_layout"`
}

func (j *job) printStats(table *codegen.Table) error {
	r := report{table.Stats(), table.Layout(), table.Suggested()}
	switch j.stats {
	case "text":
		j.terminal.print(r.String())
	case "json":
		j.terminal.hideProgress()
		return outputError(json.NewEncoder(os.Stdout).Encode(r))
	}
	return nil
}

func (r report) String() string {
	var text strings.Builder
	line := func(name string, n int, note string) {
		text.WriteString(strings.TrimRight(fmt.Sprintf("%-16s%9d  %s", name, n, note), " ") + "\n")
	}
	perKey := func(n int) float64 { return float64(n) / float64(r.Keys) }
	fmt.Fprintf(&text, "%-16s%9s", "layout", r.Layout)
	if r.Suggested != r.Layout {
		fmt.Fprintf(&text, "  -layout %s would suit these keys, and may be faster", r.Suggested)
	}
	text.WriteString("\n")
	line("keys", r.Keys, "")
	line("buckets", r.Buckets, "")
	line("slots", r.Slots, fmt.Sprintf("buckets + slots = %.2fn", perKey(r.Buckets+r.Slots)))
	line("sum of squares", r.SumSquares, fmt.Sprintf("%.2fn", perKey(r.SumSquares)))
	line("attempts", r.Attempts, "")
	line("bytes", r.Bytes, fmt.Sprintf("%.1f a key", perKey(r.Bytes)))
	text.WriteString("histogram of bucket sizes\n")
	most := slices.Max(r.Histogram)
	for size, count := range r.Histogram {
		line(fmt.Sprintf("%4d", size), count, strings.Repeat("#", (40*count+most-1)/most))
	}
	return text.String()
}

func (j *job) printExplanation(table *codegen.Table) error {
	key := j.explain
	if j.IntegerKeys {
		word, err := value.ParseInteger(key, j.keyType)
		if err != nil {
			return fmt.Errorf("-explain %s is not a %s, so it cannot be looked up; give a key of that type", diag.Quote(key), j.keyType)
		}
		key = value.FormatInteger(word, j.keyType)
	}
	text, err := table.Explain(key)
	if err != nil {
		return err
	}
	j.terminal.hideProgress()
	return printOut(text)
}
