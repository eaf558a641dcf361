package codegen

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// A tenth of a lookup's speed rests on the compiler's budget for inlining.
func TestLookupsAreInlined(t *testing.T) {
	m := newModule(t)
	var calls []string
	places := map[string]string{} // the table that each line must inline
	add := func(spec Spec, uses ...string) {
		table := m.add(spec)
		name := table.file.Name
		src, _ := table.Source()
		for i, line := range strings.Split(string(src), "\n") {
			if strings.Contains(line, " _"+name+"_find(key)") || strings.Contains(line, " _"+name+"_findBytes(key)") {
				places[fmt.Sprintf("%s_fks.go:%d:", name, i+1)] = name
			}
		}
		// A method that reads packed strings is too long to be inlined itself.
		if values := table.file.Plan.ValueList; values != nil && values.Storage == plan.AsText {
			return
		}
		for _, use := range uses {
			places[fmt.Sprintf("main.go:%d:", len(calls)+2)] = name
			calls = append(calls, fmt.Sprintf("print(%s.%s)", name, use))
		}
	}
	for _, keys := range [][]string{
		{"if", "else", "for", "return", "fallthrough"}, scrambled(300, 14), scrambled(300, 40), scrambled(readableKeys+1, 40),
	} {
		values := Strings(numbered(len(keys)))
		for _, spec := range []Spec{
			{}, {Values: values, IgnoreCase: true, Expect: ExpectMisses},
			{Values: values, IgnoreCase: true, Default: Strings([]string{"none"}), Compact: true},
			{EmbedFile: "data"}, {EmbedFile: "data", IgnoreCase: true, Expect: ExpectMisses},
		} {
			spec.Keys = Strings(keys)
			add(spec, "Contains(s)", "Get(s)", "Lookup(s)", "LookupBytes(b)")
		}
	}
	// The largest table that the compiler is asked to inline has the longest code.
	add(Spec{Keys: Strings(scrambled(smallPrimeKeys+1, 30)), IgnoreCase: true, Expect: ExpectMisses}, "Lookup(s)", "LookupBytes(b)")
	add(Spec{Keys: Strings(scrambled(smallPrimeKeys+1, 30)), EmbedFile: "data"}, "Lookup(s)", "LookupBytes(b)")
	add(Spec{Keys: Strings([]string{"if", "else", "for", strings.Repeat("s", 40)}), Values: Strings(numbered(4)), IgnoreUnicodeCase: true}, "Lookup(s)")
	m.write("slices.go", "package main\n\nvar lists = map[string][]int{}\n")
	add(Spec{Keys: Strings(scrambled(300, 14)), Values: Expressions("[]int", make([]string, 300)), Variable: Variable{Name: "lists", Read: []int{7}}},
		"Get(s)", "Lookup(s)", "LookupBytes(b)")
	add(Spec{Keys: Arrays("[8]int", slices.Repeat([]Column{Integers("int", []int{1, 5})}, 8))}, "Lookup([8]int{len(s)})")
	for _, n := range []int{9, readableKeys + 1} {
		add(Spec{Keys: Integers("int", sequence(n, func(i int) int { return i * 99_991 }))}, "Lookup(len(s))")
	}
	// A very large function would get a smaller budget, so each call has its own.
	src := "package main; func main() {}"
	for i, call := range calls {
		src += fmt.Sprintf("\nfunc use%d(s string, b []byte) { %s }", i, call)
	}
	m.write("main.go", src+"\n")
	output := m.command("go", "build", "-gcflags=-m", "-o", t.TempDir(), ".")
	for place, table := range places {
		// The function literal in slot is the innermost call.
		if !regexp.MustCompile(place + `\d+: inlining call to \S*_` + table + `_slot\.(func)?\d`).MatchString(output) {
			t.Errorf("%s the lookup in %s is not inlined in full", place, table)
		}
	}
}
