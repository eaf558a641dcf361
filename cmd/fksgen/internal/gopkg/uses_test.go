package gopkg

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg/gopkgtest"
)

func load(t *testing.T, archive string) *Package {
	t.Helper()
	p, err := Load(Target{Directory: Open(gopkgtest.Module(t, archive), nil), Package: "p", Output: "t_fks.go"})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// In the cases, $ stands for the variable.
var literals = map[string]string{
	"map":      `map[string]int{"a": 1}`,
	"slice":    `[]string{"a"}`,
	"array":    `[1]struct{ name string; n counter }{{"a", 0}}`,
	"named":    `table{"a": 1}`,
	"pointers": `map[string]*struct{ n int; tags []string }{"a": {}}`,
}

const helpers = `package p
import ("encoding/json"; "fmt"; "maps"; "slices"; "sort"; "strings")
var _, _, _, _, _, _ = json.Marshal, fmt.Sprint, maps.Clone[table], slices.Sort[[]int], sort.Ints, strings.Join
type table map[string]int
func (t table) get() int { return t["a"] }
func (t table) put() { t["b"] = 1 }
func (t *table) reset() { *t = nil }
type counter int
func (c *counter) add() { *c++ }
func (c counter) get() int { return int(c) }
func read[M ~map[string]int](m M) int { return len(m) + read(m) }
func fill(m map[string]int) { m["b"] = 1 }
func fillAll(ms ...map[string]int) { ms[0]["b"] = 1 }
func first(s ...string) string { return s[0] }
func blank(s ...string) { s[0] = "" }
func assembly(map[string]int)
func twin(map[string]int) {}
var x bool
`

var useCases = []struct{ literal, want, code string }{
	{"map", "", `_ = $["a"]; for range $ {}; _ = len($); _ = $ == nil; _ = ($)["a"]; _ = $`},
	{"map", "", `t := $; u := t; _, _ = u["a"]; t = nil`},
	{"map", "", `read($); read(table($))`},
	{"map", "", `_ = slices.Sorted(maps.Keys($)); c := maps.Clone($); c["b"] = 1; maps.Copy(c, $)`},
	{"map", "", `fmt.Println($); json.Marshal($); fmt.Fprintf(nil, "", $)`},
	{"map", "", `f := func(t map[string]int) int { return t["a"] }; f($)`},
	{"map", "", `p := &$; _ = (*p)["a"]`},
	{"map", "", `$ := map[string]int{}; $["b"] = 1`},
	{"named", "", `$.get()`},
	{"slice", "", `strings.Join($, ""); slices.Contains($[1:], ""); first($...); _ = append([]string{}, $...); copy([]string{}, $); _ = $[0][1:]`},
	{"array", "", `c := $; c[0].name = ""; $[0].n.get(); func(any) {}($); for _, e := range &$ { e.n++ }`},
	{"pointers", "", `_ = $["a"].n; e := *$["a"]; e.n++`},

	{"map", "write", `$["b"] = 1`},
	{"map", "write", `$["a"]++`},
	{"map", "write", `$ = nil`},
	{"map", "write", `for _, $["a"] = range []int{1} {}`},
	{"map", "write", `delete($, "a")`},
	{"map", "write", `t := $; var u = (t); clear(u)`},
	{"map", "write", `maps.Copy($, table{})`},
	{"map", "write", `fill($)`},
	{"map", "write", `func(t map[string]int) { t["c"] = 3 }($)`},
	{"map", "write", `f := func(t map[string]int) { t["c"] = 3 }; f($)`},
	{"map", "write", `p := &$; json.Unmarshal(nil, p)`},
	{"map", "write", `p := &$; (*p)["b"] = 1`},
	{"named", "write", `$.put()`},
	{"named", "write", `$.reset()`},
	{"slice", "write", `sort.Sort(sort.StringSlice($))`},
	{"slice", "write", `slices.Reverse($[1:])`},
	{"slice", "write", `blank($...)`},
	{"slice", "write", `p := &$[0]; *p = ""`},
	{"array", "write", `$[0].name = ""`},
	{"array", "write", `$[:][0].n.add()`},

	{"map", "unproven", `get := func() map[string]int { return $ }; get()["c"] = 3`},
	{"map", "unproven", `for _, t := range []map[string]int{$} { t["c"] = 3 }`},
	{"map", "unproven", `fillAll($)`},
	{"map", "unproven", `t := $; if x { t = maps.Clone($); t["k"] = 1 }`},
	{"map", "unproven", `var s struct{ m map[string]int }; s.m = $`},
	{"map", "unproven", `make(chan any) <- $`},
	{"map", "unproven", `var i any = $; i.(map[string]int)["b"] = 1`},
	{"map", "unproven", `_ = func() (result map[string]int) { result = $; return }`},
	{"map", "unproven", `t := $; p := &t; _ = p`},
	{"map", "unproven", `f := func(map[string]int) {}; f = fill; f($)`},
	{"map", "unproven", `assembly($)`},
	{"map", "unproven", `twin($)`},
	{"map", "unproven", `undefined($)`},
	{"named", "unproven", `f := $.put; f()`},
	{"named", "unproven", `table.put($)`},
	{"slice", "unproven", `sort.StringSlice($).Sort()`},
	{"slice", "unproven", `_ = append($[:0], "c")`},
	{"slice", "unproven", `for range slices.Chunk($, 1) {}`},
	{"slice", "unproven", `fmt.Sscan("", &$[0])`},

	{"pointers", "indirect", `$["a"].n++`},
	{"pointers", "indirect", `for _, e := range $ { sort.Strings(e.tags) }`},
	{"pointers", "indirect", `if e, ok := $["a"]; ok { c := *e; c.tags[0] = "" }`},
}

func TestUses(t *testing.T) {
	t.Parallel()
	src := helpers
	for i, c := range useCases {
		src += fmt.Sprintf("var v%d = %s\nfunc _() { %s }\n", i, literals[c.literal], strings.ReplaceAll(c.code, "$", fmt.Sprint("v", i)))
	}
	p := load(t, "-- p.go --\n"+src+"-- p_plan9.go --\npackage p\nfunc twin(m map[string]int) { clear(m) }\n")
	checked := p.Check(true)
	if len(checked.Errors) != 1 {
		t.Fatalf("the cases should have only the one undefined name: %v", checked.Errors)
	}
	for i, c := range useCases {
		v, err := p.variable(fmt.Sprint("v", i), checked)
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		switch uses := p.Uses(v); {
		case uses.Writes != nil:
			got = "write"
		case uses.Unproven != nil:
			got = "unproven"
		case uses.Indirect != nil:
			got = "indirect"
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.code, got, c.want)
		}
	}
}

func TestUsesInOtherFiles(t *testing.T) {
	t.Parallel()
	p := load(t, `-- p.go --
package p
var a, b, c, d = []int{1}, []int{1}, []int{1}, []int{1}
func init() {
	for range d {}
}
func init() { d[0] = 2 }
-- p_plan9.go --
package p
import "sort"
func init() { sort.Ints(a) }
func init() { elsewhere(b); _ = sort.IntsAreSorted(c) }
-- p_test.go --
package p
func init() { c[0] = 2 }
`)
	for name, want := range map[string]string{"a": "write at 3 after 0", "b": "unproven at 4", "c": "", "d": "write at 6 after 4"} {
		v, err := p.Variable(name)
		if err != nil {
			t.Fatal(err)
		}
		got, uses := "", p.Uses(v)
		for _, write := range uses.Writes {
			got += fmt.Sprint("write at ", write.Pos.Line, " after ", write.EarlierRead.Line)
		}
		for _, pos := range uses.Unproven {
			got += fmt.Sprint("unproven at ", pos.Line)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
