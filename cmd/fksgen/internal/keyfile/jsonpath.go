package keyfile

import (
	"slices"
	"strings"
)

// walkJSON calls visit for each entry of the arrays or objects that -json-path leads to.
// Only one entry is in memory at a time.
func (f *file) walkJSON(visit func(entry) error) error {
	s := newJSONScanner(f)
	root, err := s.token()
	if err != nil {
		return err
	}
	if !root.isComposite() {
		return f.errorf(root.line, "the file holds a single JSON value; give an array or an object")
	}

	w := &pathWalker{file: f, scanner: s, visit: visit}
	if err := w.follow(root, f.opts.JSONPath, 1); err != nil {
		return err
	}
	if !w.arrived {
		return f.errorf(0, "-json-path %s leads to no array or object; the names that were found are %s",
			f.opts.JSONPath, listNames(w.otherNames, maxNamesShown))
	}

	if rest, line := s.textFrom(s.offset); rest != "" {
		return f.errorf(line, "more text follows the JSON value; put all entries in one array or object")
	}
	return nil
}

// A pathWalker follows -json-path to the entries.
type pathWalker struct {
	file    *file
	scanner *jsonScanner
	visit   func(entry) error

	arrived    bool     // the path has led to an array or an object
	otherNames []string // the first few names that were not on the path
}

// follow reads the rest of the value that start begins, and visits the entries that path leads to.
func (w *pathWalker) follow(start node, path string, depth int) error {
	s := w.scanner
	if start.kind == jsonNull {
		return nil
	}
	if !start.isComposite() {
		return w.file.errorf(start.line, "-json-path %s reaches a single value here; "+
			"end it at the array or object that holds the rows", w.file.opts.JSONPath)
	}

	if path == "" {
		w.arrived = true
		return s.eachMember(start.kind, depth, func(member node) error {
			value, err := s.readValue(member, depth+1)
			if err != nil {
				return err
			}
			return w.visit(entry{value: value, inObject: start.kind == jsonObject})
		})
	}

	return s.eachMember(start.kind, depth, func(member node) error {
		// The path goes on in every element of an array.
		if start.kind == jsonArray {
			return w.follow(member, path, depth+1)
		}
		if rest, ok := cutPath(path, member.name); ok {
			return w.follow(member, rest, depth+1)
		}

		if len(w.otherNames) <= maxNamesShown && !slices.Contains(w.otherNames, member.name) {
			w.otherNames = append(w.otherNames, member.name)
		}
		return s.skipValue(member, depth+1)
	})
}

// cutPath reports whether a path starts with a name, and returns the rest of the path.
// It does not split the path at dots, because a name may have dots of its own, as in v1.2.
func cutPath(path, name string) (rest string, ok bool) {
	if path == name {
		return "", true
	}
	return strings.CutPrefix(path, name+".")
}

// joinPath joins the parts of a path that are not empty.
func joinPath(parts ...string) string {
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	return strings.Join(parts, ".")
}

// pathToObjects returns the path from n to the first array of objects in n.
func (n node) pathToObjects() (path string, ok bool) {
	if n.isArrayOfObjects() {
		return "", true
	}
	for _, child := range n.children {
		if path, ok := child.pathToObjects(); ok {
			return joinPath(child.name, path), true
		}
	}
	return "", false
}
