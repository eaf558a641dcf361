package source

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg/gopkgtest"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
)

func newScope(t *testing.T, archive string) *scope.Scope {
	t.Parallel()
	return scope.New(gopkg.Target{Directory: gopkg.Open(gopkgtest.Module(t, archive), nil), Package: "p", Output: "t_fks.go"}, "T", nil)
}

func TestWhichValuesAreCopied(t *testing.T) {
	// The storage of each value with -copy. Without it, only the first group is static.
	groups := []struct {
		storage row.Storage
		values  []string
	}{
		{row.Static, []string{`1`, `nil`, `f`, `T{n: 1}`, `[1]any{"a"}`, `T.m`, `(*T)(nil)`, `Loop(nil)`, `any(len("a"))`}},
		{row.Static, []string{`[]int{1}`, `&T{n: 1}`, `[]*T{{n: 1}}`, `T{s: []int{}}`, `func() { f() }`, `v`, `&escaped`, `[]byte("a")`, `g[int]`}},
		{row.Computed, []string{`map[int]int{}`, `[]map[*T]int{{{}: 1}}`, `v.n + 1`, `v.s[1:]`}},
		{row.Changing, []string{`escaped`, `assigned`, `[]int{assigned.n}`, `called`, `os.Args`, `v.m`, `-v.s[0]`, `p.n`, `*p`, `string(text)`, `elsewhere`}},
		{row.Unique, []string{`f()`, `[]int{f()}`, `map[int]int{f(): 1}`, `&T{n: f()}`, `<-c`, `new(T)`, `v.s[f()]`, `any(v).(T)`, `undefined`}},
	}
	src := "-- p_plan9.go --\npackage p\nfunc init() { elsewhere.n++ }\n" +
		"-- p.go --\npackage p\nimport \"os\"\nfunc (*T) set() {}\nfunc init() { assigned.n = v.n; called.set() }\nvar p *T\nvar text []byte\n" +
		"type Loop *Loop\n" +
		"type T struct{ n int; s []int }\nfunc (T) m() {}\nfunc f() int { return 1 }\nfunc g[E any]() {}\nvar v, escaped, assigned, called, elsewhere T\nvar c chan int\nvar m = map[string]any{\n"
	for _, group := range groups {
		for _, v := range group.values {
			src += fmt.Sprintf("%q: %[1]s,\n", v)
		}
	}
	scope := newScope(t, src+"}\n")
	for _, copies := range []bool{false, true} {
		var log diag.Log
		set, err := Variable{Name: "m", Copy: copies}.Read(scope, &log)
		if err := log.With(err); err != nil {
			t.Fatal(err)
		}
		for i, group := range groups {
			want := group.storage
			if !copies && i > 0 {
				want = max(want, row.Shared)
			}
			for _, v := range group.values {
				if got := set.Rows[0].Cell(0); got.Storage != want || (got.Text == v) != (want < row.Shared) {
					t.Errorf("%s, with Copy = %v: got %+v, want the storage %d", v, copies, got, want)
				}
				set.Rows = set.Rows[1:]
			}
		}
	}
}

func TestReadVariable(t *testing.T) {
	scope := newScope(t, `-- p.go --
package p
import (. "go/token"; str "strings"; "m/lib")
type Base struct{ Name string }
type Unit struct{ Size int; *Base }
type Point struct{ X, Y int }
type Label string
const octet, seven, labeled = "application/octet-stream", 7, Label("x")
var units = []Unit{{1, &Base{"m"}}, {Base: &Base{Name: "s"}}}
var kinds = [...]string{lib.A: "a"}
var byKind = lib.Table{lib.A: 1}
var texts, tokens = map[int]string{1: "a"}, map[int]Token{1: IF}
var hides = map[int]func(string) string{1: func(strings string) string { return str.ToUpper(strings) }}
var unknown = map[Point]int{{Z: 1}: 1}
var config = struct{ m map[int]int }{map[int]int{1: 1}}
var renamed = []*Base{{"a"}}
func _() { for _, b := range renamed { b.Name = "b" } }
-- lib/lib.go --
package lib
import "m/lib/internal/kind"
type Kind = kind.Kind
type Table map[kind.Kind]int
const A = kind.A
-- lib/internal/kind/kind.go --
package kind
type Kind int
const A Kind = 1
`)
	for _, c := range []struct {
		Variable
		want string
	}{
		{Variable{Name: "units", Field: "Name"}, `map[string]int{m: 0, s: 1}`},
		{Variable{Name: "kinds"}, `map[string]lib.Kind{a: lib.A}`},
		{Variable{Name: "byKind"}, `map[lib.Kind]int{lib.A: 1}`},
		{Variable{Name: "texts", Default: "octet"}, `default "octet"`},
		{Variable{Name: "texts", Default: "labeled"}, `default "string(labeled)"`},
		{Variable{Name: "texts", Default: "seven"}, `default ""`},
		{Variable{Name: "texts", Default: "example.com"}, `default ""`},
		{Variable{Name: "tokens", Default: "ILLEGAL"}, `default "token.ILLEGAL"`},
		{Variable{Name: "hides", Copy: true}, `return strings_.ToUpper(strings)`},
		{Variable{Name: "unknown"}, `this key has an error: unknown field Z`},
		{Variable{Name: "config"}, gopkg.MoveLiteral},
		{Variable{Name: "renamed", Field: "Name"}, `p.go:16: warning: fksgen cannot prove that renamed is only read`},
		{Variable{Name: "renamed", Field: "Name", Tested: true}, `warnings []`},
	} {
		var log diag.Log
		set, err := c.Read(scope, &log)
		var entries []string
		for _, r := range set.Rows {
			entries = append(entries, r.Key.Text+": "+r.Cell(0).Text)
		}
		got := fmt.Sprintf("map[%s]%s{%s}, default %q, warnings %v, error %v", set.KeyType, set.ValueType, strings.Join(entries, ", "), set.Default.Text, log.Warnings(), log.With(err))
		if !strings.Contains(got, c.want) {
			t.Errorf("%+v:\ngot  %s\nwant %s", c.Variable, got, c.want)
		}
	}
}
