package gopkg_test

import (
	"go/parser"
	"strconv"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/varuse"
)

// The size of a parser beside the variable must not change how much is type-checked.
func TestParserIsNotChecked(t *testing.T) {
	t.Parallel()
	checked := func(size int) int {
		numbers, steps := strings.Repeat("1, ", size), strings.Repeat("n += act[n]; ", size)
		p := gopkg.LoadArchive(t, `-- p.go --
package p
import "m/lib"
var keywords = map[string]int{"if": lib.If}
var Keywords = keywords
func lex(s string) int { return count(keywords) + parse(len(s)) }
func isKeyword(s string) bool { return Keywords[s] != 0 }
func count(m map[string]int) int { return len(m) + tableHash.Len() }
var act = [...]int{`+numbers+`}
var rows = [][]uint16{{`+numbers+`}}
var grammar = &struct{ rules []func(int) int }{[]func(int) int{`+strings.Repeat("parse, ", size)+`}}
func parse(n int) int { `+steps+`return lex("") }
-- lib/lib.go --
package lib
const If = len(Table)
const one = 1
var Table = [...]int{`+strings.Repeat("one, ", size)+`}
`)
		v, err := p.Variable("keywords")
		if err != nil {
			t.Fatal(err)
		}
		if uses := varuse.Find(p, v, nil); len(uses.All) != 2 || len(uses.Unproven) != 1 {
			t.Errorf("got %+v, want one read and one alias", uses)
		}
		if length, _ := v.Checked.Eval("len(act) + lib.If", v.Var.Pos()); length == nil || length.String() != strconv.Itoa(2*size) {
			t.Errorf("the arrays have %v elements, want %d", length, 2*size)
		}
		values, _ := parser.ParseExpr("rows[0][0] + act[0]")
		p.RevealCycles(values, "tableHash")
		return len(p.Check().Info.Types) + p.ImportedUses()
	}
	if small, large := checked(2), checked(500); small != large {
		t.Errorf("%d expressions are checked beside a small parser, and %d beside a large one", small, large)
	}
}
