package codegen

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/codegen/internal/plan"
	"github.com/fksgen/fksgen/fks"
)

// printerPaths names the paths through the printer that a table of strings takes.
func printerPaths(t *Table) (paths []string) {
	s := t.file.Plan.Search
	taken := map[string]bool{
		"no long keys": s.Reader.Text.EndBytes == 0,
		"only long":    s.Reader.Text.Short == nil,
		"sampled":      s.Reader.Text.EndBytes > 0 && s.Reader.Text.EndBytes != plan.WholeKey,
		"whole":        s.Reader.Text.EndBytes == plan.WholeKey,
		"three widths": len(s.Reader.Text.Short) == 3,
		"empty key":    slices.Contains(s.Keys.Text, ""),
		"no filter":    s.ByteFilter == nil && s.HashFilter == nil,
		"byte filter":  s.ByteFilter != nil,
		"hash filter":  s.HashFilter != nil,
		"linear":       s.Hash.Fingerprint.Kind == plan.Linear,
		"mixed":        s.Hash.Fingerprint.Kind == plan.Mixed,
		"own text":     s.Data.LongText != nil && s.Data.LongText != s.Data.KeyList,
		"shared text":  s.Data.LongText != nil && s.Data.LongText == s.Data.KeyList,
	}
	if s.Reader.Text.Short != nil {
		taken[fmt.Sprint(s.Reader.Text.Short.Words(), " words")] = true
	}
	for name, ok := range taken {
		if ok {
			paths = append(paths, fmt.Sprint(s.Form, " ", name))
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
		return sequence(readableKeys+1, func(i int) string { return fmt.Sprintf(format, i) })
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
		many("h%d"), many("h%d")[:readableKeys], scrambled(readableKeys+1, 16), scrambled(readableKeys+1, 40),
		append(scrambled(readableKeys, 40), "", strings.Repeat("c", 5000)),
		slices.Concat(many("%d-with-a-Longer-ending")[:readableKeys], oneByteApart(200)),
		sequence(cachedKeys+1, func(i int) string { return string([]byte{byte(i%128) + 128, byte(i/128) + 127}) }),
		append(many("%d"), "", strings.Repeat("c", MaxKeyLen)),
		append(many("%d-with-a-Longer-ending"), "x", "four"),
		many("%d-with-an-ending"), many("%d-ending"), many("%040d"),
		append(many("%06d"), oneByteApart(200)...), differInTopBits,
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
	// Blocks are slow to compile, so a few tables take their paths together. They read text as the compact form does.
	for _, spec := range []Spec{
		{Keys: Strings(append(numbered(smallPrimeKeys), "")), Expect: ExpectMisses},
		{Keys: Strings(append(sequence(smallPrimeKeys, func(i int) string { return fmt.Sprintf("Key-%05x", i) }), oneByteApart(60)...)), IgnoreCase: true},
	} {
		for _, path := range printerPaths(m.add(spec)) {
			taken[path] = true
		}
	}
	const shapes = "no long keys,only long,sampled,whole,three widths,empty key,1 words,2 words,3 words,4 words,no filter,linear,mixed"
	for form, paths := range map[plan.Form]string{
		plan.WordsForm:     shapes + ",byte filter,hash filter,own text,shared text",
		plan.PositionsForm: shapes,
		plan.BlocksForm:    "no long keys,whole,empty key,1 words,2 words,no filter,hash filter",
	} {
		for path := range strings.SplitSeq(paths, ",") {
			if !taken[fmt.Sprint(form, " ", path)] {
				t.Errorf("no table of form %d takes the path %q", form, path)
			}
		}
	}
	m.run()
}

// differInTopBits has two keys that no linear fingerprint tells apart, because both of their words differ in just the top bit.
var differInTopBits = []string{"1234567\x001234567\x00", "1234567\x801234567\x80", "abcdefghijklmnop"}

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
		if filtered := table.file.Plan.Search.ByteFilter != nil || table.file.Plan.Search.HashFilter != nil; table.Expect() != c.want || filtered != c.filtered {
			t.Errorf("%d keys, given %q: expects %s, filtered: %v; want %s, %v", c.spec.Keys.data.Len(), c.spec.Expect, table.Expect(), filtered, c.want, c.filtered)
		}
	}
}
