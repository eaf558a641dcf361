package codegen

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

var update = flag.Bool("update", false, "update the golden files")

// Golden files show what a change does to users' diffs, and that every machine
// writes the same bytes. That the code is right is for the compiled tests to show.
func TestGolden(t *testing.T) {
	headers := Strings([]string{"TE", "Host", "Content-Type", "Accept-Encoding"})
	for name, spec := range map[string]Spec{
		"keywords": {Keys: Strings([]string{"if", "else", "for", "return"})},
		"headers":  {Keys: headers, Values: Expressions("time.Month", []string{"1", "", "time.May", "4"}, Import{"time", "time"}), IgnoreCase: true},
		"ports":    {Keys: Integers("uint16", []int{22, 80, 443}), Values: Strings([]string{"ssh", "http", "https"}), Constraint: "unix"},
		"packed":   {Keys: Strings(numbered(cachedKeys + 1))},
		"compact":  {Keys: headers, Compact: true},
	} {
		spec.Package, spec.Name = "golden", "Table"
		table, err := Build(spec)
		if err != nil {
			t.Fatal(err)
		}
		src, err := table.Source()
		if err != nil {
			t.Fatal(err)
		}
		src = bulk.ReplaceAllFunc(src, func(data []byte) []byte { return fmt.Appendf(nil, "<sha256 %x>\n", sha256.Sum256(data)) })
		path := filepath.Join("..", "testdata", "golden", name+".golden")
		if *update {
			if err := os.WriteFile(path, src, 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(path); err != nil || string(src) != string(want) {
			t.Errorf("%s differs (error: %v); if that is meant, run go test ./codegen -run Golden -update", path, err)
		}
	}
}

// bulk matches a packed constant, or a long run of rows.
var bulk = regexp.MustCompile(`".{1000,}"\n|(\t\{0x.*\n){20,}`)
