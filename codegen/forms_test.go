package codegen

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/fks"
)

// printerPaths names the paths through the printer that a table of strings takes.
func printerPaths(t *Table) (paths []string) {
	s := t.plan.search
	_, gated := s.filter.(*gate)
	_, sieved := s.filter.(*sieve)
	taken := map[string]bool{
		"no long keys": s.text.depth == 0,
		"only long":    s.text.wordReader == nil,
		"sampled":      s.text.depth > 0 && s.text.depth != wholeKey,
		"whole":        s.text.depth == wholeKey,
		"three spans":  len(s.text.wordReader) == 3,
		"empty key":    s.text.shortest == 0,
		"no filter":    s.filter == nil,
		"gate":         gated && !s.gateFirst,
		"gate first":   s.gateFirst,
		"sieve":        sieved,
	}
	if s.text.wordReader != nil {
		taken[fmt.Sprint(s.text.wordReader.words(), " words")] = true
	}
	if rows, ok := s.form.(*wordRows); ok {
		taken["bucket rows"], taken["packed buckets"] = rows.buckets.rows > 0, rows.buckets.funcs != nil
	}
	for name, ok := range taken {
		if ok {
			paths = append(paths, strings.TrimPrefix(fmt.Sprintf("%T %s", s.form, name), "*codegen."))
		}
	}
	return paths
}

// The code behind a filter must be right for every query, so the filters are forced open.
// TestVariedTables also runs them as they are.
func TestEveryShapeInEveryForm(t *testing.T) {
	m := newModule(t)
	m.openFilters = true
	many := func(format string) []string {
		return sequence(cachedKeys+1, func(i int) string { return fmt.Sprintf(format, i) })
	}
	taken := map[string]bool{}
	for n, keys := range [][]string{
		{"a"}, {""}, {"", "hello"}, {"z", "a", "m"}, {"if", "for"}, {"abcd"}, {"12345678"},
		{"a", "a\x00", "a\x00\x00"}, {"x", "xxxx", "xxxxx"},
		{"select", "[", "@", "k", "fallthrough"},
		{"if", "cane", "cake"},
		{"x", "four", "Accept-Encoding-And-More", "Content-Security-Policy", "Strict-Transport-Security"},
		{"x", "Accept-Encoding-And-More", "Content-Security-Policy"}, oneByteApart(32)[:5],
		{strings.Repeat("a", 255), strings.Repeat("b", 256), strings.Repeat("c", MaxKeyLen)},
		sequence(200, func(i int) string { return strings.Repeat("a", i+1) }),
		oneByteApart(24), oneByteApart(64), oneByteApart(200), awkward,
		numbered(255), numbered(256), numbered(257),
		{"or", "nor", "foreignObject", "foreign0bject", "x"}, {"@", "`", "a[", "a{"},
		many("h%d")[:readableKeys+1], scrambled(readableKeys+1, 16), scrambled(readableKeys+1, 40),
		append(scrambled(readableKeys, 40), "", strings.Repeat("c", 5000)),
		slices.Concat(many("%d-with-a-Longer-ending")[:readableKeys], oneByteApart(200)),
		sequence(cachedKeys+1, func(i int) string { return string([]byte{byte(i%128) + 128, byte(i/128) + 127}) }),
		append(many("%d"), "", strings.Repeat("c", MaxKeyLen)),
		append(many("%d-with-a-Longer-ending"), "x", "four"),
		many("%d-with-an-ending"), many("%d-ending"), many("%040d"),
		append(many("%06d"), oneByteApart(200)...),
	} {
		specs := []Spec{{Expect: ExpectHits, IgnoreCase: n%2 == 0}, {Expect: ExpectMisses, IgnoreCase: n%2 == 1}}
		if len(keys) < 1000 {
			for _, fold := range []bool{false, true} {
				specs = append(specs, Spec{Layout: fks.OneLevel, Compact: len(keys)%3 == 0, IgnoreCase: fold}, Spec{Compact: true, IgnoreCase: fold})
			}
		}
		for _, spec := range specs {
			spec.Keys = Strings(keys)
			for _, path := range printerPaths(m.add(spec)) {
				taken[path] = true
			}
		}
	}
	const shapes = "no long keys,only long,sampled,whole,three spans,empty key,1 words,2 words,3 words,4 words,no filter"
	for form, paths := range map[string]string{
		"wordRows":  shapes + ",gate,gate first,sieve,bucket rows,packed buckets",
		"blocks":    shapes + ",sieve",
		"positions": shapes,
	} {
		for path := range strings.SplitSeq(paths, ",") {
			if !taken[form+" "+path] {
				t.Errorf("no table takes the path %q", form+" "+path)
			}
		}
	}
	m.run()
}

func TestExpectation(t *testing.T) {
	keywords := Strings([]string{"if", "else", "for", "fallthrough"})
	for _, c := range []struct {
		spec     Spec
		want     Expectation
		filtered bool
	}{
		{Spec{Keys: keywords}, ExpectMisses, true},
		{Spec{Keys: keywords, Expect: ExpectHits}, ExpectHits, false},
		{Spec{Keys: keywords, Compact: true}, ExpectMisses, false},
		{Spec{Keys: Strings(oneByteApart(20))}, ExpectHits, false},
		{Spec{Keys: Strings(numbered(readableKeys + 1))}, ExpectHits, false},
		{Spec{Keys: Strings(numbered(cachedKeys + 1)), Expect: ExpectMisses}, ExpectMisses, true},
		{Spec{Keys: Integers("int", []int{1, 5})}, ExpectHits, false},
		{Spec{Keys: Integers("int", []int{1, 5}), Expect: ExpectMisses}, ExpectMisses, false},
	} {
		table, _ := beyondText(t, c.spec)
		if filtered := table.plan.search.filter != nil; table.Expect() != c.want || filtered != c.filtered {
			t.Errorf("%d keys, given %q: expects %s, filtered: %v; want %s, %v", c.spec.Keys.len(), c.spec.Expect, table.Expect(), filtered, c.want, c.filtered)
		}
	}
}
