package varuse

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
)

// An effect is what a use does to the variable. Each effect is worse than the one before it.
type effect int

const (
	reads    effect = iota
	unproven        // the value goes where the proof cannot follow
	mayWrite        // the use changes something that may belong to the variable
	writes
)

// A relation says what an expression has to do with the variable. For a slice s:
//
//	expression   isPart   shares
//	s            true     true
//	s[0]         true     false
//	s[1:]        false    true
//	&s[0]        false    true
type relation struct {
	isPart bool // the expression is the variable or a part of it, so assigning to it is a write
	shares bool // the expression's value refers to the variable's elements
	// onWrite is the effect of a change that is made through the expression. It is writes, or
	// mayWrite if the expression can also refer to something other than the variable.
	onWrite effect
}

// alias returns the relation of a value that refers to the variable's elements.
func alias(onWrite effect) relation {
	return relation{shares: true, onWrite: onWrite}
}

// element returns the relation of x[i], x.f or *x, where x has the relation r and the type typ.
func (r relation) element(typ types.Type) relation {
	// An array or a struct holds its elements. Any other value only refers to them.
	if gopkg.HasUnderlying[*types.Array](typ) || gopkg.HasUnderlying[*types.Struct](typ) {
		return relation{isPart: r.isPart, onWrite: r.onWrite}
	}
	return relation{isPart: r.shares, onWrite: r.onWrite}
}

// A prover tries to prove that each use of a variable only reads it.
// It ignores the order of statements.
type prover struct {
	index *index
	root  types.Object // the variable, if its own uses must not be followed a second time
	key   *types.Var   // the field of the variable's elements that holds the key, or nil
	// canFollow reports whether the proof may rely on the body of a function.
	canFollow func(*types.Func) bool
	// lenient makes the prover overlook unproven uses. See [prover.forElementPointer].
	lenient bool

	proof *proof
}

// A proof holds what a prover has found.
type proof struct {
	findings []finding      // in the order that they were found
	followed []types.Object // the functions and variables that the value was followed into
	visited  map[visit]bool
}

// A finding is a use that is not known to be a read.
type finding struct {
	use    inspector.Cursor
	effect effect
}

// A visit records that the uses of a variable have been proved, leniently or not.
type visit struct {
	variable *types.Var
	lenient  bool
}

func newProof() *proof {
	return &proof{visited: map[visit]bool{}}
}

// report records the effect of a use, unless the use is harmless.
func (p prover) report(use inspector.Cursor, e effect) {
	if e == reads || e == unproven && p.lenient {
		return
	}
	p.proof.findings = append(p.proof.findings, finding{use: use, effect: e})
}

// isElementPointer reports whether a part of the variable that has the type typ may point to a key,
// as an element of []*Command points to its field Name.
func (p prover) isElementPointer(typ types.Type) bool {
	return p.key != nil && gopkg.HasUnderlying[*types.Pointer](typ)
}

// forElementPointer returns the prover for an element that points to its key. Programs pass such
// pointers around freely, so that prover reports only an assignment to the key.
func (p prover) forElementPointer() prover {
	p.lenient = true
	return p
}

// prove reports the use of the expression at c, unless that use is known to be a read.
// If the expression around c also has to do with the variable, the proof goes on there.
func (p prover) prove(c inspector.Cursor, r relation) {
	typ := p.index.typeOf(c)
	if r.isPart && p.isElementPointer(typ) {
		p.forElementPointer().prove(c, alias(mayWrite))
	}

	parent := c.Parent()
	element := r.element(typ)
	switch kind, _ := c.ParentEdge(); kind {
	case edge.AssignStmt_Lhs, edge.IncDecStmt_X, edge.RangeStmt_Key, edge.RangeStmt_Value:
		if r.isPart {
			p.report(c, r.onWrite)
		}
	case edge.ParenExpr_X:
		p.prove(parent, r)
	case edge.IndexExpr_X:
		p.prove(parent, element)
	case edge.SliceExpr_X:
		p.prove(parent, relation{shares: element.isPart, onWrite: r.onWrite})
	case edge.StarExpr_X:
		element.shares = r.shares && mayBeMapOrSlice(p.index.typeOf(parent))
		p.prove(parent, element)
	case edge.SelectorExpr_X:
		p.proveSelector(c, r)
	default:
		if r.isPart && isAddress(parent.Node()) {
			p.prove(parent, alias(r.onWrite))
		} else if r.shares {
			p.proveAlias(c, r.onWrite)
		}
	}
}

// mayBeMapOrSlice reports whether typ is a map, a slice, a type parameter or unknown.
func mayBeMapOrSlice(typ types.Type) bool {
	_, isTypeParam := types.Unalias(typ).(*types.TypeParam)
	return typ == nil || isTypeParam || gopkg.HasUnderlying[*types.Map](typ) || gopkg.HasUnderlying[*types.Slice](typ)
}

// isAddress reports whether node has the form &x.
func isAddress(node ast.Node) bool {
	unary, ok := node.(*ast.UnaryExpr)
	return ok && unary.Op == token.AND
}

// proveSelector proves the use of x in x.f or x.Method, where x is the expression at c.
func (p prover) proveSelector(c inspector.Cursor, r relation) {
	selection := p.index.info.Selections[c.Parent().Node().(*ast.SelectorExpr)]
	if selection == nil {
		// An error hides what is selected, so it may be a method that changes its receiver.
		if r.shares || r.isPart {
			p.proveReceiver(c, r.onWrite)
		}
		return
	}

	if p.avoidsKey(selection) {
		return
	}
	if selection.Kind() == types.FieldVal {
		p.proveField(c, r, selection)
	} else if r.shares || r.isPart && takesAddress(selection) {
		p.proveReceiver(c, r.onWrite)
	}
}

// avoidsKey reports whether the elements have a key field, and s selects another field or a method
// of another field.
func (p prover) avoidsKey(s *types.Selection) bool {
	if p.key == nil {
		return false
	}
	key, keyPath, _ := types.LookupFieldOrMethod(s.Recv(), true, p.key.Pkg(), p.key.Name())
	if key == nil || key.Pos() != p.key.Pos() {
		return false
	}

	fieldPath := s.Index()
	if s.Kind() != types.FieldVal {
		fieldPath = fieldPath[:len(fieldPath)-1] // the last index stands for the method
	}
	// If one path starts with the other, the selected field is the key, holds it, or is part of it.
	n := min(len(fieldPath), len(keyPath))
	return !slices.Equal(fieldPath[:n], keyPath[:n])
}

// proveField proves the use of x in x.f, where x is the expression at c.
func (p prover) proveField(c inspector.Cursor, r relation, selection *types.Selection) {
	field := r.element(p.index.typeOf(c))
	if selection.Indirect() && !r.shares {
		// The field is behind a pointer that the variable holds, so only a key matters.
		// If x itself is that pointer, then prove has dealt with it already.
		viaEmbeddedPointer := !gopkg.HasUnderlying[*types.Pointer](selection.Recv())
		field = relation{isPart: r.isPart && p.key != nil && viaEmbeddedPointer, onWrite: mayWrite}
	}
	p.prove(c.Parent(), field)
}

// takesAddress reports whether x.Method is short for (&x).Method.
func takesAddress(method *types.Selection) bool {
	receiver := method.Obj().(*types.Func).Signature().Recv()
	return gopkg.HasUnderlying[*types.Pointer](receiver.Type()) && !method.Indirect()
}

// proveReceiver follows the expression at c into the method that is called on it.
func (p prover) proveReceiver(c inspector.Cursor, onWrite effect) {
	selector := c.Parent()
	call, ok := selector.Parent().Node().(*ast.CallExpr)
	if !ok || call.Fun != selector.Node() {
		p.report(c, unproven)
		return
	}

	signature := p.followCall(call)
	if signature == nil {
		p.report(c, unproven)
		return
	}
	p.followVariable(signature.Recv(), onWrite)
}

// proveAlias proves the use of a value that refers to the variable's elements.
// Only the uses that are listed here can be reads.
func (p prover) proveAlias(c inspector.Cursor, onWrite effect) {
	parent := c.Parent().Node()
	switch kind, i := c.ParentEdge(); kind {
	case edge.BinaryExpr_X, edge.BinaryExpr_Y:
		// A comparison is a read.
	case edge.RangeStmt_X:
		element := parent.(*ast.RangeStmt).Value
		if element != nil && p.isElementPointer(p.index.info.TypeOf(element)) {
			p.forElementPointer().proveAssignment(c, element, mayWrite)
		}
	case edge.AssignStmt_Rhs:
		p.proveAssignment(c, atOrLast(parent.(*ast.AssignStmt).Lhs, i), onWrite)
	case edge.ValueSpec_Values:
		p.proveAssignment(c, atOrLast(parent.(*ast.ValueSpec).Names, i), onWrite)
	case edge.CallExpr_Args:
		p.proveArgument(c, parent.(*ast.CallExpr), i, onWrite)
	default:
		p.report(c, unproven)
	}
}

// atOrLast returns list[i], or the last element if code that does not compile has too few of them.
func atOrLast[E any](list []E, i int) E {
	return list[min(i, len(list)-1)]
}

// proveArgument proves the use of the alias at c, which is argument i of a call or a conversion.
func (p prover) proveArgument(c inspector.Cursor, call *ast.CallExpr, i int, onWrite effect) {
	if fun := p.index.info.Types[call.Fun]; fun.IsType() {
		makesCopy := gopkg.HasUnderlying[*types.Basic](fun.Type) // as string(bytes) does
		p.prove(c.Parent(), relation{shares: !makesCopy, onWrite: onWrite})
		return
	}

	if param := parameterFor(p.followCall(call), call, i); param != nil {
		p.followVariable(param, onWrite)
		return
	}
	p.report(c, min(effectOnArgument(p.index.info, call, i), onWrite))
}

// parameterFor returns the parameter whose value is argument i of a call. It returns nil if the
// signature is nil, or if the argument only becomes an element of a variadic parameter.
func parameterFor(signature *types.Signature, call *ast.CallExpr, i int) *types.Var {
	if signature == nil {
		return nil
	}
	last := signature.Params().Len() - 1
	if i > last || i == last && signature.Variadic() != call.Ellipsis.IsValid() {
		return nil
	}
	return signature.Params().At(i)
}

// proveAssignment proves the use of the alias at c, which is assigned to the expression left.
func (p prover) proveAssignment(c inspector.Cursor, left ast.Expr, onWrite effect) {
	id, ok := left.(*ast.Ident)
	if !ok {
		p.report(c, unproven)
		return
	}
	if id.Name == "_" {
		return
	}
	v, ok := p.index.info.ObjectOf(id).(*types.Var)
	if !ok {
		p.report(c, unproven)
		return
	}

	// A result leaves its function, and other builds and packages may use a package-level variable.
	if v.Kind() == types.ResultVar || v.Kind() == types.PackageVar {
		p.report(c, unproven)
	}
	if v != p.root {
		p.followVariable(v, onWrite)
	}
}

// followVariable proves the uses of v, which has been given an alias of the variable.
func (p prover) followVariable(v *types.Var, onWrite effect) {
	this := visit{variable: v, lenient: p.lenient}
	if p.proof.visited[this] {
		return
	}
	p.proof.visited[this] = true
	p.proof.followed = append(p.proof.followed, v)

	if p.index.isReassigned(v) {
		onWrite = mayWrite
	}
	for _, use := range p.index.usesOf(v) {
		p.prove(use, alias(onWrite))
	}
}

// followCall returns the signature of the function that a call runs, and records that the proof
// needs the function's body. It returns nil if the body is not known.
func (p prover) followCall(call *ast.CallExpr) *types.Signature {
	info := p.index.info
	fun := ast.Unparen(call.Fun)
	if selector, ok := fun.(*ast.SelectorExpr); ok && info.Types[selector.X].IsType() {
		return nil // in T.Method(x), the arguments do not line up with the parameters
	}

	switch callee := typeutil.Callee(info, call).(type) {
	case *types.Func:
		if !p.index.hasBody(callee) || !p.canFollow(callee) {
			return nil
		}
		p.proof.followed = append(p.proof.followed, callee)
		return callee.Signature()
	case *types.Var:
		fun = p.index.onlyValueOf(callee)
	}

	literal, ok := fun.(*ast.FuncLit)
	if !ok {
		return nil
	}
	signature, _ := info.TypeOf(literal).(*types.Signature)
	return signature
}
