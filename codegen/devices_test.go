package codegen

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/codegen/internal/plan"
)

// No device for speed changes an answer, so only these tests notice when one is lost.

func TestEachSetGetsItsDevices(t *testing.T) {
	keywords := Strings([]string{"if", "else", "for", "fallthrough"})
	ofLength := func(length int) Column {
		return Strings(sequence(100, func(i int) string { return fmt.Sprintf("%0*d", length, i) }))
	}
	large := Strings(scrambled(readableKeys+1, 12))
	cycle := func(values ...string) []string {
		return sequence(readableKeys+1, func(i int) string { return values[i%len(values)] })
	}
	pairs := Arrays("[2]string", []Column{ofLength(20), ofLength(5)})
	words := func(n int) func(*plan.Plan) bool {
		return func(p *plan.Plan) bool { return p.Search.Reader.Text.Short.Words() == n }
	}
	for name, c := range map[string]struct {
		spec Spec
		has  func(*plan.Plan) bool
	}{
		"one word for keywords": {Spec{Keys: keywords}, words(1)},
		"two words":             {Spec{Keys: ofLength(12)}, words(2)},
		"three words":           {Spec{Keys: ofLength(20)}, words(3)},
		"four words":            {Spec{Keys: ofLength(30)}, words(4)},
		"the ends of long keys": {Spec{Keys: ofLength(200)}, func(p *plan.Plan) bool { return p.Search.Reader.Text.EndBytes == 8 }},
		"words in the slot":     {Spec{Keys: Strings(numbered(smallPrimeKeys))}, func(p *plan.Plan) bool { return p.Search.Form == plan.WordsForm }},
		"blocks":                {Spec{Keys: Strings(numbered(smallPrimeKeys + 1))}, func(p *plan.Plan) bool { return p.Search.Form == plan.BlocksForm }},
		"an odd size of slot":   {Spec{Keys: large}, func(p *plan.Plan) bool { return p.Search.Data.Slots.Records.Size == 19 }},
		"few spare slots":       {Spec{Keys: large}, func(p *plan.Plan) bool { return 100*len(p.Search.Hash.Levels.Slots) < 106*p.Len }},
		"buckets of whole bytes": {Spec{Keys: large}, func(p *plan.Plan) bool {
			return p.Search.Data.Buckets.Records.Size == 4 && p.Search.Data.Buckets.Mask.Shift == 0
		}},
		"one product": {Spec{Keys: Strings(sequence(readableKeys, func(i int) string { return fmt.Sprint("key", i) }))}, func(p *plan.Plan) bool {
			return p.Search.Hash.Fingerprint.Kind == plan.Linear && p.Search.Hash.Rotation.Shared == p.Search.Hash.Levels.First
		}},
		"integers as their own x": {Spec{Keys: Integers("int", []int{22, 80, 443})}, func(p *plan.Plan) bool { return p.Search.Hash.Fingerprint.Kind == plan.Identity }},
		"a numbering":             {Spec{Keys: Arrays("[2]int", slices.Repeat([]Column{Integers("int", []int{1, 5})}, 2))}, func(p *plan.Plan) bool { return p.Numbering != nil }},
		"words of parts": {Spec{Keys: pairs}, func(p *plan.Plan) bool {
			return len(p.Search.Data.Slots.Words) == 3 && !p.Search.Reader.Groups[0].HashesLong
		}},
		"a number in the slot": {Spec{Keys: keywords, Values: Floats([]float64{1, -2, 3, 4})}, func(p *plan.Plan) bool { return p.Answer == plan.BitsAnswer }},
		"an index of a name":   {Spec{Keys: large, Values: Expressions("Kind", cycle("A", "", "7"))}, func(p *plan.Plan) bool { return p.Answer == plan.IndexAnswer }},
		"an index of a string": {Spec{Keys: large, Values: Strings(cycle("a", "", "b"))}, func(p *plan.Plan) bool { return p.Answer == plan.IndexAnswer }},
		"a constant by its name": {Spec{Keys: large, Values: Integers("int", make([]int, readableKeys+1)).From(cycle("A"))}, func(p *plan.Plan) bool {
			return p.Answer == plan.IndexAnswer && slices.Equal(p.ValueList.Distinct.Column.Text, []string{"A"})
		}},
	} {
		if table, _ := beyondText(t, c.spec); !c.has(table.file.Plan) {
			t.Errorf("the table does not have %s", name)
		}
	}
}

func TestFiltersRejectMostMisses(t *testing.T) {
	for _, n := range []int{30, 500, 5000, cachedKeys + 1} {
		for _, anyCase := range []bool{false, true} {
			var keys, misses []string
			for i, word := range scrambled(5*n, 10) {
				if i%5 == 0 {
					keys = append(keys, word)
				} else {
					misses = append(misses, word)
				}
			}
			table, _ := beyondText(t, Spec{Keys: Strings(keys), Expect: ExpectMisses, IgnoreUnicodeCase: anyCase})
			p := table.file.Plan
			passes := p.Search.HashFilter.Passes
			if n <= readableKeys && anyCase {
				passes = p.Folding.Filter.Passes
			} else if n <= readableKeys {
				passes = p.Search.ByteFilter.Passes
			}
			if passed := len(slices.DeleteFunc(misses, func(word string) bool { return !passes(word) })); passed > 4*n/8 {
				t.Errorf("%d keys, in any case: %v: %d of %d misses pass the filter", n, anyCase, passed, 4*n)
			}
		}
	}
}

// A reviewer reads one row for each key, and a new key changes no other row.
func TestSourceIsLight(t *testing.T) {
	lines := func(keys []string, value func(key string) string) []string {
		table, _ := beyondText(t, Spec{Keys: Strings(keys), Values: Expressions("Kind", sequence(len(keys), func(i int) string { return value(keys[i]) }))})
		src, err := table.Source()
		if err != nil {
			t.Fatal(err)
		}
		return strings.Split(string(bytes.TrimSpace(src)), "\n")
	}
	for _, n := range []int{25, 500, readableKeys - 1, 8000} {
		for _, zeros := range []bool{false, true} {
			value := func(key string) string {
				if zeros && len(key) == 3 {
					return ""
				}
				return "K" + key
			}
			keys := append(scrambled(n-2, 10), "AAA", "ABCDEFGHIJKL")
			before, after := lines(keys, value), lines(slices.Insert(slices.Clone(keys), n/2, "A_much_longer_key"), value)
			known := map[string]bool{}
			for _, line := range before {
				known[line] = true
			}
			changed := slices.DeleteFunc(after, func(line string) bool { return known[line] })
			rows := slices.DeleteFunc(slices.Clone(changed), func(line string) bool { return !strings.HasPrefix(line, "\t/* ") })
			if len(before) > 220+n+n/10 || len(changed) > 25+n/50 || len(rows) != 1 {
				t.Errorf("%d keys take %d lines, and one more changes %d, with the rows %q", n, len(before), len(changed), rows)
			}
		}
	}
}

// Formatting a chain of operators takes time in proportion to the square of its length.
func TestVaryingConstantsAreGrouped(t *testing.T) {
	const n = 3000
	constants := sequence(n, func(i int) string { return fmt.Sprint("C", i) })
	keys := Integers("int", sequence(n, func(i int) int { return 64 * i })).From(constants)
	table, err := Build(Spec{Package: "p", Name: "T", Keys: keys, Varying: constants})
	if err != nil {
		t.Fatal(err)
	}
	src, err := table.Source()
	if err != nil {
		t.Fatal(err)
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", src, 0)
	if err != nil {
		t.Fatal(err)
	}
	depth := 0
	ast.PreorderStack(file, nil, func(_ ast.Node, stack []ast.Node) bool {
		depth = max(depth, len(stack))
		return true
	})
	if depth > 100 {
		t.Errorf("the syntax tree is %d levels deep", depth)
	}
}
