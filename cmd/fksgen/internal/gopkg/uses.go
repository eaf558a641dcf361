package gopkg

import (
	"bytes"
	"errors"
	"go/ast"
	"go/scanner"
	"go/token"
	"go/types"
	"slices"
	"sync"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
)

// An effect is what a use does to a variable. Each is worse than the one before.
type effect int

const (
	reads effect = iota
	unproven
	mayWrite
	writes
)

// Uses are the places that use a variable.
type Uses struct {
	All      []diag.Pos
	Writes   []Write
	Unproven []diag.Pos // not known to be reads
}

// A Write is a change to a variable.
type Write struct {
	Pos diag.Pos
	// EarlierRead is a use that runs first, and so does not see the change. It may be zero.
	EarlierRead diag.Pos
}

// Uses examines the uses of v in every build. Test files count only if one of them declares v.
// If the keys are a field of v's elements, key is that field, and a change to any other does not count.
func (p *Package) Uses(v Variable, key *types.Var) (uses Uses) {
	inTest := IsTest(p.Position(v.Pos()).File)
	files := slices.DeleteFunc(slices.Clone(p.files), func(c *contents) bool {
		return !inTest && IsTest(p.Position(c.syntax.Package).File) || outfile.Generated(c.text)
	})
	// The search reveals the functions that the variable is passed to, and then has to start again.
	for c := v.Checked; ; c = p.Check() {
		uses = Uses{}
		if p.addUses(&uses, c.Types.Scope().Lookup(v.Name()), key, c.Info, files); c.revealed == p.revealed {
			break
		}
	}
	if _, hasTwin := p.target.FindExcluded(v.Name()); !hasTwin {
		for _, other := range p.otherBuilds() {
			// The text is searched, because a syntax error may hide a use from the parser.
			if !bytes.Contains(other.text, []byte(v.Name())) {
				continue
			}
			if list, ok := errors.AsType[scanner.ErrorList](other.err); ok {
				uses.Unproven = append(uses.Unproven, p.position(list[0].Pos))
			}
			// The file is checked by itself, because it does not compile with the files of this build.
			pkg, info := types.NewPackage(targetPath, p.target.Package), newInfo()
			twin := types.NewVar(token.NoPos, pkg, v.Name(), v.Type())
			pkg.Scope().Insert(twin)
			other.revealUsers(map[string]bool{v.Name(): true})
			_ = types.NewChecker(typesConfig(noImports, func(error) {}), p.Fset, pkg, info).Files([]*ast.File{other.syntax})
			p.addUses(&uses, twin, key, info, []*contents{other})
		}
	}
	uses.All = slices.Compact(slices.SortedFunc(slices.Values(uses.All), diag.Pos.Compare))
	uses.Unproven = slices.Compact(slices.SortedFunc(slices.Values(uses.Unproven), diag.Pos.Compare))
	uses.Writes = slices.CompactFunc(uses.Writes, func(a, b Write) bool { return a.Pos == b.Pos })
	return uses
}

// otherBuilds returns the files of the package that this build leaves out.
func (p *Package) otherBuilds() (others []*contents) {
	for _, f := range p.target.members(false) {
		if !f.generated && !p.target.builds(f) {
			others = append(others, f.contents())
		}
	}
	return others
}

// Unchanged returns a function that reports whether a variable in v's literal is certain to keep its first value.
// It examines each variable once, because every entry of a large literal may name the same one.
func (p *Package) Unchanged(v Variable) func(*types.Var) bool {
	index, others := sync.OnceValue(func() *prover { return newProver(v.Info, p.files) }), sync.OnceValue(p.otherBuilds)
	examine := func(other *types.Var) bool {
		if !IsTarget(other.Pkg()) || index().skipped[other.Name()] != nil || slices.ContainsFunc(others(), func(c *contents) bool { return c.uses[other.Name()] }) {
			return false
		}
		prover, unchanged := *index(), true
		prover.seen = map[*types.Var]bool{}
		prover.report, prover.canFollow = func(inspector.Cursor, effect) { unchanged = false }, func(*types.Func) bool { return false }
		for _, c := range prover.usesOf(other) {
			prover.prove(c, relation{isPart: true, write: writes})
		}
		return unchanged
	}
	known := map[*types.Var]bool{}
	return func(other *types.Var) bool {
		if _, ok := known[other]; !ok {
			known[other] = examine(other)
		}
		return known[other]
	}
}

func (p *Package) addUses(uses *Uses, v types.Object, key *types.Var, info *types.Info, files []*contents) {
	prover, reported := newProver(info, files), map[inspector.Cursor]bool{}
	mentions := prover.usesOf(v)
	prover.root, prover.key, prover.canFollow = v, key, p.revealFunction
	prover.report = func(c inspector.Cursor, e effect) {
		write := Write{Pos: p.Position(c.Node().Pos())}
		if e == writes && len(uses.Writes) < diag.MaxErrors {
			write.EarlierRead = p.earlierRead(mentions, reported, c)
		}
		if reported[c] = true; e == writes {
			uses.Writes = append(uses.Writes, write)
		} else {
			uses.Unproven = append(uses.Unproven, write.Pos)
		}
	}
	for _, c := range slices.Concat(mentions, prover.skipped[v.Name()]) {
		if uses.All = append(uses.All, p.Position(c.Node().Pos())); info.Uses[c.Node().(*ast.Ident)] == nil {
			prover.report(c, unproven)
		} else {
			prover.prove(c, relation{true, !Underlies[*types.Array](v.Type()), writes})
		}
	}
}

// revealFunction reveals the body of f, and reports whether that is its body in every build.
func (p *Package) revealFunction(f *types.Func) bool {
	for _, c := range p.files {
		if d, ok := c.declared[DeclaredName(f)]; ok {
			p.revealed += d.reveal()
		}
	}
	_, hasTwin := p.target.FindExcluded(DeclaredName(f))
	return !hasTwin
}

// earlierRead returns a range loop, or another read, that runs before a write in the same function or at start-up.
func (p *Package) earlierRead(mentions []inspector.Cursor, reported map[inspector.Cursor]bool, write inspector.Cursor) diag.Pos {
	function := enclosingFunction(write)
	for _, c := range mentions {
		isRead := !slices.ContainsFunc(slices.Collect(c.Enclosing()), func(outer inspector.Cursor) bool { return reported[outer] || outer == write })
		other := enclosingFunction(c)
		if isRead && c.Node().Pos() < write.Node().Pos() && (other == function || runsAtStartUp(other) && runsAtStartUp(function)) {
			if kind, _ := c.ParentEdge(); kind != edge.AssignStmt_Rhs && kind != edge.ValueSpec_Values {
				return p.Position(c.Node().Pos())
			}
		}
	}
	return diag.Pos{}
}

// enclosingFunction returns nil outside a function declaration.
func enclosingFunction(c inspector.Cursor) *ast.FuncDecl {
	for outer := range c.Enclosing((*ast.FuncDecl)(nil)) {
		return outer.Node().(*ast.FuncDecl)
	}
	return nil
}

func runsAtStartUp(f *ast.FuncDecl) bool { return f == nil || f.Name.Name == "init" && f.Recv == nil }
