package main

import (
	"go/ast"
	"go/token"
)

// walk resolves the names in node, by Go's rules of scope.
func (r *resolver) walk(node ast.Node) {
	switch n := node.(type) {
	case nil, *ast.ImportSpec, *ast.BranchStmt:
		// The names in these nodes are packages and labels, which need no resolving.
	case *ast.Ident:
		r.use(n)
	case *ast.SelectorExpr:
		r.useSelector(n)
	case *ast.LabeledStmt:
		r.walk(n.Stmt)
	case *ast.Field:
		r.walk(n.Type)
	case *ast.KeyValueExpr:
		// A lone name before the colon may be a field, which only types can tell.
		if _, lone := n.Key.(*ast.Ident); !lone {
			r.walk(n.Key)
		}
		r.walk(n.Value)

	case *ast.ValueSpec:
		r.walk(n.Type)
		r.walkAll(n.Values)
		declare(r, n.Names...)
	case *ast.AssignStmt:
		r.walkAll(n.Rhs)
		r.assign(n.Tok, n.Lhs...)
	case *ast.TypeSpec:
		declare(r, n.Name)
		r.openScope()
		defer r.closeScope()
		r.declareFields(n.TypeParams)
		r.walkChildren(n)
	case *ast.RangeStmt:
		r.walk(n.X)
		r.openScope()
		defer r.closeScope()
		r.assign(n.Tok, n.Key, n.Value)
		r.walk(n.Body)
	case *ast.FuncDecl:
		r.walkFunc(n.Recv, n.Type, n.Body)
	case *ast.FuncLit:
		r.walkFunc(nil, n.Type, n.Body)
	case *ast.BlockStmt, *ast.IfStmt, *ast.ForStmt,
		*ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.CaseClause, *ast.CommClause:
		r.openScope()
		defer r.closeScope()
		r.walkChildren(n)
	default:
		r.walkChildren(n)
	}
}

func (r *resolver) walkAll(exprs []ast.Expr) {
	for _, expr := range exprs {
		r.walk(expr)
	}
}

// walkChildren walks the nodes directly below parent.
func (r *resolver) walkChildren(parent ast.Node) {
	ast.Inspect(parent, func(n ast.Node) bool {
		if n == parent {
			return true
		}
		r.walk(n)
		return false
	})
}

// walkFunc puts type parameters in scope for the signature, and parameters only for the body.
func (r *resolver) walkFunc(receiver *ast.FieldList, signature *ast.FuncType, body *ast.BlockStmt) {
	r.openScope()
	defer r.closeScope()

	r.declareFields(signature.TypeParams)
	if receiver != nil {
		r.declareReceiverTypeParams(receiver)
		r.walk(receiver)
	}
	r.walk(signature)

	r.declareFields(receiver, signature.Params, signature.Results)
	if body != nil {
		r.walk(body)
	}
}

// declareReceiverTypeParams declares K and V for a receiver such as (m *Map[K, V]).
func (r *resolver) declareReceiverTypeParams(receiver *ast.FieldList) {
	for n := range ast.Preorder(receiver) {
		switch generic := n.(type) {
		case *ast.IndexExpr:
			declare(r, generic.Index)
		case *ast.IndexListExpr:
			declare(r, generic.Indices...)
		}
	}
}

func (r *resolver) openScope() {
	r.scopes = append(r.scopes, map[string]Kind{})
}

func (r *resolver) closeScope() {
	r.scopes = r.scopes[:len(r.scopes)-1]
}

// assign declares the targets of :=, and resolves the targets of any other assignment.
func (r *resolver) assign(op token.Token, targets ...ast.Expr) {
	if op == token.DEFINE {
		declare(r, targets...)
	} else {
		r.walkAll(targets)
	}
}

// declare adds names to the innermost scope, where they hide those of outer scopes. It records each
// name as a Var, because nothing asks for the kind of a local name.
func declare[E ast.Expr](r *resolver, names ...E) {
	innermost := r.scopes[len(r.scopes)-1]
	for _, name := range names {
		if id, ok := ast.Expr(name).(*ast.Ident); ok {
			innermost[id.Name] = Var
		}
	}
}

// declareFields declares the names in lists of parameters. A list may be nil.
func (r *resolver) declareFields(lists ...*ast.FieldList) {
	for _, list := range lists {
		if list == nil {
			continue
		}
		for _, field := range list.List {
			declare(r, field.Names...)
		}
	}
}
