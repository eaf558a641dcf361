package fks

import (
	"strings"
	"testing"
	"unicode"
)

func TestIgnoreUnicodeCase(t *testing.T) {
	// A key for the least of each letter's cases, alone and inside a text too long for the stack.
	var keys []string
	var cased []rune
	long := strings.Repeat("\xffé", 60)
	for r := range unicode.MaxRune {
		if next := unicode.SimpleFold(r); next != r {
			if cased = append(cased, r); next < r {
				keys = append(keys, string(next), long+string(next)+"\xd0")
			}
		}
	}
	table, err := Build(keys, IgnoreUnicodeCase())
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range cased {
		i, ok := table.Lookup(string(r))
		if !ok || !strings.EqualFold(table.Key(i), string(r)) {
			t.Fatalf("%q gives %q, %v", r, table.Key(i), ok)
		}
		query := strings.ReplaceAll(long, "é", "É") + string(r) + "\xd0"
		if j, ok := table.LookupBytes([]byte(query)); !ok || j != i+1 {
			t.Fatalf("%q in a long text gives %d, %v; want %d", r, j, ok, i+1)
		}
		// strings.EqualFold would take one invalid byte for another.
		if table.Contains(strings.Replace(query, "\xff", "\xfe", 1)) || table.Contains(string(r)+string(r)) {
			t.Fatalf("a near miss of %q is found", r)
		}
	}
	query := []byte("\u212a")
	if n := testing.AllocsPerRun(10, func() { table.Lookup("\u212a"); table.LookupBytes(query) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
	if _, err := Build([]string{"σ", "ς"}, IgnoreUnicodeCase()); err == nil {
		t.Error("two cases of one letter are taken for two keys")
	}
}
