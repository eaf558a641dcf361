package gopkg

import (
	"go/ast"
	"go/parser"
	"go/types"
	"strings"
	"testing"
)

const referringPackage = `package p
var direct, unrelated = table, 1
var pairA, pairB = pair()
var typed [len(array)]int
var array = [1]int{table}
const ( first = len(array) + iota; repeated; free = 1 )
func pair() (int, int) { return table, 0 }
func ping() int { return pong() }
func pong() int { return ping() }
func loop() int { return loop() + ping() + reads() }
func reads() int { return table }
func assigns() int { table = 1; return 0 }
func shadows() int { table := 1; return table }
func generic[E any]() int { return table }
type T struct{ table int }
func (T) Get() int { return table }
func (*T) Free() int { return 0 }
type Outer struct{ T }
type Getter interface{ Get() int }
type G[E any] struct{}
func (G[E]) Get() int { return table }
`

// The table depends on the values, so the type checker finds an initialization cycle if they lead back to it.
func TestFirstLeadingTo(t *testing.T) {
	for values, want := range map[string]string{
		"table":                        "table",
		"table, direct":                "direct",
		"reads(), unrelated, pairB":    "pairB",
		"ping(), reads(), loop()":      "loop",
		"typed":                        "typed",
		"repeated":                     "repeated",
		"assigns":                      "assigns",
		"func() { reads() }":           "reads",
		"generic[int]":                 "generic",
		"T{}.Get":                      "Get",
		"(*T).Get":                     "Get",
		"Outer{}.Get()":                "Get",
		"G[int]{}.Get()":               "Get",
		"G[int].Get":                   "Get",
		"unrelated, free, ping()":      "",
		"shadows(), T{table: 1}.table": "",
		"new(T).Free":                  "",
		"Getter(T{}).Get()":            "",
	} {
		p := Empty("p")
		declarations := parse(t, p, referringPackage)
		table := parse(t, p, "package p\nvar values = []any{"+values+"}\nvar table int = len(values)\n")
		checked := p.Check(declarations, table)

		goal := checked.Types.Scope().Lookup("table")
		got := ""
		if obj := checked.FirstLeadingTo(table.Decls[0], func(obj types.Object) bool { return obj == goal }); obj != nil {
			got = obj.Name()
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", values, got, want)
		}
		if strings.HasPrefix(values, "G[") {
			// The type checker of Go 1.26 loses a reference to a method of an instantiated type.
			continue
		}
		if reported := nextInCycle(checked, "values"); got != reported {
			t.Errorf("%s: got %q, but the type checker reports %q in %v", values, got, reported, checked.Errors)
		}
	}
}

func parse(t *testing.T, p *Package, src string) *ast.File {
	t.Helper()
	file, err := parser.ParseFile(p.Fset, "", src, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// nextInCycle returns what follows name in an initialization cycle that the type checker has reported, or "".
func nextInCycle(checked Checked, name string) string {
	for _, e := range checked.Errors {
		if _, rest, found := strings.Cut(e.Msg, name+" refers to "); found {
			next, _, _ := strings.Cut(rest, "\n")
			return next
		}
	}
	return ""
}
