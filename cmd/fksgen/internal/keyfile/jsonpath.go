package keyfile

import (
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/rawjson"
)

// An entryList is the arrays, or the objects, that -json-path leads to. Their members are the entries.
type entryList struct {
	path     string
	parents  []rawjson.Value
	areNamed bool // the parents are objects
}

// all yields the entries in the order of the file.
func (l entryList) all() iter.Seq[entry] {
	return func(yield func(entry) bool) {
		for _, parent := range l.parents {
			for member := range parent.Members() {
				if !yield(entry{value: member.Value, name: member.NameValue}) {
					return
				}
			}
		}
	}
}

// findEntries follows -json-path from the root of a file.
func (f *file) findEntries(root rawjson.Value) (entryList, error) {
	if !root.IsComposite() {
		return entryList{}, f.errorf(root.Line, "the file holds a single JSON value; give an array or an object")
	}

	w := &pathWalker{file: f}
	if err := w.follow(root, f.opts.JSONPath); err != nil {
		return entryList{}, err
	}
	if w.ends == nil {
		return entryList{}, f.errorf(0, "-json-path %s leads to no array or object; the names that were found are %s",
			f.opts.JSONPath, listNames(w.otherNames, maxNamesShown))
	}

	list := entryList{path: f.opts.JSONPath, parents: slices.DeleteFunc(w.ends, rawjson.Value.IsEmpty)}
	for _, parent := range list.parents {
		if parent.Kind() != list.parents[0].Kind() {
			const message = "-json-path leads to both arrays and objects; give them all one form"
			return entryList{}, f.errorf(parent.Line, message)
		}
		list.areNamed = parent.Kind() == rawjson.Object
	}
	return list, nil
}

// A pathWalker follows -json-path.
type pathWalker struct {
	file       *file
	ends       []rawjson.Value // the arrays and objects that the path has led to
	otherNames []string        // the first few names that were not on the path
}

// follow finds the arrays and objects that path leads to from start.
func (w *pathWalker) follow(start rawjson.Value, path string) error {
	switch {
	case start.Kind() == rawjson.Null:
		return nil
	case !start.IsComposite():
		return w.file.errorf(start.Line, "-json-path %s reaches a single value here; "+
			"end it at the array or object that holds the rows", w.file.opts.JSONPath)
	case path == "":
		w.ends = append(w.ends, start)
		return nil
	}

	for member := range start.Members() {
		// The path goes on in every element of an array.
		rest, isOnPath := path, true
		if start.Kind() == rawjson.Object {
			rest, isOnPath = cutPath(path, member.Name)
		}

		if !isOnPath {
			w.noteOtherName(member.Name)
		} else if err := w.follow(member.Value, rest); err != nil {
			return err
		}
	}
	return nil
}

func (w *pathWalker) noteOtherName(name string) {
	if len(w.otherNames) <= maxNamesShown && !slices.Contains(w.otherNames, name) {
		w.otherNames = append(w.otherNames, name)
	}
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

// suggestPath adds to an error where else the rows may be.
func (l entryList) suggestPath(err error) error {
	e, ok := errors.AsType[*diag.Error](err)
	path := l.nestedPath()
	if !ok || path == "" {
		return err
	}
	return e.Pos.Errorf("%s, or select nested rows with -json-path %s", e.Message, path)
}

// nestedPath returns the -json-path to the first array of objects inside an entry, or "".
// If the entries cannot be read as rows, that array is probably what the user meant.
func (l entryList) nestedPath() string {
	for e := range l.all() {
		inner, ok := pathToObjects(e.value)
		if path := joinPath(l.path, e.name.Content(), inner); ok && path != "" {
			return path
		}
	}
	return ""
}

// pathToObjects returns the path from v to the first array of objects in v.
func pathToObjects(v rawjson.Value) (path string, ok bool) {
	if v.IsArrayOfObjects() {
		return "", true
	}
	for member := range v.Members() {
		if path, ok := pathToObjects(member.Value); ok {
			return joinPath(member.Name, path), true
		}
	}
	return "", false
}
