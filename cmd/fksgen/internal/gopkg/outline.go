package gopkg

import (
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
)

// An outline is a declaration whose function bodies and literals have been emptied, which changes no type.
// The type checker then passes over a generated parser, unless a question about the table leads there.
// Hiding only saves time, so whoever asks a question must first reveal all the code that could change the answer.
type outline struct {
	mentions map[string]bool
	restore  []func()
}

func outlineOf(node ast.Node) *outline { return &outline{mentionsIn(node), hide(node)} }

// mentionsIn returns the identifiers in node. One that follows a dot is given with the dot.
func mentionsIn(node ast.Node) map[string]bool {
	mentions := map[string]bool{}
	var visit func(ast.Node) bool
	visit = func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			mentions[node.Name] = true
		case *ast.SelectorExpr:
			mentions["."+node.Sel.Name] = true
			ast.Inspect(node.X, visit)
			return false
		case *ast.ImportSpec:
			return false
		}
		return true
	}
	ast.Inspect(node, visit)
	return mentions
}

// hide empties the blocks and the literals in node, and returns the functions that fill them again.
func hide(node ast.Node) (restore []func()) {
	ast.Inspect(node, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.BlockStmt:
			statements := node.List
			node.List, restore = nil, append(restore, func() { node.List = statements })
		case *ast.CompositeLit:
			elements := node.Elts
			node.Elts, restore = neededElements(node), append(restore, func() { node.Elts = elements })
		}
		return true
	})
	return restore
}

// neededElements returns elements that give a literal the type that it has. Only the length of [...]T depends on them.
func neededElements(literal *ast.CompositeLit) []ast.Expr {
	if array, ok := literal.Type.(*ast.ArrayType); !ok || len(literal.Elts) == 0 {
		return nil
	} else if _, ok := array.Len.(*ast.Ellipsis); !ok {
		return nil
	}
	for _, element := range literal.Elts {
		if _, ok := element.(*ast.KeyValueExpr); ok {
			return literal.Elts
		}
	}
	last := len(literal.Elts) - 1
	return []ast.Expr{&ast.KeyValueExpr{Key: &ast.BasicLit{ValuePos: literal.Lbrace, Kind: token.INT, Value: strconv.Itoa(last)}, Value: literal.Elts[last]}}
}

// reveal makes the declaration whole again, and returns the number of nodes that changed.
func (o *outline) reveal() (changed int) {
	for _, restore := range o.restore {
		restore()
	}
	changed, o.restore = len(o.restore), nil
	return changed
}

// revealUsers reveals the declarations that mention one of the names.
func (c *contents) revealUsers(names map[string]bool) (changed int) {
	for _, d := range c.all {
		for name := range d.mentions {
			if names[name] {
				changed += d.reveal()
			}
		}
	}
	return changed
}

// revealObjects reveals the body of each function among the objects, and the users of each package-level variable.
// Any other variable is used only in the declaration that holds it. It returns the number of nodes that changed.
func revealObjects(files []*contents, objects []types.Object) (changed int) {
	functions := map[token.Pos]bool{}
	variables := map[string]bool{}
	for _, obj := range objects {
		switch obj := obj.(type) {
		case *types.Func:
			functions[obj.Pos()] = true
		case *types.Var:
			if obj.Kind() != types.PackageVar {
				continue
			}
			variables[obj.Name()] = true
			if !IsTarget(obj.Pkg()) {
				// One file has a dot import of the variable's package, but another may qualify the name.
				variables["."+obj.Name()] = true
			}
		}
	}

	for _, c := range files {
		changed += c.revealUsers(variables)
		for _, d := range c.all {
			if functions[d.pos] {
				changed += d.reveal()
			}
		}
	}
	return changed
}

// RevealCycles reveals the declarations that may lead from node to one of the names,
// so that [Package.Check] finds an initialization cycle through them.
func (p *Package) RevealCycles(node ast.Node, names ...string) {
	unreached, users := map[string][]declaration{}, map[string][]declaration{}
	for _, c := range p.files {
		for _, d := range c.all {
			unreached[d.mention] = append(unreached[d.mention], d)
		}
	}
	for todo := []map[string]bool{mentionsIn(node)}; len(todo) > 0; todo = todo[1:] {
		for name := range todo[0] {
			for _, d := range unreached[name] {
				for used := range d.mentions {
					users[used] = append(users[used], d)
				}
				todo = append(todo, d.mentions)
			}
			delete(unreached, name)
		}
	}
	for ; len(names) > 0; names = names[1:] {
		for _, d := range users[names[0]] {
			p.revealed, names = p.revealed+d.reveal(), append(names, d.mention)
		}
		delete(users, names[0])
	}
}
