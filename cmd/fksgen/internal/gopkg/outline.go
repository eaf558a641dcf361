package gopkg

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
)

// An outline is a declaration whose function bodies and literals have been emptied, which changes
// no type. The type checker then passes over large code, such as a generated parser, unless a
// question about the table leads there.
//
// Hiding only saves time, so whoever asks a question must first reveal all the code that could
// change the answer.
type outline struct {
	mentions map[string]bool // includes the identifiers in the hidden code
	restore  []func()        // each function fills one emptied node again
}

// outlineOf hides the code in node, and returns the outline that can reveal it.
func outlineOf(node ast.Node) *outline {
	mentions := mentionsIn(node)
	restore := hide(node)
	return &outline{mentions: mentions, restore: restore}
}

// mentionsIn returns the identifiers in node. A selected name keeps its dot, so that x.Len
// mentions "x" and ".Len".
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
			node.List = nil
			restore = append(restore, func() { node.List = statements })
		case *ast.CompositeLit:
			elements := node.Elts
			node.Elts = neededElements(node)
			restore = append(restore, func() { node.Elts = elements })
		}
		return true
	})
	return restore
}

// neededElements returns as few elements as will keep the type of a literal.
// Only the length of [...]T depends on the elements.
func neededElements(literal *ast.CompositeLit) []ast.Expr {
	if len(literal.Elts) == 0 || !hasInferredLength(literal) {
		return nil
	}
	if slices.ContainsFunc(literal.Elts, isKeyValue) {
		return literal.Elts
	}

	// [...]T{a, b, c} has the same length as [...]T{2: c}.
	last := len(literal.Elts) - 1
	index := &ast.BasicLit{ValuePos: literal.Lbrace, Kind: token.INT, Value: strconv.Itoa(last)}
	return []ast.Expr{&ast.KeyValueExpr{Key: index, Value: literal.Elts[last]}}
}

// hasInferredLength reports whether the type of a literal is written as [...]T.
func hasInferredLength(literal *ast.CompositeLit) bool {
	array, ok := literal.Type.(*ast.ArrayType)
	if !ok {
		return false
	}
	_, ok = array.Len.(*ast.Ellipsis)
	return ok
}

func isKeyValue(element ast.Expr) bool {
	_, ok := element.(*ast.KeyValueExpr)
	return ok
}

// reveal makes the declaration whole again, and returns the number of nodes that changed.
func (o *outline) reveal() int {
	for _, restore := range o.restore {
		restore()
	}
	changed := len(o.restore)
	o.restore = nil
	return changed
}

// revealUsers reveals the declarations that mention any of the names.
// It returns the number of nodes that changed.
func (c *contents) revealUsers(names map[string]bool) int {
	changed := 0
	for _, decl := range c.declarations {
		for name := range decl.outline.mentions {
			if names[name] {
				changed += decl.outline.reveal()
			}
		}
	}
	return changed
}

// RevealCycles reveals the declarations that may lead from node to any of the names,
// so that [Package.Check] finds an initialization cycle through them.
func (p *Package) RevealCycles(node ast.Node, names ...string) {
	users := map[string][]declaration{}
	for _, decl := range p.reachableFrom(node) {
		for name := range decl.outline.mentions {
			users[name] = append(users[name], decl)
		}
	}

	// Walk back from the names towards node.
	queue := slices.Clone(names)
	for len(queue) > 0 {
		name := queue[0]
		queue = queue[1:]
		for _, decl := range users[name] {
			p.revealed += decl.outline.reveal()
			queue = append(queue, decl.mention)
		}
		delete(users, name)
	}
}

// reachableFrom returns the declarations that node mentions, directly or through other declarations.
func (p *Package) reachableFrom(node ast.Node) []declaration {
	unreached := map[string][]declaration{}
	for _, c := range p.files {
		for _, decl := range c.declarations {
			unreached[decl.mention] = append(unreached[decl.mention], decl)
		}
	}

	var reached []declaration
	reach := func(mentions map[string]bool) {
		for name := range mentions {
			reached = append(reached, unreached[name]...)
			delete(unreached, name)
		}
	}
	reach(mentionsIn(node))
	for i := 0; i < len(reached); i++ {
		reach(reached[i].outline.mentions)
	}
	return reached
}
