package gopkg

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"
)

// FirstLeadingTo returns the first object that node refers to which is a goal or leads to a goal.
// It returns nil if there is none.
//
// The objects are the package-level variables, constants, functions and methods of the table's
// package, in the order of their declarations, with the extra files of [Package.Check] last.
// One object leads to another by Go's rules for package initialization: its initializer or its
// body refers to the other object, directly or through more such objects.
// A method of a generic type stands for all its instances.
//
// Only revealed code is followed, so call [Package.RevealCycles] before [Package.Check].
func (c Checked) FirstLeadingTo(node ast.Node, isGoal func(types.Object) bool) types.Object {
	graph := newReferenceGraph(c.files, c.Info)
	candidates := graph.referencesIn(node)
	slices.SortFunc(candidates, func(a, b types.Object) int {
		return cmp.Compare(graph.definitions[a].order, graph.definitions[b].order)
	})

	// A search that fails has visited only objects that lead to no goal, so the next search
	// can skip them.
	visited := objectSet{}
	for _, candidate := range candidates {
		if graph.leadsTo(candidate, isGoal, visited) {
			return candidate
		}
	}
	return nil
}

// A referenceGraph says which package-level objects refer to which others.
type referenceGraph struct {
	info        *types.Info
	definitions map[types.Object]definition
}

// A definition is the code that belongs to a package-level variable, constant, function or method.
type definition struct {
	order int // among all the definitions of the package
	code  []ast.Node
}

func newReferenceGraph(files []*ast.File, info *types.Info) referenceGraph {
	graph := referenceGraph{info: info, definitions: map[types.Object]definition{}}
	for _, file := range files {
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				graph.define(decl.Name, []ast.Node{decl})
			case *ast.GenDecl:
				for _, spec := range specsOf(decl) {
					for i, name := range spec.written.Names {
						graph.define(name, spec.codeOf(i))
					}
				}
			}
		}
	}
	return graph
}

func (g referenceGraph) define(name *ast.Ident, code []ast.Node) {
	if obj := g.info.Defs[name]; obj != nil {
		g.definitions[obj] = definition{order: len(g.definitions), code: code}
	}
}

// referencesIn returns the defined objects that node refers to, each once.
func (g referenceGraph) referencesIn(node ast.Node) []types.Object {
	var objects []types.Object
	seen := objectSet{}
	for inner := range ast.Preorder(node) {
		id, ok := inner.(*ast.Ident)
		if !ok {
			continue
		}
		obj := g.info.Uses[id]
		if function, ok := obj.(*types.Func); ok {
			obj = function.Origin()
		}
		if _, isDefined := g.definitions[obj]; isDefined && !seen[obj] {
			seen[obj] = true
			objects = append(objects, obj)
		}
	}
	return objects
}

// An objectSet holds the objects that a search has visited.
type objectSet map[types.Object]bool

// leadsTo reports whether start is a goal or leads to a goal.
// It skips the visited objects, and adds to them.
func (g referenceGraph) leadsTo(start types.Object, isGoal func(types.Object) bool, visited objectSet) bool {
	queue := []types.Object{start}
	for len(queue) > 0 {
		obj := queue[0]
		queue = queue[1:]
		if visited[obj] {
			continue
		}
		visited[obj] = true

		if isGoal(obj) {
			return true
		}
		for _, node := range g.definitions[obj].code {
			queue = append(queue, g.referencesIn(node)...)
		}
	}
	return false
}
