package gopkg

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"
)

// A prover tries to prove that each use of a variable only reads it. It ignores the order of statements.
type prover struct {
	*types.Info
	root              types.Object
	key               *types.Var                          // the field of root's elements that holds the key, if one does
	idents            map[types.Object][]inspector.Cursor // where each object is declared and used
	skipped           map[string][]inspector.Cursor       // the identifiers that the type checker passed over because of an error
	seen, seenQuietly map[*types.Var]bool
	canFollow         func(*types.Func) bool
	report            func(inspector.Cursor, effect)
}

// notVariables are the places where an identifier without an object is not a use of a variable.
var notVariables = []edge.Kind{edge.SelectorExpr_Sel, edge.KeyValueExpr_Key, edge.File_Name, edge.AssignStmt_Lhs}

func newProver(info *types.Info, files []*contents) *prover {
	p := &prover{Info: info, idents: map[types.Object][]inspector.Cursor{}, skipped: map[string][]inspector.Cursor{},
		seen: map[*types.Var]bool{}, seenQuietly: map[*types.Var]bool{}}
	for c := range inspector.New(syntaxOf(files)).Root().Preorder((*ast.Ident)(nil)) {
		id := c.Node().(*ast.Ident)
		if obj := cmp.Or(info.Uses[id], info.Defs[id]); obj != nil {
			p.idents[obj] = append(p.idents[obj], c)
		} else if kind, _ := c.ParentEdge(); !slices.Contains(notVariables, kind) {
			p.skipped[id.Name] = append(p.skipped[id.Name], c)
		}
	}
	return p
}

func (p *prover) usesOf(obj types.Object) []inspector.Cursor {
	return slices.DeleteFunc(slices.Clone(p.idents[obj]), func(c inspector.Cursor) bool { return p.Uses[c.Node().(*ast.Ident)] == nil })
}

// A relation says what an expression has to do with the variable.
type relation struct {
	isPart bool   // it is the variable or a part of it, so assigning to it is a write
	shares bool   // its value refers to the variable's elements
	write  effect // mayWrite if it can also refer to something else
}

// prove reports the use of the expression at c, unless that use is known to be a read.
func (p *prover) prove(c inspector.Cursor, r relation) {
	parent, typ := c.Parent(), p.TypeOf(c.Node().(ast.Expr))
	element := relation{isPart: r.shares, write: r.write}
	if Underlies[*types.Array](typ) || Underlies[*types.Struct](typ) {
		element.isPart = r.isPart
	}
	if r.isPart && p.key != nil && Underlies[*types.Pointer](typ) {
		p.throughPointer().prove(c, relation{false, true, mayWrite})
	}
	switch kind, i := c.ParentEdge(); kind {
	case edge.AssignStmt_Lhs, edge.IncDecStmt_X, edge.RangeStmt_Key, edge.RangeStmt_Value:
		if r.isPart {
			p.report(c, r.write)
		}
	case edge.ParenExpr_X:
		p.prove(parent, r)
	case edge.IndexExpr_X:
		p.prove(parent, element)
	case edge.SliceExpr_X:
		p.prove(parent, relation{false, element.isPart, r.write})
	case edge.StarExpr_X:
		to := p.TypeOf(parent.Node().(ast.Expr))
		_, isGeneric := types.Unalias(to).(*types.TypeParam)
		element.shares = r.shares && (to == nil || isGeneric || Underlies[*types.Map](to) || Underlies[*types.Slice](to))
		p.prove(parent, element)
	case edge.SelectorExpr_X:
		p.proveSelection(c, r, element)
	default:
		if unary, ok := parent.Node().(*ast.UnaryExpr); ok && unary.Op == token.AND && r.isPart {
			p.prove(parent, relation{false, true, r.write})
		} else if r.shares {
			p.proveValue(c, kind, i, r.write)
		}
	}
}

// throughPointer returns a prover for an element that points to its key. Programs
// pass such pointers around freely, so it reports only an assignment to the key.
func (p *prover) throughPointer() *prover {
	quiet := *p
	quiet.seen, quiet.report = p.seenQuietly, func(c inspector.Cursor, e effect) {
		if e >= mayWrite {
			p.report(c, e)
		}
	}
	return &quiet
}

// avoidsKey reports whether s selects another field than the key, or a method of one.
func (p *prover) avoidsKey(s *types.Selection) bool {
	obj, path, _ := types.LookupFieldOrMethod(s.Recv(), true, p.key.Pkg(), p.key.Name())
	n := len(s.Index())
	if s.Kind() != types.FieldVal {
		n--
	}
	n = min(n, len(path))
	return obj != nil && obj.Pos() == p.key.Pos() && !slices.Equal(path[:n], s.Index()[:n])
}

func (p *prover) proveSelection(c inspector.Cursor, r, field relation) {
	selection := p.Selections[c.Parent().Node().(*ast.SelectorExpr)]
	if selection != nil && p.key != nil && p.avoidsKey(selection) {
		return
	} else if selection != nil && selection.Kind() == types.FieldVal {
		if selection.Indirect() && !r.shares {
			// The field is behind a pointer that the variable holds.
			field.isPart, field.write = r.isPart && p.key != nil && !Underlies[*types.Pointer](selection.Recv()), mayWrite
		}
		p.prove(c.Parent(), field)
	} else if r.shares || r.isPart && (selection == nil || takesAddress(selection)) {
		call, _ := c.Parent().Parent().Node().(*ast.CallExpr)
		if call == nil || call.Fun != c.Parent().Node() || p.signatureOf(call) == nil {
			p.report(c, unproven)
		} else {
			p.follow(p.signatureOf(call).Recv(), r.write)
		}
	}
}

func takesAddress(method *types.Selection) bool {
	return Underlies[*types.Pointer](method.Obj().(*types.Func).Signature().Recv().Type()) && !method.Indirect()
}

// proveValue handles a value that refers to the elements. Only the uses listed here can be reads.
func (p *prover) proveValue(c inspector.Cursor, kind edge.Kind, i int, write effect) {
	switch parent := c.Parent().Node(); kind {
	case edge.BinaryExpr_X, edge.BinaryExpr_Y:
	case edge.RangeStmt_X:
		if value := parent.(*ast.RangeStmt).Value; value != nil && p.key != nil && Underlies[*types.Pointer](p.TypeOf(value)) {
			p.throughPointer().proveAssignment(c, value, mayWrite)
		}
	case edge.AssignStmt_Rhs:
		p.proveAssignment(c, parent.(*ast.AssignStmt).Lhs[min(i, len(parent.(*ast.AssignStmt).Lhs)-1)], write)
	case edge.ValueSpec_Values:
		p.proveAssignment(c, parent.(*ast.ValueSpec).Names[min(i, len(parent.(*ast.ValueSpec).Names)-1)], write)
	case edge.CallExpr_Args:
		call := parent.(*ast.CallExpr)
		if fun, f := p.Types[call.Fun], p.signatureOf(call); fun.IsType() {
			p.prove(c.Parent(), relation{false, !Underlies[*types.Basic](fun.Type), write})
		} else if f != nil && i < f.Params().Len() && (i < f.Params().Len()-1 || f.Variadic() == call.Ellipsis.IsValid()) {
			p.follow(f.Params().At(i), write)
		} else if e := effectOnArgument(p.Info, call, i); e != reads {
			p.report(c, min(e, write))
		}
	default:
		p.report(c, unproven)
	}
}

func (p *prover) proveAssignment(c inspector.Cursor, to ast.Expr, write effect) {
	id, _ := to.(*ast.Ident)
	v, ok := p.ObjectOf(id).(*types.Var)
	// A result leaves its function, and a package-level variable may be used in other builds and packages.
	if types.ExprString(to) != "_" && (!ok || v.Kind() == types.ResultVar || v.Kind() == types.PackageVar) {
		p.report(c, unproven)
	}
	if ok && types.Object(v) != p.root {
		p.follow(v, write)
	}
}

// follow proves the uses of a variable whose value refers to the elements.
func (p *prover) follow(v *types.Var, write effect) {
	if p.seen[v] {
		return
	}
	if p.seen[v] = true; p.isReassigned(v) {
		write = mayWrite
	}
	for _, c := range p.usesOf(v) {
		p.prove(c, relation{false, true, write})
	}
}

func (p *prover) isReassigned(v types.Object) bool {
	return slices.ContainsFunc(p.usesOf(v), func(c inspector.Cursor) bool {
		kind, _ := c.ParentEdge()
		return kind == edge.AssignStmt_Lhs || kind == edge.RangeStmt_Value || kind == edge.UnaryExpr_X
	})
}

// signatureOf returns the signature of the function that is called, or nil unless its code is known.
func (p *prover) signatureOf(call *ast.CallExpr) *types.Signature {
	fun, callee := ast.Unparen(call.Fun), typeutil.Callee(p.Info, call)
	if selector, ok := fun.(*ast.SelectorExpr); ok && p.Types[selector.X].IsType() {
		return nil // the receiver is among the arguments
	}
	for _, c := range p.idents[callee] {
		if f, ok := c.Parent().Node().(*ast.FuncDecl); ok && f.Body != nil && p.canFollow(callee.(*types.Func)) {
			return callee.(*types.Func).Signature()
		} else if a, ok := c.Parent().Node().(*ast.AssignStmt); ok && a.Lhs[0].Pos() == callee.Pos() && !p.isReassigned(callee) {
			fun = a.Rhs[0]
		}
	}
	if literal, ok := fun.(*ast.FuncLit); ok && p.TypeOf(literal) != nil {
		return p.TypeOf(literal).(*types.Signature)
	}
	return nil
}

// Underlies reports whether the underlying type of typ, which may be nil, is a T.
func Underlies[T types.Type](typ types.Type) (ok bool) {
	if typ != nil {
		_, ok = typ.Underlying().(T)
	}
	return ok
}
