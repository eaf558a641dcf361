package main

import (
	"encoding/xml"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A run fails if any two rivals disagree, so this also holds them against each other.
func TestShortRun(t *testing.T) {
	var out strings.Builder
	svg := filepath.Join(t.TempDir(), "chart.svg")
	s := settings{only: "^(C keywords|SQL keywords, any case|200 integers.*)$", chart: svg, rounds: 1, queries: 1 << 14}
	if err := run(s, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	for _, row := range []string{`C keywords \| 44`, `SQL keywords, any case \| \d+`, `200 integers below 1,000 \| 200`} {
		if !regexp.MustCompile(`\| ` + row + ` \|`).MatchString(out.String()) {
			t.Errorf("no row %s in:\n%s", row, out.String())
		}
	}
	var drawing struct {
		Text []string `xml:"text"`
	}
	content, err := os.ReadFile(svg)
	if err == nil {
		err = xml.Unmarshal(content, &drawing)
	}
	if err != nil || !strings.Contains(strings.Join(drawing.Text, "|"), "|C keywords|") {
		t.Errorf("the chart has the text %q (error: %v)", drawing.Text, err)
	}
}

func TestLoads(t *testing.T) {
	w := &workshop{settings: settings{queries: 1000}}
	for load, queries := range w.uniformLoads([]string{"a"}) {
		hits := strings.Count(" "+strings.Join(queries, "  ")+" ", " a ")
		if want := map[string][2]int{"hit": {1000, 1000}, "miss": {0, 0}, "mix": {450, 550}}[load]; hits < want[0] || hits > want[1] {
			t.Errorf("%s: %d hits, want %v", load, hits, want)
		}
	}
}
