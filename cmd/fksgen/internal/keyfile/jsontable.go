package keyfile

import (
	"errors"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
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
	value    node
	inObject bool // the entry has a name, which is its first column
}

// nameColumns returns the number of columns that the name of e takes.
func (e entry) nameColumns() int {
	if e.inObject {
		return 1
	}
	return 0
}

// hasFields reports whether the value of e is split into columns.
// An array under a name is not split, because it is the value of that key.
func (e entry) hasFields() bool {
	return e.value.kind == jsonObject || e.value.kind == jsonArray && !e.inObject
}

// A jsonTable describes the columns of all the entries in a JSON file.
type jsonTable struct {
	width    int
	names    []string       // the name of each column; nil unless some entries are objects
	columnOf map[string]int // the column of each field of those objects
	lastText map[int]string // the last string, number or boolean in the column of each field

	// nestedPath is the -json-path to the first array of objects inside an entry, or "".
	// If the entries cannot be read as rows, that array is probably what the user meant.
	nestedPath string
}

// scanJSONTable walks the entries of f, and returns their columns.
func (f *file) scanJSONTable() (*jsonTable, error) {
	t := &jsonTable{columnOf: make(map[string]int), lastText: make(map[int]string)}
	var inObjects, inArrays bool
	var withFields, withoutFields int
	mixedLine := 0 // the line at which entries with and without fields have both been seen

	err := f.walkJSON(func(e entry) error {
		line := e.value.line
		inObjects = inObjects || e.inObject
		inArrays = inArrays || !e.inObject
		if inObjects && inArrays {
			return f.errorf(line, "-json-path leads to both arrays and objects; give them all one form")
		}
		if withFields+withoutFields == codegen.MaxKeys {
			return f.tooManyKeys(line)
		}

		if e.hasFields() {
			withFields++
		} else if e.value.kind != jsonNull {
			withoutFields++
		}
		if withFields > 0 && withoutFields > 0 && mixedLine == 0 {
			mixedLine = line
		}

		t.addColumns(e)
		if t.nestedPath == "" {
			if path, ok := e.value.pathToObjects(); ok {
				t.nestedPath = joinPath(f.opts.JSONPath, e.value.name, path)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}

	// This error waits for the end of the walk, because a later entry may show a path to suggest.
	if mixedLine > 0 {
		err := f.errorf(mixedLine, "some entries have fields and some do not; give them all one form")
		return nil, t.suggestPath(err)
	}
	return t, nil
}

// addColumns widens t to hold the columns of an entry.
func (t *jsonTable) addColumns(e entry) {
	width := 1
	switch {
	case e.value.kind == jsonNull:
		// Null fits among entries of any form.
	case !e.hasFields():
		width = e.nameColumns() + 1
	case e.value.kind == jsonArray:
		width = len(e.value.children)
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
	for _, field := range e.value.children {
		column, ok := t.columnOf[field.name]
		if !ok {
			column = len(t.names)
			t.columnOf[field.name] = column
			t.names = append(t.names, field.name)
		}
		if field.kind == jsonString || field.kind == jsonLiteral {
			t.lastText[column] = field.text
		}
	}
}

// sampleValue returns a cell from the only column beside the key.
// It returns "" if t has another number of columns, or no such cell.
func (t *jsonTable) sampleValue(c *chooser) string {
	if t.width != 2 {
		return ""
	}
	keyColumn, err := c.findColumn(c.keyChoices[0], t.names, t.width, 0)
	if err != nil {
		return ""
	}
	return t.lastText[1-keyColumn]
}

// suggestPath adds to an error where else the rows may be.
func (t *jsonTable) suggestPath(err error) error {
	e, ok := errors.AsType[*diag.Error](err)
	if !ok || t.nestedPath == "" {
		return err
	}
	return e.Pos.Errorf("%s, or select nested rows with -json-path %s", e.Message, t.nestedPath)
}
