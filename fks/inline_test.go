package fks

import (
	"os/exec"
	"regexp"
	"testing"
)

func TestLookupIsInlined(t *testing.T) {
	output, err := exec.Command("go", "build", "-gcflags=-m", "./testdata/inline").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, line := range []string{"9", "11", "13", "15", "17", "19", "21", "23"} {
		// The hash is the innermost call.
		if !regexp.MustCompile(`inline.go:` + line + `:\d+: inlining call to fks.smallHash`).Match(output) {
			t.Errorf("the lookup on line %s is not inlined in full", line)
		}
	}
}
