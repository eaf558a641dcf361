package main

import (
	_ "embed"
	"fmt"
	"strings"
	"text/template"

	"github.com/fksgen/fksgen/examples/benchmark/internal/race"
)

// This file has the methods that the templates in program.tmpl call.

//go:embed program.tmpl
var programText string

var templates = template.Must(template.New("").Parse(programText))

// writeTemplate writes the program's file that has the given name, from the template of that name.
func (p *program) writeTemplate(name string, data any) error {
	var text strings.Builder
	if err := templates.ExecuteTemplate(&text, name, data); err != nil {
		return err
	}
	return p.write(name, text.String())
}

// Pairs reports whether the keys have two parts.
func (p *program) Pairs() bool { return strings.HasPrefix(p.Type, "race.") }

// Arrange returns the function that [race.Main] calls to put the queries in memory.
func (p *program) Arrange() string {
	switch p.Type {
	case "string":
		return "race.Pack"
	case "race.Names":
		return "race.PackNames"
	}
	return "func([]" + p.Type + ") {}"
}

// Kinds returns the number of different values.
func (*program) Kinds() int { return race.Kinds }

// Value returns the value of the key at position i.
func (*program) Value(i int) race.Kind { return race.ValueAt(i) }

// Constant returns the name of the value of the key at position i.
func (*program) Constant(i int) string { return fmt.Sprintf("kind.K%d", race.ValueAt(i)) }

// A loop is the data for the template "loop", which is a rival's Run function.
type loop struct {
	Type     string // the type of a query
	Over     string // the slice of queries
	Lookup   string // an expression that looks up q, and returns v and ok
	Value    string // the key's value, in terms of v
	Branches bool
}

// Loop returns the loop that evaluates lookup for each query.
func (p *program) Loop(lookup string) loop {
	return loop{Type: p.Type, Over: "queries", Lookup: lookup, Value: "v", Branches: p.Branches}
}

// In returns l with another slice of queries.
func (l loop) In(over string) loop {
	l.Over = over
	return l
}

// Indexed returns l for a lookup that returns the key's position, and not its value.
func (l loop) Indexed() loop {
	l.Value = "race.Values[v]"
	return l
}
