package evaluate

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg/gopkgtest"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/codegen"
)

func newScope(t *testing.T) *scope.Scope {
	t.Parallel()
	dir := gopkgtest.Module(t, `-- p.go --
package p
type Color string
type Op int
type Pair struct{ Name string; N int }
type One struct{ N int }
const Red, Add = Color("red"), Op(7)
func again() int { return T.Len() + T.Get("a")() }
`)
	return scope.New(gopkg.Target{Directory: gopkg.Open(dir, nil), Package: "p", Output: "t_fks.go"}, "T", nil)
}

func TestValues(t *testing.T) {
	s := newScope(t)
	for _, c := range []struct {
		typ   string
		cells []string
		want  string // in the generated source, or in a message
	}{
		{"Color", []string{"Red"}, `/* "a" */ Red,`},
		{"Color", []string{"Blue"}, `/* "a" */ "Blue",`},
		{"Op", []string{"Add + 1"}, `/* "a" */ Add + 1,`},
		{"int", []string{"010"}, `/* "a" */ 10,`},
		{"bool", []string{"TRUE"}, `/* "a" */ true,`},
		{"Pair", []string{"x", "2"}, `/* "a" */ {Name: "x", N: 2},`},
		{"One", []string{"3"}, `/* "a" */ {N: 3},`},
		{"float64", []string{"1/4"}, "warning: 1/4 is read as a division of integers"},
		{"uint8", []string{"256"}, "k:1: the value"},
		{"Op", []string{"1", "2"}, "k:1: each value has 2 cells"},
		// These two depend on the text of the type checker's messages.
		{"Op", []string{"Sub"}, "k:1: undefined: Sub; check the spelling"},
		{"Op", []string{"Red"}, "as Op value; fix the value"},

		{"func() int", []string{"again"}, "k:1: initialization cycle: the value refers to again,"},
	} {
		r := row.Row{Pos: diag.Pos{File: "k", Line: 1}, Key: row.Unquoted.Cell("a")}
		for _, text := range c.cells {
			r.Cells = append(r.Cells, row.Unquoted.Cell(text))
		}
		var log diag.Log
		result, err := Rows(row.Set{Rows: []row.Row{r}, KeyType: "string", ValueType: c.typ}, Options{}, s, &log)
		spec := codegen.Spec{Package: "p", Name: "T", Keys: result.Keys, Values: result.Values}
		got := fmt.Sprint(log.Warnings(), log.With(err))
		if table, buildErr := codegen.Build(spec); buildErr == nil && log.With(err) == nil {
			src, _ := table.Source()
			got += string(src)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s %q: got %.300s\nwant %s", c.typ, c.cells, got, c.want)
		}
	}
}

func TestKeys(t *testing.T) {
	s := newScope(t)
	for _, c := range []struct{ typ, cell, want string }{
		{"string", "Red", "Red"},
		{"Color", "Red", "red"},
		{"Op", "Add", "7"},
		{"rune", "'a'", "97"},
		{"int8", "128", "fault"},
		{"int", "148-252", "fault"},
	} {
		typ, err := s.KeyType("-key-type", c.typ)
		if err != nil {
			t.Fatal(err)
		}
		got, ok := Query(row.Row{Key: row.Unquoted.Cell(c.cell)}, typ, 0, s)
		if !ok {
			got = "fault"
		}
		if got != c.want {
			t.Errorf("%s %s: got %s, want %s", c.typ, c.cell, got, c.want)
		}
	}
}
