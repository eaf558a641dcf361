package varuse

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/types"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg/gopkgtest"
)

func load(t *testing.T, archive string) *gopkg.Package {
	t.Helper()
	dir := gopkg.Open(gopkgtest.Module(t, archive), nil)
	p, err := gopkg.Load(gopkg.Target{Directory: dir, Package: "p", Output: "t_fks.go"})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// typeErrors checks the whole of a file, with the imports of p.
func typeErrors(t *testing.T, p *gopkg.Package, src string) []error {
	t.Helper()
	file, err := parser.ParseFile(p.Fset, "", src, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	var errs []error
	config := types.Config{Importer: p, Error: func(err error) { errs = append(errs, err) }}
	_, _ = config.Check("p", p.Fset, []*ast.File{file}, nil)
	return errs
}

// In the cases, $ stands for the variable.
var literals = map[string]string{
	"map":      `map[string]int{"a": 1}`,
	"slice":    `[]string{"a"}`,
	"array":    `[1]struct{ name string; n counter }{{"a", 0}}`,
	"named":    `table{"a": 1}`,
	"pointers": `map[string]*struct{ n int; tags []string }{"a": {}}`,
	// The keys of these are in the field Name.
	"commands":         `[]command{{Name: "a"}}`,
	"command pointers": `[]*command{{Name: "a"}}`,
	"embedded":         `[]struct{ *command; hidden bool }{{command: &command{Name: "a"}}}`,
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
type command struct { Name string; Args []string; counter }
func rename(c *command) { c.Name = "b" }
func putThrough[M ~map[string]int](p *M) { (*p)["b"] = 2 }
func setThrough[S ~[]E, E any](p *S, e E) { (*p)[0] = e }
func fillLater(m map[string]int) { fill(m) }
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

	{"pointers", "", `$["a"].n++; for _, e := range $ { sort.Strings(e.tags) }`},
	{"map", "write", `putThrough(&$)`},
	{"map", "write", `putThrough[map[string]int](&$)`},
	{"slice", "write", `setThrough(&$, "")`},
	{"map", "write", `fillLater($)`},

	{"commands", "", `$[0].Args = nil; $[0].Args[0] = ""; $[0].add(); $[0].counter++; p := &$[0]; p.Args = nil; fmt.Sscan("", &$[0].counter)`},
	{"commands", "write", `$[0].Name = ""`},
	{"commands", "write", `$[0] = command{}`},
	{"commands", "write", `rename(&$[0])`},
	{"command pointers", "", `$[0].Args = nil; for _, c := range $ { c.add(); make(chan *command) <- c }; copied := *$[0]; copied.Name = ""`},
	{"command pointers", "write", `$[0] = nil`},
	{"command pointers", "unproven", `$[0].Name = ""`},
	{"command pointers", "unproven", `*$[0] = command{}`},
	{"command pointers", "unproven", `for _, c := range $ { rename(c) }`},
	{"embedded", "", `$[0].hidden = true; $[0].Args = nil; $[0].command.Args = nil`},
	{"embedded", "write", `$[0].command = nil`},
	{"embedded", "unproven", `$[0].Name = ""`},
	{"embedded", "unproven", `$[0].command.Name = ""`},
}

func TestUses(t *testing.T) {
	t.Parallel()
	src := helpers
	for i, c := range useCases {
		src += fmt.Sprintf("var v%d = %s\nfunc _() { %s }\n", i, literals[c.literal], strings.ReplaceAll(c.code, "$", fmt.Sprint("v", i)))
	}
	p := load(t, "-- p.go --\n"+src+"-- p_plan9.go --\npackage p\nfunc twin(m map[string]int) { clear(m) }\n")
	for i, c := range useCases {
		v, err := p.Variable(fmt.Sprint("v", i))
		if err != nil {
			t.Fatal(err)
		}
		var key *types.Var
		if list, ok := v.Var.Type().(*types.Slice); ok {
			field, _, _ := types.LookupFieldOrMethod(list.Elem(), true, nil, "Name")
			key, _ = field.(*types.Var)
		}
		got := ""
		switch uses := Find(p, v, key); {
		case uses.Writes != nil:
			got = "write"
		case uses.Unproven != nil:
			got = "unproven"
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.code, got, c.want)
		}
	}
	if errs := typeErrors(t, p, src); len(errs) != 1 {
		t.Errorf("the cases should have only the one undefined name: %v", errs)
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
		got := ""
		uses := Find(p, v, nil)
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

// Examining a variable visits all its uses, so doing that for each entry would take quadratic time.
func TestEachVariableIsExaminedOnce(t *testing.T) {
	p := load(t, "-- p.go --\npackage p\nvar shared = []int{1}\nvar m = map[int][]int{1: shared, 2: shared}\n")
	v, err := p.Variable("m")
	if err != nil {
		t.Fatal(err)
	}
	examiner := NewExaminer(p, v)
	shared := v.Checked.Types.Scope().Lookup("shared").(*types.Var)
	if !examiner.Unchanged(shared) {
		t.Error("nothing changes the variable")
	}
	if n := testing.AllocsPerRun(100, func() { examiner.Unchanged(shared) }); n != 0 {
		t.Errorf("asking again made %v allocations", n)
	}
}
