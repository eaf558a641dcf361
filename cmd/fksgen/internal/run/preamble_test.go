package run

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/codegen"
)

func TestPreambleLimitIsTheStatedOne(t *testing.T) {
	path := filepath.Join(t.TempDir(), "LICENSE")
	read := func(size int) (string, error) {
		// Empty lines grow the most when they become comments.
		if err := os.WriteFile(path, []byte("a"+strings.Repeat("\n", size-2)+"z"), 0o666); err != nil {
			t.Fatal(err)
		}
		return readPreamble(path, new(diag.Log))
	}
	if _, err := read(48<<10 + 1); err == nil {
		t.Error("a preamble of more than 48 KiB was accepted")
	}
	text, err := read(48 << 10)
	if err != nil {
		t.Fatal(err)
	}
	table, err := codegen.Build(codegen.Spec{Package: "p", Name: "T", Keys: codegen.Strings([]string{"a"}), Preamble: text})
	if err != nil {
		t.Fatal(err)
	}
	if src, err := table.Source(); err != nil || !outfile.Generated(bytes.ReplaceAll(src, []byte("\n"), []byte("\r\n"))) {
		t.Errorf("the header is not found after the longest preamble (error: %v)", err)
	}
}
