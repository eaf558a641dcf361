package main

import (
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A run fails if any two rivals disagree, so this also compares them with each other.
func TestShortRun(t *testing.T) {
	var out strings.Builder
	svg := filepath.Join(t.TempDir(), "chart.svg")
	s := settings{only: "^(HTML names in HTML|HTTP headers, any case|500 pairs of strings)$", chart: svg, rounds: 1, queries: 1 << 14}
	if err := run(s, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	for _, row := range []string{`HTML names in HTML \| \d+ \| \d+%`, `HTTP headers, any case \| \d+`, `500 pairs of strings \| 500`,
		`HTML names in HTML \| \d+ \| \d+\.\d \| [012]\.\d\d \| [01]\.\d\d \| \d{3}`} {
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
	if err != nil || !strings.Contains(strings.Join(drawing.Text, "|"), "|HTML names in HTML|") {
		t.Errorf("the chart has the text %q (error: %v)", drawing.Text, err)
	}
}

func TestOwnKeysAndText(t *testing.T) {
	keys, text := filepath.Join(t.TempDir(), "mine.txt"), filepath.Join(t.TempDir(), "text")
	if err := errors.Join(os.WriteFile(keys, []byte("if\nelse\n"), 0o666), os.WriteFile(text, []byte("if (a) b; c"), 0o666)); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := run(settings{files: []string{keys}, text: text, word: `\w+`, rounds: 1, queries: 100}, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(out.String(), "| mine.txt | 2 | 25% |") {
		t.Errorf("one word in four should hit:\n%s", &out)
	}
}

// Each program fails unless it finds the last key.
func TestLarge(t *testing.T) {
	var out strings.Builder
	if err := run(settings{large: 3000, rounds: 1, queries: 2}, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	for _, form := range largeForms {
		if !regexp.MustCompile(`\| ` + form.title + ` \| 0\.[12] (\| \d+\.\d+ ){5}\|`).MatchString(out.String()) {
			t.Errorf("no row for the %s in:\n%s", form.title, &out)
		}
	}
}

func TestEmptyKeyFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "empty.txt")
	if err := os.WriteFile(path, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	for _, ignoreCase := range []bool{false, true} {
		w := &workshop{settings: settings{ignoreCase: ignoreCase, queries: 100}}
		if _, err := w.fileSet(path).race(); !errors.Is(err, errNoKeys) {
			t.Errorf("with -ignore-case=%v: got error %v, want %v", ignoreCase, err, errNoKeys)
		}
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
