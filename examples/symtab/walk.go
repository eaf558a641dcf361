package main

import (
	"go/ast"
	"go/token"
)

// walk resolves the names in node, by Go's rules of scope.
func (r *resolver) walk(node ast.Node) {
	switch n := node.(type) {
	case nil, *ast.ImportSpec, *ast.BranchStmt:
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
		walkAll(r, n.Values)
		declare(r, n.Names...)
	case *ast.AssignStmt:
		walkAll(r, n.Rhs)
		r.assign(n.Tok, n.Lhs...)
	case *ast.TypeSpec:
		declare(r, n.Name)
		defer r.open()()
		r.declareFields(n.TypeParams)
		r.walkChildren(n)
	case *ast.RangeStmt:
		r.walk(n.X)
		defer r.open()()
		r.assign(n.Tok, n.Key, n.Value)
		r.walk(n.Body)
	case *ast.FuncDecl:
		r.walkFunc(n.Recv, n.Type, n.Body)
	case *ast.FuncLit:
		r.walkFunc(nil, n.Type, n.Body)
	case *ast.BlockStmt, *ast.IfStmt, *ast.ForStmt, *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.CaseClause, *ast.CommClause:
		defer r.open()()
		r.walkChildren(n)
	default:
		r.walkChildren(n)
	}
}

func walkAll(r *resolver, exprs []ast.Expr) {
	for _, expr := range exprs {
		r.walk(expr)
	}
}

func (r *resolver) walkChildren(parent ast.Node) {
	ast.Inspect(parent, func(n ast.Node) bool {
		if n != parent {
			r.walk(n)
		}
		return n == parent
	})
}

// walkFunc puts type parameters in scope for the signature, and parameters only for the body.
func (r *resolver) walkFunc(receiver *ast.FieldList, signature *ast.FuncType, body *ast.BlockStmt) {
	defer r.open()()
	r.declareFields(signature.TypeParams)
	if receiver != nil {
		for n := range ast.Preorder(receiver) {
			switch generic := n.(type) {
			case *ast.IndexExpr:
				declare(r, generic.Index)
			case *ast.IndexListExpr:
				declare(r, generic.Indices...)
			}
		}
		r.walk(receiver)
	}
	r.walk(signature)
	r.declareFields(receiver, signature.Params, signature.Results)
	if body != nil {
		r.walk(body)
	}
}

// open starts a scope, and returns the function that ends it.
func (r *resolver) open() func() {
	r.scopes = append(r.scopes, map[string]Kind{})
	return func() { r.scopes = r.scopes[:len(r.scopes)-1] }
}

func (r *resolver) assign(op token.Token, targets ...ast.Expr) {
	if op == token.DEFINE {
		declare(r, targets...)
	} else {
		walkAll(r, targets)
	}
}

// declare hides the names of outer scopes. The kind of a local name is never asked for.
func declare[E ast.Expr](r *resolver, names ...E) {
	for _, name := range names {
		if id, ok := ast.Expr(name).(*ast.Ident); ok {
			r.scopes[len(r.scopes)-1][id.Name] = Var
		}
	}
}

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
