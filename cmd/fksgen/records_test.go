package main

import (
	"encoding/base64"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

var recordSeed = flag.Uint64("record-seed", 1, "the seed of the tests that draw records")

// A shape is a Go type, with a way to draw JSON that encoding/json decodes into it.
type shape struct {
	source string
	draw   func() string
}

// A shapeDrawer draws types. It takes the basic types in turn, so that even a short run has them all.
type shapeDrawer struct {
	rng       *rand.Rand
	decls     strings.Builder
	structs   int
	nextBasic int
}

func (d *shapeDrawer) oneOf(texts ...string) func() string {
	return func() string { return texts[d.rng.IntN(len(texts))] }
}

func (d *shapeDrawer) text() string {
	return d.oneOf(`""`, `"a b"`, `"nil"`, `"{1}"`, `"\u00e9\ud83d\ude00"`, `"tab\t\"q\" \\ \/"`, "\"`\"", `"007"`, `"NA"`)()
}

func (d *shapeDrawer) basics() []shape {
	instant := func() string {
		zone := time.FixedZone("", (d.rng.IntN(5)-2)*1800)
		t := time.Unix(d.rng.Int64N(4e9), d.rng.Int64N(3)*123456789)
		return strconv.Quote(t.In(zone).Format(time.RFC3339Nano))
	}
	bytes := func() string {
		return strconv.Quote(base64.StdEncoding.EncodeToString([]byte("\x00\xffhi!"[:d.rng.IntN(6)])))
	}
	return []shape{
		{"string", d.text},
		{"Word", d.text},
		{"bool", d.oneOf("true", "false")},
		{"int8", d.oneOf("0", "-128", "127")},
		{"int64", d.oneOf("7", "-9223372036854775808")},
		{"uint64", d.oneOf("0", "18446744073709551615")},
		{"float32", d.oneOf("0.1", "-3", "1e-3", "16777217")},
		{"float64", d.oneOf("0.1", "2.50", "-1E+300", "12345678901234567890123")},
		{"time.Duration", d.oneOf("0", "1500000000")},
		{"time.Time", instant},
		{"Stamp", instant},
		{"[]byte", bytes},
		{"json.Number", d.oneOf("1.50", `"12"`, "-0")},
		{"json.RawMessage", func() string { return d.anything(2) }},
		{"any", func() string { return d.anything(2) }},
	}
}

// anything returns a JSON value that is nested at most depth deep.
func (d *shapeDrawer) anything(depth int) string {
	inner := func() string { return d.anything(depth - 1) }
	switch n := d.rng.IntN(5); {
	case n == 0 && depth > 0:
		return d.array(d.rng.IntN(3), inner)
	case n == 1 && depth > 0:
		return d.object([]string{"k", "a.b", ""}, inner)
	}
	return d.oneOf(`"text"`, `"\u00e9"`, "true", "null", "3", "1.0", "1e2", "18446744073709551616")()
}

func (d *shapeDrawer) array(length int, element func() string) string {
	elements := make([]string, length)
	for i := range elements {
		elements[i] = element()
	}
	return "[" + strings.Join(elements, ", ") + "]"
}

// object returns an object with some of the names.
func (d *shapeDrawer) object(names []string, value func() string) string {
	var members []string
	for _, name := range names {
		if d.rng.IntN(3) > 0 {
			members = append(members, fmt.Sprintf("%q: %s", name, value()))
		}
	}
	return "{" + strings.Join(members, ",\n") + "}"
}

// orNull returns a function that sometimes draws null in place of a value of s.
func (d *shapeDrawer) orNull(s shape) func() string {
	return func() string {
		if d.rng.IntN(8) == 0 {
			return "null"
		}
		return s.draw()
	}
}

// shape returns a type that is nested at most depth deep.
func (d *shapeDrawer) shape(depth int) shape {
	kind := d.rng.IntN(9)
	if depth == 0 || kind > 5 {
		basics := d.basics()
		d.nextBasic++
		return basics[d.nextBasic%len(basics)]
	}
	if kind == 0 {
		return d.record(depth - 1)
	}

	inner := d.shape(depth - 1)
	element := d.orNull(inner)
	switch kind {
	case 1:
		return shape{"*" + inner.source, inner.draw}
	case 2:
		return shape{"[]" + inner.source, func() string { return d.array(d.rng.IntN(3), element) }}
	case 3:
		return shape{"[2]" + inner.source, func() string { return d.array(d.rng.IntN(4), element) }}
	case 4:
		return shape{"map[int16]" + inner.source, func() string { return d.object([]string{"1", "-7", "010"}, element) }}
	}
	return shape{"map[Word]" + inner.source, func() string { return d.object([]string{"a", "A", "x y"}, element) }}
}

// record declares a struct, and returns its shape.
func (d *shapeDrawer) record(depth int) shape {
	name, members := d.declareStruct(depth)
	return shape{name, func() string {
		var drawn []string
		for _, i := range d.rng.Perm(len(members)) {
			if d.rng.IntN(6) > 0 {
				drawn = append(drawn, members[i]())
			}
		}
		return "{" + strings.Join(drawn, ", ") + "}"
	}}
}

// declareStruct returns the name of a new struct, and a function that draws a member for each of its fields.
func (d *shapeDrawer) declareStruct(depth int) (name string, members []func() string) {
	d.structs++
	name = fmt.Sprint("S", d.structs)

	var fields []string
	for i := range 1 + d.rng.IntN(5) {
		field := fmt.Sprintf("%sField%d", name, i)
		s := d.shape(depth)
		memberName := d.oneOf(field, strings.ToLower(field))
		value := d.orNull(s)

		tag := ""
		switch d.rng.IntN(8) {
		case 0:
			if i > 0 {
				tag = "-"
			}
		case 1, 2:
			tag = field + "_tag,omitempty"
			memberName = d.oneOf(field+"_tag", field+"_TAG", field)
		case 3:
			tag = ",string"
			s = []shape{{"string", d.text}, {"*int", d.oneOf("-7", "null")}, {"bool", d.oneOf("true")}}[d.rng.IntN(3)]
			value = func() string {
				quoted, _ := json.Marshal(s.draw())
				return string(quoted)
			}
		}
		fields = append(fields, fmt.Sprintf("%s %s `json:%q`", field, s.source, tag))
		members = append(members, func() string { return fmt.Sprintf("%q: %s", memberName(), value()) })
	}

	if depth > 0 && d.rng.IntN(3) == 0 {
		embedded, promoted := d.declareStruct(depth - 1)
		fields = append(fields, embedded)
		members = append(members, promoted...)
	}
	fmt.Fprintf(&d.decls, "type %s struct {\n%s\n}\n", name, strings.Join(fields, "\n"))
	return name, members
}

// compareWithJSON is the program that compares each table with what encoding/json decodes from its file.
const compareWithJSON = `package main

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"time"
)

type Word string
type Stamp struct{ time.Time }

func compare[V any](file string, lookup func(string) (V, bool)) {
	data, _ := os.ReadFile(file)
	var want map[string]V
	if err := json.Unmarshal(data, &want); err != nil {
		fmt.Println(file, err)
	}
	for key := range want {
		got, ok := lookup(key)
		if !ok || !equal(reflect.ValueOf(&got).Elem(), reflect.ValueOf(want).MapIndex(reflect.ValueOf(key))) {
			fmt.Printf("%s: %s is\n%#v\nwant\n%#v\n", file, key, got, want[key])
		}
	}
}

// equal is like reflect.DeepEqual, but allows an int for a float64 in an interface, and another name for a zone.
func equal(got, want reflect.Value) bool {
	if t, ok := got.Interface().(time.Time); ok {
		return t.Format(time.RFC3339Nano) == want.Interface().(time.Time).Format(time.RFC3339Nano)
	}
	if got.Kind() == reflect.Int && want.Kind() == reflect.Float64 {
		return float64(got.Int()) == want.Float()
	}
	if got.Type() != want.Type() || got.IsZero() != want.IsZero() && got.Kind() != reflect.Struct {
		return false
	}

	same := true
	switch got.Kind() {
	case reflect.Pointer, reflect.Interface:
		return got.IsNil() || equal(got.Elem(), want.Elem())
	case reflect.Struct:
		for i := 0; i < got.NumField(); i++ {
			same = same && equal(got.Field(i), want.Field(i))
		}
	case reflect.Slice, reflect.Array:
		same = got.Len() == want.Len()
		for i := 0; i < got.Len(); i++ {
			same = same && equal(got.Index(i), want.Index(i))
		}
	case reflect.Map:
		same = got.Len() == want.Len()
		for _, key := range want.MapKeys() {
			same = same && got.MapIndex(key).IsValid() && equal(got.MapIndex(key), want.MapIndex(key))
		}
	default:
		return got.Equal(want)
	}
	return same
}
`

// runIn runs a command in dir, and returns what it prints. The test fails if the command does.
func runIn(t testing.TB, dir string, command ...string) string {
	t.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", strings.Join(command, " "), err, out)
	}
	return string(out)
}

// newModule returns a directory that has a module with the given files.
func newModule(t testing.TB, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	if err := addModule(dir); err != nil {
		t.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestValuesAgreeWithJSON(t *testing.T) {
	t.Parallel()
	const tables, keys = 16, 12
	d := &shapeDrawer{rng: rand.New(rand.NewPCG(*recordSeed, 0))}
	files := map[string]string{"compare.go": compareWithJSON}

	var commands [][]string
	var calls strings.Builder
	for n := range tables {
		// Most values are records. The others are in a slice, so that no column is matched by name.
		s := d.record(3)
		if n%4 == 0 {
			element := d.shape(3)
			s = shape{"[]" + element.source, func() string { return d.array(2, d.orNull(element)) }}
		}

		// Without the members that no field has, a struct with one field would take any member as that field.
		entries := make([]string, keys)
		for i := range entries {
			value := s.draw()
			if i == 0 && n%4 != 0 {
				value = `{"unused": 1, "other": [], ` + strings.TrimPrefix(value, "{")
				value = strings.Replace(value, ", }", "}", 1)
			}
			entries[i] = fmt.Sprintf(`"key%d": %s`, i, value)
		}

		file := fmt.Sprintf("t%d.json", n)
		files[file] = "{\n" + strings.Join(entries, ",\n") + "\n}\n"
		fmt.Fprintf(&d.decls, "type V%d = %s\n", n, s.source)
		fmt.Fprintf(&calls, "compare(%q, T%d.Lookup)\n", file, n)
		commands = append(commands, []string{"fksgen", "-keys", file, "-value-type", fmt.Sprint("V", n)})
	}
	files["types.go"] = "package main\nimport (\"encoding/json\"; \"time\")\nvar _ json.Number\nvar _ time.Time\n" +
		d.decls.String() + "func main() {\n" + calls.String() + "}\n"

	dir := newModule(t, files)
	for _, command := range commands {
		runIn(t, dir, command...)
	}
	if differences := runIn(t, dir, "go", "run", "."); differences != "" {
		t.Errorf("%s\nThe types are:\n%s", differences, d.decls.String())
	}
}
