package varuse

import (
	"cmp"
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// An index says where the identifiers of some type-checked files are.
type index struct {
	info *types.Info
	// idents holds the identifiers that declare or use each object.
	idents map[types.Object][]inspector.Cursor
	// unresolved holds, by name, the identifiers that the type checker passed over because of an
	// error, and that may be uses of a variable.
	unresolved map[string][]inspector.Cursor
}

func newIndex(info *types.Info, files []*ast.File) *index {
	x := &index{
		info:       info,
		idents:     map[types.Object][]inspector.Cursor{},
		unresolved: map[string][]inspector.Cursor{},
	}
	for c := range inspector.New(files).Root().Preorder((*ast.Ident)(nil)) {
		id := c.Node().(*ast.Ident)
		if obj := cmp.Or(info.Uses[id], info.Defs[id]); obj != nil {
			x.idents[obj] = append(x.idents[obj], c)
		} else if mayUseVariable(c) {
			x.unresolved[id.Name] = append(x.unresolved[id.Name], c)
		}
	}
	return x
}

// mayUseVariable reports whether an identifier that has no object may be a use of a variable.
func mayUseVariable(id inspector.Cursor) bool {
	switch kind, _ := id.ParentEdge(); kind {
	case edge.SelectorExpr_Sel, edge.KeyValueExpr_Key, edge.File_Name, edge.AssignStmt_Lhs:
		return false
	}
	return true
}

// typeOf returns the type of the expression at c, or nil if an error has left it unknown.
func (x *index) typeOf(c inspector.Cursor) types.Type {
	return x.info.TypeOf(c.Node().(ast.Expr))
}

// usesOf returns the identifiers that use obj, without the identifier that declares it.
func (x *index) usesOf(obj types.Object) []inspector.Cursor {
	var uses []inspector.Cursor
	for _, c := range x.idents[obj] {
		if x.info.Uses[c.Node().(*ast.Ident)] != nil {
			uses = append(uses, c)
		}
	}
	return uses
}

// isReassigned reports whether v may get another value after its declaration, as in v = x or &v.
func (x *index) isReassigned(v *types.Var) bool {
	for _, use := range x.usesOf(v) {
		switch kind, _ := use.ParentEdge(); kind {
		case edge.AssignStmt_Lhs, edge.RangeStmt_Value, edge.UnaryExpr_X:
			return true
		}
	}
	return false
}

// hasBody reports whether the files declare f with a body.
func (x *index) hasBody(f *types.Func) bool {
	for _, c := range x.idents[f] {
		if decl, ok := c.Parent().Node().(*ast.FuncDecl); ok && decl.Body != nil {
			return true
		}
	}
	return false
}

// onlyValueOf returns x if v is declared by v := x and never gets another value. Otherwise it
// returns nil.
func (x *index) onlyValueOf(v *types.Var) ast.Expr {
	for _, c := range x.idents[v] {
		assignment, ok := c.Parent().Node().(*ast.AssignStmt)
		if ok && assignment.Lhs[0].Pos() == v.Pos() && !x.isReassigned(v) {
			return assignment.Rhs[0]
		}
	}
	return nil
}
