package run

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/evaluate"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// summary tells a person what was written.
func summary(where place.Place, stats fks.Stats, changed bool) string {
	verb := "wrote"
	if !changed {
		verb = "no change in"
	}
	files := where.Path
	if where.DataPath != "" {
		files += " and " + where.DataPath
	}
	size := byteSize(stats.Bytes)
	return fmt.Sprintf("%s %s: %s has %d keys in %s\n", verb, files, where.Table, stats.Keys, size)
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

// A report is what -stats prints. Two structs are embedded so that the JSON is one flat object.
type report struct {
	fks.Stats
	Layout            fks.Layout          `json:"layout"`
	Suggested         fks.Layout          `json:"suggested_layout"`
	Expect            codegen.Expectation `json:"expect"`
	*evaluate.Sharing                     // nil unless the keys come from a variable
}

// printStats prints the statistics in a format, which is "text", "json", or "" for none.
func printStats(format string, b builtTable, t *terminal) error {
	if format == "" {
		return nil
	}
	r := report{
		Stats:     b.table.Stats(),
		Layout:    b.table.Layout(),
		Suggested: b.table.Suggested(),
		Expect:    b.table.Expect(),
		Sharing:   b.sharing,
	}
	if format == "text" {
		t.print(r.String())
		return nil
	}

	text, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return t.printOut(append(text, '\n'))
}

func (r report) String() string {
	stats := r.Stats
	perKey := func(n int) float64 { return float64(n) / float64(stats.Keys) }

	var text strings.Builder
	writeLine := func(name, value, note string) {
		line := fmt.Sprintf("%-16s%9s  %s", name, value, note)
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	writeCount := func(name string, n int, note string) {
		writeLine(name, strconv.Itoa(n), note)
	}

	writeLine("layout", string(r.Layout), r.layoutNote())
	writeLine("expect", string(r.Expect), "")
	writeCount("keys", stats.Keys, "")
	writeCount("buckets", stats.Buckets, "")
	writeCount("slots", stats.Slots, fmt.Sprintf("buckets + slots = %.2fn", perKey(stats.Buckets+stats.Slots)))
	writeCount("sum of squares", stats.SumSquares, fmt.Sprintf("%.2fn", perKey(stats.SumSquares)))
	writeCount("attempts", stats.Attempts, "")
	writeCount("bytes", stats.Bytes, fmt.Sprintf("%.1f per key", perKey(stats.Bytes)))
	if r.Sharing != nil {
		writeCount("from variable", r.Sharing.Values, sharingNote(r.Sharing))
	}

	const widestBar = 40
	most := slices.Max(stats.Histogram)
	text.WriteString("histogram of bucket sizes\n")
	for size, count := range stats.Histogram {
		width := (widestBar*count + most - 1) / most
		writeCount(fmt.Sprintf("%4d", size), count, strings.Repeat("#", width))
	}
	return text.String()
}

func (r report) layoutNote() string {
	if r.Suggested == r.Layout {
		return ""
	}
	return fmt.Sprintf("-layout %s also suits these keys, and may be faster", r.Suggested)
}

func sharingNote(sharing *evaluate.Sharing) string {
	note := "values are read from the variable"
	if sharing.CopyHelps {
		note += "; -copy would copy them, so that the linker can drop it"
	}
	return note
}
