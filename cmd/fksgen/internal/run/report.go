package run

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/table"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// summary tells a person what was written.
func summary(where place.Place, stats fks.Stats, changed bool) string {
	verb := "wrote"
	if !changed {
		verb = "no change in"
	}
	return fmt.Sprintf("%s %s: %s has %d keys in %s\n", verb, where.Path, where.Table, stats.Keys, byteSize(stats.Bytes))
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
	Layout         fks.Layout          `json:"layout"`
	Suggested      fks.Layout          `json:"suggested_layout"`
	Expect         codegen.Expectation `json:"expect"`
	*table.Sharing                     // nil unless the keys come from a variable
}

func printStats(format string, table table.Table, t *terminal) error {
	if format == "" {
		return nil
	}
	r := report{table.Stats(), table.Layout(), table.Suggested(), table.Expect(), table.Sharing}
	if format == "text" {
		t.print(r.String())
		return nil
	}
	text, err := json.Marshal(r)
	return errors.Join(err, t.printOut(append(text, '\n')))
}

func (r report) String() string {
	var text strings.Builder
	line := func(name string, n int, note string) {
		text.WriteString(strings.TrimRight(fmt.Sprintf("%-16s%9d  %s", name, n, note), " ") + "\n")
	}
	perKey := func(n int) float64 { return float64(n) / float64(r.Keys) }
	fmt.Fprintf(&text, "%-16s%9s", "layout", r.Layout)
	if r.Suggested != r.Layout {
		fmt.Fprintf(&text, "  -layout %s also suits these keys, and may be faster", r.Suggested)
	}
	fmt.Fprintf(&text, "\n%-16s%9s\n", "expect", r.Expect)
	line("keys", r.Keys, "")
	line("buckets", r.Buckets, "")
	line("slots", r.Slots, fmt.Sprintf("buckets + slots = %.2fn", perKey(r.Buckets+r.Slots)))
	line("sum of squares", r.SumSquares, fmt.Sprintf("%.2fn", perKey(r.SumSquares)))
	line("attempts", r.Attempts, "")
	line("bytes", r.Bytes, fmt.Sprintf("%.1f per key", perKey(r.Bytes)))
	if r.Sharing != nil {
		note := "values are read from the variable"
		if r.CopyHelps {
			note += "; -copy would copy them, so that the linker can drop it"
		}
		line("from variable", r.Values, note)
	}
	text.WriteString("histogram of bucket sizes\n")
	most := slices.Max(r.Histogram)
	for size, count := range r.Histogram {
		line(fmt.Sprintf("%4d", size), count, strings.Repeat("#", (40*count+most-1)/most))
	}
	return text.String()
}
