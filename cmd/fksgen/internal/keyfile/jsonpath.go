package keyfile

import (
	"slices"
	"strings"
)

// A pathWalk follows -json-path to the rows.
type pathWalk struct {
	*jsonScanner
	visit  func(top byte, member node) error
	found  bool
	passed []string // the first few names that were not on the path
}

// follow reads the value that n starts, and visits the rows that path leads to.
func (w *pathWalk) follow(n node, path string, depth int) error {
	switch {
	case n.kind == 'n':
		return nil
	case !n.opens():
		return w.at(n.line).Errorf("-json-path %s reaches a single value here; end it at the array or object that holds the rows", w.JSONPath)
	case path == "":
		w.found = true
		return w.members(n.kind, depth, func(member node) error { return w.visit(n.kind, member) })
	}
	return w.each(n.kind, depth, func(child node) error {
		if n.kind == '[' {
			return w.follow(child, path, depth+1)
		}
		// A name may have dots of its own.
		if rest, ok := strings.CutPrefix(path+".", child.name+"."); ok {
			return w.follow(child, strings.TrimSuffix(rest, "."), depth+1)
		}
		if len(w.passed) <= maxNamesShown && !slices.Contains(w.passed, child.name) {
			w.passed = append(w.passed, child.name)
		}
		return w.skip(child, depth+1)
	})
}

// holdsRecords reports whether n is an array of objects.
func (n node) holdsRecords() bool {
	return n.kind == '[' && len(n.children) > 0 && n.children[0].kind == '{'
}

// pathToRecords returns the names that lead from n to the first array of objects.
func (n node) pathToRecords() (path string, ok bool) {
	if n.holdsRecords() {
		return "", true
	}
	for _, child := range n.children {
		if path, ok := child.pathToRecords(); ok {
			return joinPath(child.name, path), true
		}
	}
	return "", false
}

func joinPath(names ...string) string {
	return strings.Join(slices.DeleteFunc(names, func(name string) bool { return name == "" }), ".")
}
