package varuse

import (
	"go/ast"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// earlierRead returns the first of a variable's mentions that reads the variable before a write,
// in the same function or at start-up. It returns nil if there is none.
// A mention inside one of the findings is not a read.
func earlierRead(write inspector.Cursor, mentions []inspector.Cursor, findings []finding) ast.Node {
	notReads := map[inspector.Cursor]bool{}
	for _, found := range findings {
		notReads[found.use] = true
	}

	for _, mention := range mentions {
		if runsBefore(mention, write) && !isInsideAny(mention, notReads) && !isAssignedValue(mention) {
			return mention.Node()
		}
	}
	return nil
}

// runsBefore reports whether a comes before b, either in one function or in code that runs at start-up.
func runsBefore(a, b inspector.Cursor) bool {
	if a.Node().Pos() >= b.Node().Pos() {
		return false
	}
	functionOfA := enclosingFunction(a)
	functionOfB := enclosingFunction(b)
	return functionOfA == functionOfB || runsAtStartUp(functionOfA) && runsAtStartUp(functionOfB)
}

// isInsideAny reports whether c, or a node around it, is in the set.
func isInsideAny(c inspector.Cursor, set map[inspector.Cursor]bool) bool {
	for outer := range c.Enclosing() {
		if set[outer] {
			return true
		}
	}
	return false
}

// isAssignedValue reports whether c is only given another name, as m is in alias := m.
func isAssignedValue(c inspector.Cursor) bool {
	kind, _ := c.ParentEdge()
	return kind == edge.AssignStmt_Rhs || kind == edge.ValueSpec_Values
}

// enclosingFunction returns the function declaration around c, or nil.
func enclosingFunction(c inspector.Cursor) *ast.FuncDecl {
	for outer := range c.Enclosing((*ast.FuncDecl)(nil)) {
		return outer.Node().(*ast.FuncDecl)
	}
	return nil
}

// runsAtStartUp reports whether f is an init function, or is nil, as it is for an initializer.
func runsAtStartUp(f *ast.FuncDecl) bool {
	return f == nil || f.Name.Name == "init" && f.Recv == nil
}
