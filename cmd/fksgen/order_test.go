package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

const orderTypes = `package main

type Attr struct{ Name, Kind, Description string }
type Message struct{ ID, Text string }
type Tagged struct {
	ID   string
	Tags []string
}

var Greeting = Message{"hi", "Hello"}
`

// Each file has rows that could be taken for a header, or that make its only column look like something else.
var orderFiles = []struct {
	name, valueType       string
	head, separator, tail string
	rows                  []string
}{
	{"attrs.csv", "Attr", "attr,kind,desc\n", "\n", "\n",
		[]string{"id,string,Identifier", "name,string,Description", "kind,name,description", "href,,Link"}},
	{"titled.csv", "Attr", "Attributes,,\n,Details,\nattr;x,kind,desc\n", "\n", "\n",
		[]string{"name,kind,description", "name;kind;description,a,b", "c,d,"}},
	{"texts.csv", "Message", "id,text\n", "\n", "\n",
		[]string{"bye,Goodbye", "hi,Hello {name}", "none,", "sent,Message sent", "text,id"}},
	{"texts.json", "Message", "[", ",\n", "]",
		[]string{`{"id": "a", "text": "Bye"}`, `{"id": "b", "text": "{name}"}`, `{"id": "c", "text": null}`, `{"id": "d"}`}},
	{"whole.json", "Message", "[", ",\n", "]",
		[]string{`{"id": "a", "text": "Greeting"}`, `{"id": "b", "text": ["x", "y"]}`, `{"id": "c", "text": ""}`}},
	{"tags.json", "Tagged", "{", ",\n", "}",
		[]string{`"a": {"tags": ["x"]}`, `"b": {"Tags": []}`, `"c": {}`, `"d": {"Tags": ["x", "y"], "TAGS": 1}`}},
}

// TestOrderOfRowsDoesNotMatter puts each row first and last, with the others shuffled.
func TestOrderOfRowsDoesNotMatter(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(*recordSeed, 0))
	files := map[string]string{"types.go": orderTypes}

	var commands [][]string
	var calls strings.Builder
	for _, file := range orderFiles {
		original := fmt.Sprint("T", len(commands))
		for i := range file.rows {
			rows := slices.Concat(file.rows[i:], file.rows[:i])
			middle := rows[1 : len(rows)-1]
			rng.Shuffle(len(middle), func(a, b int) { middle[a], middle[b] = middle[b], middle[a] })

			table := fmt.Sprint("T", len(commands))
			name := table + file.name
			files[name] = file.head + strings.Join(rows, file.separator) + file.tail
			commands = append(commands, []string{"fksgen", "-keys", name, "-value-type", file.valueType, "-name", table})
			fmt.Fprintf(&calls, "compare(%q, %d, %s.All(), %s.All())\n", name, len(rows), table, original)
		}
	}
	files["main.go"] = `package main
import ("fmt"; "reflect")
func collect[V any](all func(func(string, V) bool)) map[string]V {
	m := map[string]V{}
	all(func(key string, value V) bool { m[key] = value; return true })
	return m
}
func compare[V any](file string, length int, shuffled, original func(func(string, V) bool)) {
	if got, want := collect(shuffled), collect(original); len(got) != length || !reflect.DeepEqual(got, want) {
		fmt.Printf("%s holds %v, want %d keys and %v\n", file, got, length, want)
	}
}
func main() {
` + calls.String() + "}\n"

	dir := newModule(t, files)
	for _, command := range commands {
		runIn(t, dir, command...)
	}
	if differences := runIn(t, dir, "go", "run", "."); differences != "" {
		t.Error(differences)
	}
}
