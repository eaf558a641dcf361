package keyfile

import (
	"iter"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/rawjson"
	"github.com/fksgen/fksgen/codegen"
)

// An entry is a member of the array or object that holds the rows. It has these columns:
//
//	["if", ...]                   "if"
//	[["if", 1], ...]              "if", 1
//	[{"k": "if", "v": 1}, ...]    "if", 1       named k and v
//	{"if": 1, ...}                "if", 1
//	{"if": [1, 2], ...}           "if", [1, 2]
//	{"if": {"a": 1, "b": 2}, ...} "if", 1, 2    the last two named a and b
type entry struct {
	value rawjson.Value
	name  rawjson.Value // has no text if the entry is in an array
}

// isNamed reports whether e is in an object. Its name is then its first column.
func (e entry) isNamed() bool { return e.name.Text != "" }

// line returns the line on which e starts.
func (e entry) line() int {
	if e.isNamed() {
		return e.name.Line
	}
	return e.value.Line
}

// nameColumns returns the number of columns that the name of e takes.
func (e entry) nameColumns() int {
	if e.isNamed() {
		return 1
	}
	return 0
}

// hasFields reports whether the value of e is split into columns.
// An array under a name is not split, because it is the value of that key.
func (e entry) hasFields() bool {
	return e.value.Kind() == rawjson.Object || e.value.Kind() == rawjson.Array && !e.isNamed()
}

// A jsonTable describes the columns of all the entries in a JSON file.
type jsonTable struct {
	entries entryList
	length  int // the number of entries
	width   int

	names    []string        // the name of each column; nil unless some entries are objects
	isColumn map[string]bool // the names of the members of those objects

	// mixedLine is the line at which entries with and without fields have both been seen, or 0.
	mixedLine int
}

// describeEntries returns the columns of the entries. It returns an error if they have no common form.
func (c *chooser) describeEntries(entries entryList) (*jsonTable, error) {
	f := c.file
	t, err := f.scanEntries(entries, entries.all())
	if err != nil || t.mixedLine == 0 {
		return t, err
	}

	areNamesKeys := entries.areNamed && slices.Equal(c.keyChoices, []string{"1"})
	if areNamesKeys && f.opts.Exclude != nil {
		t, err = f.scanEntries(entries, f.notExcluded(entries))
		if err != nil || t.mixedLine == 0 {
			return t, err
		}
	}
	if areNamesKeys && f.opts.Value.takesAnyObject() && f.opts.ValueColumns == nil {
		return t, nil
	}
	err = f.errorf(t.mixedLine, "some entries have fields and some do not; give them all one form")
	return nil, entries.suggestPath(err)
}

// notExcluded yields the entries whose names -exclude does not match.
func (f *file) notExcluded(entries entryList) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		for e := range entries.all() {
			if !f.opts.Exclude.MatchString(e.name.Content()) && !yield(e) {
				return
			}
		}
	}
}

// scanEntries returns the table whose columns are those of some of the entries.
func (f *file) scanEntries(entries entryList, some iter.Seq[entry]) (*jsonTable, error) {
	t := &jsonTable{entries: entries, isColumn: make(map[string]bool)}
	var withFields, withoutFields bool
	for e := range some {
		if t.length == codegen.MaxKeys {
			return nil, f.tooManyKeys(e.line())
		}
		t.length++

		if e.hasFields() {
			withFields = true
		} else if e.value.Kind() != rawjson.Null {
			withoutFields = true
		}
		if withFields && withoutFields && t.mixedLine == 0 {
			t.mixedLine = e.line()
		}
		t.addColumns(e)
	}
	return t, nil
}

// addColumns widens t to hold the columns of an entry.
func (t *jsonTable) addColumns(e entry) {
	width := 0
	switch {
	case e.value.Kind() == rawjson.Null:
		// Null fits among entries of any form.
	case !e.hasFields():
		width = e.nameColumns() + 1
	case e.value.Kind() == rawjson.Array:
		for range e.value.Members() {
			width++
		}
	default:
		t.addFields(e)
		width = len(t.names)
	}
	t.width = max(t.width, width, 1)
}

// addFields gives a column to each new field of an entry that is an object.
func (t *jsonTable) addFields(e entry) {
	if t.names == nil {
		t.names = make([]string, e.nameColumns())
	}
	for member := range e.value.Members() {
		if !t.isColumn[member.Name] {
			t.isColumn[member.Name] = true
			t.names = append(t.names, member.Name)
		}
	}
}
