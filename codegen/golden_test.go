package codegen

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/fksgen/fksgen/fks"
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
		"blocks":   {Keys: Strings(numbered(smallPrimeKeys + 1)), Values: Expressions("time.Month", slices.Repeat([]string{"time.May"}, smallPrimeKeys+1), Import{"time", "time"}), Expect: ExpectMisses},
		"onelevel": {Keys: headers, Layout: fks.OneLevel, Values: Integers("int8", []int{-1, 0, 1, 2}), Default: Integers("int8", []int{9})},
		"direct":   {Keys: Integers("rune", []rune("ace")), Layout: fks.Direct, Values: Strings([]string{"x", "y", "x"}), Reverse: true},
		"digits":   {Keys: Arrays("[2]int8", []Column{Integers("int8", []int{1, 2}), Integers("int8", []int{-3, 4})})},
		"parts":    {Keys: Structs("Pair", []Field{{"Name", headers}, {"N", Integers("int", []int{1, 2, 3, 4})}})},
		"unicode":  {Keys: Strings([]string{"Ask", "Été"}), IgnoreUnicodeCase: true},
		"variable": {Keys: headers, Values: Expressions("[]int", []string{"{1}", "nil", "{2}", "nil"}), Variable: Variable{Name: "lists", Read: []int{0, 2}}},
		"varying":  {Keys: Strings([]string{"/dev/null", "x"}).From([]string{"os.DevNull", ""}, Import{"os", "os"}), Varying: []string{"os.DevNull"}, IgnoreCase: true},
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

// bulk matches a long packed constant.
var bulk = regexp.MustCompile(`(\t?".{400,}" \+\n)*\t?".{400,}"\n`)
