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
func (p *Package) Uses(v Variable, key *types.Var) Uses {
	uses := p.usesInThisBuild(v, key)
	if _, hasTwin := p.target.FindExcluded(v.Name()); !hasTwin {
		for _, other := range p.otherBuilds() {
			// The text is searched, because a syntax error may hide a use from the parser.
			if !bytes.Contains(other.text, []byte(v.Name())) {
				continue
			}
			if list, ok := errors.AsType[scanner.ErrorList](other.err); ok {
				uses.Unproven = append(uses.Unproven, p.position(list[0].Pos))
			}
			more := p.usesInOtherBuild(v, key, other)
			uses.All = append(uses.All, more.All...)
			uses.Writes = append(uses.Writes, more.Writes...)
			uses.Unproven = append(uses.Unproven, more.Unproven...)
		}
	}
	uses.All = slices.Compact(slices.SortedFunc(slices.Values(uses.All), diag.Pos.Compare))
	uses.Unproven = slices.Compact(slices.SortedFunc(slices.Values(uses.Unproven), diag.Pos.Compare))
	uses.Writes = slices.CompactFunc(uses.Writes, func(a, b Write) bool { return a.Pos == b.Pos })
	return uses
}

func (p *Package) usesInThisBuild(v Variable, key *types.Var) Uses {
	inTest := IsTest(p.Position(v.Pos()).File)
	files := slices.DeleteFunc(slices.Clone(p.files), func(c *contents) bool {
		return !inTest && IsTest(p.Position(c.syntax.Package).File) || outfile.Generated(c.text)
	})

	checked := v.Checked
	for {
		root := checked.Types.Scope().Lookup(v.Name())
		uses, followed := p.search(root, key, checked.Info, files)
		p.revealed += revealObjects(files, followed)
		if checked.revealed == p.revealed {
			return uses
		}
		checked = p.Check()
	}
}

// usesInOtherBuild checks a file by itself, because it does not compile with the files of this build.
func (p *Package) usesInOtherBuild(v Variable, key *types.Var, file *contents) Uses {
	files := []*contents{file}
	file.revealUsers(map[string]bool{v.Name(): true})
	for {
		pkg := types.NewPackage(targetPath, p.target.Package)
		root := types.NewVar(token.NoPos, pkg, v.Name(), v.Type())
		pkg.Scope().Insert(root)
		info := newInfo()
		config := typesConfig(noImports, func(error) {})
		_ = types.NewChecker(config, p.Fset, pkg, info).Files(syntaxOf(files))

		uses, followed := p.search(root, key, info, files)
		if revealObjects(files, followed) == 0 {
			return uses
		}
	}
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

// search examines the uses of root in the revealed code of some files. It also returns the functions and variables
// into which it followed root. If any of their code was hidden, the caller must reveal that code and search again.
func (p *Package) search(root types.Object, key *types.Var, info *types.Info, in []*contents) (Uses, []types.Object) {
	var uses Uses
	var followed []types.Object
	reported := map[inspector.Cursor]bool{}

	prover := newProver(info, in)
	mentions := prover.usesOf(root)
	prover.root = root
	prover.key = key
	prover.canFollow = func(f *types.Func) bool {
		// Another build may give the function another body.
		if _, hasTwin := p.target.FindExcluded(DeclaredName(f)); hasTwin {
			return false
		}
		followed = append(followed, f)
		return true
	}
	prover.report = func(c inspector.Cursor, e effect) {
		pos := p.Position(c.Node().Pos())
		if e == writes {
			write := Write{Pos: pos}
			if len(uses.Writes) < diag.MaxErrors {
				write.EarlierRead = p.earlierRead(mentions, reported, c)
			}
			uses.Writes = append(uses.Writes, write)
		} else {
			uses.Unproven = append(uses.Unproven, pos)
		}
		reported[c] = true
	}

	for _, c := range slices.Concat(mentions, prover.skipped[root.Name()]) {
		uses.All = append(uses.All, p.Position(c.Node().Pos()))
		if info.Uses[c.Node().(*ast.Ident)] == nil {
			prover.report(c, unproven)
		} else {
			prover.prove(c, relation{true, !Underlies[*types.Array](root.Type()), writes})
		}
	}

	for v := range prover.seen {
		followed = append(followed, v)
	}
	for v := range prover.seenQuietly {
		followed = append(followed, v)
	}
	return uses, followed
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
