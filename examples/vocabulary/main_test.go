package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestEveryWordHasItsCount(t *testing.T) {
	data, err := os.ReadFile("vocabulary.txt")
	if err != nil {
		t.Fatal(err)
	}
	_, rows, _ := strings.Cut(string(data), "\n")
	for line := range strings.Lines(rows) {
		fields := strings.Fields(line)
		if got, want := describe(fields[0]), fmt.Sprintf("%s occurs %s times", fields[0], fields[1]); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if got, want := describe("gopher"), "gopher is not among the 1000 most common words"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
