package codegen

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A tenth of a keyword lookup's speed rests on the compiler's budget for inlining.
func TestKeywordLookupsAreInlined(t *testing.T) {
	m := newModule(t)
	keys := Strings([]string{"if", "else", "for", "return", "fallthrough"})
	m.add(Spec{Keys: keys})
	m.add(Spec{Keys: keys, Values: Strings(numbered(5)), IgnoreCase: true})
	m.add(Spec{Keys: keys, Values: Strings(numbered(5)), Default: Strings([]string{"none"})})
	m.add(Spec{Keys: Strings([]string{"if", "else", "for", strings.Repeat("s", 40)}), Values: Strings(numbered(4)), IgnoreUnicodeCase: true})
	m.add(Spec{Keys: Arrays("[8]int", slices.Repeat([]Column{Integers("int", []int{1, 5})}, inlinedDigits))})
	m.write("main.go", `package main

func main() {}

func use(s string, b []byte) {
	print(T0.Lookup(s))
	print(T0.LookupBytes(b))
	print(T0.Contains(s))
	print(T1.Lookup(s))
	print(T1.LookupBytes(b))
	print(T1.Contains(s))
	print(T0.Get(s))
	print(T1.Get(s))
	print(T2.Get(s))
	print(T3.Lookup(s))
	print(T4.Lookup([8]int{len(s)}))
}
`)
	said := m.command("go", "build", "-gcflags=-m", "-o", t.TempDir(), ".")
	for _, line := range []string{"6", "7", "8", "9", "10", "11", "12", "13", "14", "15", "16"} {
		// The hash is the innermost call.
		if !regexp.MustCompile(`main.go:` + line + `:\d+: inlining call to _T\d_hash`).MatchString(said) {
			t.Errorf("the lookup on line %s is not inlined in full", line)
		}
	}
}
