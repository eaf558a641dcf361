package gopkg_test

import (
	"fmt"
	"go/types"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg/gopkgtest"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/varuse"
)

// A link is one step on the way from a variable to a use of it. In its code, $E is an expression that refers to the
// variable, $T is its type, $N is a new name, and $REST stands for the statements that go on from next.
type link struct {
	statement    string
	declarations []string
	next         string
}

var links = []link{
	// These make aliases.
	{"", []string{"var $N = $G", "func $Nf() { $REST }"}, "$N"},
	{"", []string{"var $N = $G", "var $Nf = []func(){func() { $REST }}"}, "$N"},
	{"", []string{"var $N = &$G", "func init() { $REST }"}, "(*$N)"},
	{"", []string{"var $Nx, $N = 1, $G", "type $Ns int", "func ($Ns) m() { $REST }"}, "$N"},
	{"$N = $E", []string{"var $N $T", "func $Nf() { $REST }"}, "$N"},
	{"", []string{"var $N = $G", "func $Nf() { $REST }", "func $Ng() { $N = nil }"}, "$N"},
	{"$N := $E; $REST", nil, "$N"},
	{"$N := &$E; $REST", nil, "(*$N)"},

	// These pass parameters and receivers.
	{"$N($E)", []string{"func $N(m $T) { $REST }"}, "m"},
	{"$N(&$E)", []string{"func $N(m *$T) { $REST }"}, "(*m)"},
	{"$N($E)", []string{"func $N[M $T](m M) { x := $T(m); $REST }"}, "x"},
	{"$E.$N()", []string{"func (m $T) $N() { $REST }"}, "m"},
	{"$E.$N()", []string{"func (m *$T) $N() { $REST }"}, "(*m)"},
	{"$E.$N()", []string{"type $Na = $T", "func (m $Na) $N() { $REST }"}, "m"},
	{"$Ns{}.m($E)", []string{"type $Ns struct{}", "func ($Ns) m(m $T) { $REST }"}, "m"},

	// These call closures.
	{"func(m $T) { $REST }($E)", nil, "m"},
	{"$N := func(m $T) { $REST }; $N($E)", nil, "m"},
	{"$N($E)", []string{"var $N = func(m $T) { $REST }"}, "m"},

	// These go through results and fields.
	{"$Nx := $N($E); $REST", []string{"func $N(m $T) $T { return m }"}, "$Nx"},
	{"$N($E)", []string{"func $N(m $T) (r $T) { r = m; $REST; return }"}, "r"},
	{"$N.m = $E", []string{"var $N struct{ m $T }", "func $Nf() { $REST }"}, "$N.m"},
	{"", []string{"var $N = &struct{ m $T }{$G}", "func $Nf() { $REST }"}, "$N.m"},
}

// A shape is a kind of variable, with the links that end a chain from it.
type shape struct {
	typ, elements string
	ends          []link
}

var shapes = []shape{
	{"map[string]int", `{"a": 1}`, []link{
		{statement: `_ = $E["a"]`},
		{statement: `$E["b"] = 2`},
		{statement: `for range $E {}; delete($E, "a")`},
		{statement: `$E = nil`},
		{statement: `_ = []$T{$E}`},
	}},
	{"[]*command", `{{Name: "a"}}`, []link{
		{statement: `$E[0].Hidden = true`},
		{statement: `$E[0] = nil`},
		{statement: `$N = $E[0]`, declarations: []string{"var $N *command", `func $Nf() { $N.Name = "b" }`}},
		{statement: `for _, c := range $E { $N(c) }`, declarations: []string{`func $N(c *command) { c.Name = "b" }`}},
	}},
}

// A program is a random variable and the code that uses it. Its names all start with that of the variable.
type program struct {
	random *rand.Rand
	name   string
	shape  shape
	homes  []string            // the files that may get its declarations
	files  map[string][]string // the declarations in each file
	names  int
}

func newProgram(random *rand.Rand, name string) *program {
	homes := [][]string{{"a.go"}, {"a.go", "b.go"}, {"a.go", "b.go"}, {"c_plan9.go"}, {"a.go", "b.go", "c_plan9.go"}}
	p := &program{
		random: random,
		name:   name,
		shape:  pick(random, shapes),
		homes:  pick(random, homes),
		files:  map[string][]string{},
	}
	p.files["a.go"] = []string{
		fmt.Sprintf("type %sType %s", name, p.shape.typ),
		fmt.Sprintf("var %s = %sType%s", name, name, p.shape.elements),
		fmt.Sprintf("var %sHolder = map[int]%sType{1: %sValue}", name, name, name),
		fmt.Sprintf("var %sValue %sType", name, name),
	}
	for _, start := range []string{name, name, name + "Value"} {
		p.declare("func init() { " + p.chain(start, start, random.IntN(5)) + " }")
	}
	return p
}

func pick[T any](random *rand.Rand, choices []T) T { return choices[random.IntN(len(choices))] }

func (p *program) declare(code string) {
	file := pick(p.random, p.homes)
	p.files[file] = append(p.files[file], code)
}

// chain returns statements that use expr through some links.
// Global is the last expression on the way that is valid outside a function, and a link names it as $G.
func (p *program) chain(expr, global string, length int) string {
	l := pick(p.random, p.shape.ends)
	if length > 0 {
		l = pick(p.random, links)
	}
	p.names++
	name := fmt.Sprint(p.name, "_", p.names)

	rest := ""
	if length > 0 {
		next := strings.ReplaceAll(l.next, "$N", name)
		nextGlobal := global
		if strings.Contains(l.next, "$N") && !strings.Contains(l.statement, ":=") {
			nextGlobal = next
		}
		rest = p.chain(next, nextGlobal, length-1)
	}

	fill := strings.NewReplacer("$E", expr, "$G", global, "$T", p.name+"Type", "$N", name, "$REST", rest)
	for _, declaration := range l.declarations {
		p.declare(fill.Replace(declaration))
	}
	return fill.Replace(l.statement)
}

// findings returns everything from which the messages about a program are made.
func findings(t *testing.T, p *gopkg.Package, name string) string {
	t.Helper()
	holder, err := p.Variable(name + "Holder")
	if err != nil {
		t.Fatal(err)
	}
	value := holder.Checked.Types.Scope().Lookup(name + "Value").(*types.Var)
	mayCopy := varuse.NewExaminer(p, holder).Unchanged(value)

	v, err := p.Variable(name)
	if err != nil {
		t.Fatal(err)
	}
	var key *types.Var
	if list, ok := v.Var.Type().Underlying().(*types.Slice); ok {
		field, _, _ := types.LookupFieldOrMethod(list.Elem(), true, nil, "Name")
		key = field.(*types.Var)
	}
	uses := varuse.Find(p, v, key)
	return fmt.Sprintf("uses %+v, may copy %v, error %q", uses, mayCopy, v.Checked.ErrorIn(v.Literal))
}

func TestHidingChangesNoMessage(t *testing.T) {
	t.Parallel()
	for seed := range uint64(10) {
		// Programs share a package because it is slow to load one. They share no names, so none reveals another.
		random := rand.New(rand.NewPCG(seed, 0))
		var programs []*program
		for i := range 15 {
			programs = append(programs, newProgram(random, fmt.Sprintf("v%02d", i)))
		}
		var archive strings.Builder
		archive.WriteString("-- command.go --\npackage p\ntype command struct { Name string; Hidden bool }\n")
		for _, file := range []string{"a.go", "b.go", "c_plan9.go"} {
			fmt.Fprintf(&archive, "-- %s --\npackage p\n", file)
			for _, p := range programs {
				fmt.Fprintln(&archive, strings.Join(p.files[file], "\n"))
			}
		}

		dir := gopkgtest.Module(t, archive.String())
		outlined := gopkg.LoadDirectory(t, dir)
		whole := gopkg.LoadDirectory(t, dir)
		whole.RevealAll()
		for _, p := range programs {
			got := findings(t, outlined, p.name)
			want := findings(t, whole, p.name)
			if got != want {
				t.Errorf("seed %d: %q\ngot  %s\nwant %s", seed, p.files, got, want)
			}
		}
	}
}
