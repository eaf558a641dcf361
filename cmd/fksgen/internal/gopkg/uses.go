package gopkg

import (
	"bytes"
	"cmp"
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"os"
	"slices"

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

// Uses are the uses of a variable that are not known to be reads.
type Uses struct {
	Writes   []Write
	Unproven []diag.Pos
	// Indirect are the assignments to what the elements point to.
	Indirect []Write
}

// A Write is a change to a variable.
type Write struct {
	Pos    diag.Pos
	Target ast.Expr
	// EarlierRead is a use that runs first, and so does not see the change. It may be zero.
	EarlierRead diag.Pos
}

// Uses examines the uses of v in every build. Test files count only if one of them declares v.
func (p *Package) Uses(v Variable) Uses {
	var uses Uses
	inTest := IsTest(p.Position(v.Pos()).File)
	p.addUses(&uses, v.Var, v.Info, slices.DeleteFunc(slices.Clone(p.files), func(f *ast.File) bool {
		return !inTest && IsTest(p.Position(f.Package).File) || outfile.Generated(p.sources[p.Fset.File(f.FileStart)])
	}))
	if _, hasTwin := p.target.FindExcluded(v.Name()); !hasTwin {
		for other := range p.target.files(false) {
			if !IsTest(other.path) && !other.generated && other.pkg == p.target.Package && other.condition.possible() {
				p.addUsesInOtherBuild(&uses, v.Var, other.path)
			}
		}
	}
	slices.SortStableFunc(uses.Unproven, diag.Pos.Compare)
	uses.Unproven = slices.Compact(uses.Unproven)
	uses.Writes = slices.CompactFunc(uses.Writes, func(a, b Write) bool { return a.Pos == b.Pos })
	return uses
}

// addUsesInOtherBuild checks a file by itself, because it does not compile with the files of this build.
func (p *Package) addUsesInOtherBuild(uses *Uses, v *types.Var, path string) {
	src, _ := os.ReadFile(path)
	if !bytes.Contains(src, []byte(v.Name())) {
		return
	}
	file, err := parser.ParseFile(p.Fset, path, src, parser.SkipObjectResolution)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		uses.Unproven = append(uses.Unproven, p.position(list[0].Pos))
	}
	pkg, info := types.NewPackage(targetPath, p.target.Package), newInfo()
	twin := types.NewVar(token.NoPos, pkg, v.Name(), v.Type())
	pkg.Scope().Insert(twin)
	_ = types.NewChecker(typesConfig(noImports, func(error) {}), p.Fset, pkg, info).Files([]*ast.File{file})
	p.addUses(uses, twin, info, []*ast.File{file})
}

func (p *Package) addUses(uses *Uses, v *types.Var, info *types.Info, files []*ast.File) {
	idents := map[types.Object][]inspector.Cursor{}
	for c := range inspector.New(files).Root().Preorder((*ast.Ident)(nil)) {
		id := c.Node().(*ast.Ident)
		if obj := cmp.Or(info.Uses[id], info.Defs[id]); obj != nil {
			idents[obj] = append(idents[obj], c)
		} else if kind, _ := c.ParentEdge(); id.Name == v.Name() && !slices.Contains(notVariables, kind) {
			// The type checker has skipped this code because of an error.
			uses.Unproven = append(uses.Unproven, p.Position(id.Pos()))
		}
	}
	mentions := slices.DeleteFunc(idents[v], func(c inspector.Cursor) bool { return c.Node().Pos() == v.Pos() })
	reported := map[inspector.Cursor]bool{}
	for _, deep := range []bool{false, true} {
		prover := prover{Info: info, root: v, deep: deep, idents: idents, seen: map[*types.Var]bool{}, hasTwin: p.hasTwin}
		prover.report = func(c inspector.Cursor, e effect) {
			write := Write{Pos: p.Position(c.Node().Pos()), Target: c.Node().(ast.Expr)}
			switch {
			case deep && e >= mayWrite && !reported[c]:
				uses.Indirect = append(uses.Indirect, write)
			case !deep && e == writes:
				if len(uses.Writes) < diag.MaxErrors {
					write.EarlierRead = p.earlierRead(mentions, reported, c)
				}
				uses.Writes = append(uses.Writes, write)
			case !deep:
				uses.Unproven = append(uses.Unproven, write.Pos)
			}
			reported[c] = true
		}
		for _, c := range mentions {
			prover.prove(c, relation{true, deep || !underlies[*types.Array](v.Type()), writes})
		}
	}
}

// notVariables are the places where an identifier without an object is not a use of a variable.
var notVariables = []edge.Kind{edge.SelectorExpr_Sel, edge.KeyValueExpr_Key, edge.File_Name, edge.AssignStmt_Lhs}

func (p *Package) hasTwin(f *types.Func) bool {
	_, ok := p.target.FindExcluded(DeclaredName(f))
	return ok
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
