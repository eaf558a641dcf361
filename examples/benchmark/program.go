package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"text/template"
	"time"

	"github.com/fksgen/fksgen/examples/benchmark/internal/race"
	"github.com/fksgen/fksgen/fks"
)

// The most keys for which a switch and gperf are raced, and how long gperf may think.
const (
	switchLimit = 3000
	gperfLimit  = 30 * time.Second
)

//go:embed program.tmpl
var programText string

var templates = template.Must(template.New("").Parse(programText))

// A program is the module that races one key set. Its templates see the exported fields.
type program struct {
	Module, Type string
	IgnoreCase   folding
	Gperf        bool
	Branches     bool     // the caller branches on each answer, as a parser does
	Cases        []string // the keys as literals, if a switch is raced
	Tables       []table

	*workshop
	dir string
	result
}

// A folding is a value of -ignore-case, or empty.
type folding string

const (
	exact      folding = ""
	anyASCII   folding = "true"
	anyUnicode folding = "unicode"
)

// A table is one that fksgen generated.
type table struct{ Package, Rival string }

// A loop is the data of the template of that name.
type loop struct {
	Type, Over, Lookup string
	Value              string // in terms of v, the first result of Lookup
	Branches           bool
}

// Pairs reports whether the keys have two parts.
func (p *program) Pairs() bool { return strings.HasPrefix(p.Type, "race.") }

// Loop, In and Indexed let the templates make loops.
func (p *program) Loop(lookup string) loop { return loop{p.Type, "queries", lookup, "v", p.Branches} }
func (l loop) In(over string) loop         { l.Over = over; return l }
func (l loop) Indexed() loop               { l.Value = "race.Values[v]"; return l }

// Value returns the value of the key at position i, and Constant returns its name.
func (*program) Value(i int) race.Kind { return race.ValueAt(i) }
func (*program) Constant(i int) string { return fmt.Sprint("kind.K", race.ValueAt(i)) }

// Kinds returns the number of different values.
func (*program) Kinds() int { return race.Kinds }

func raceKeys[K string | int64 | race.Numbers | race.Names](w *workshop, keys []K, loads map[string][]K, ignoreCase folding) (result, error) {
	dir, err := os.MkdirTemp(w.dir, "")
	if err != nil {
		return result{}, err
	}
	defer os.RemoveAll(dir)
	p := &program{
		// This path lets the module import the package race.
		Module: project + "/examples/benchmark/program",
		Type:   fmt.Sprintf("%T", keys[0]), IgnoreCase: ignoreCase, Branches: loads[textLoad] != nil,
		workshop: w, dir: dir,
	}
	var literals []string
	for _, key := range keys {
		literals = append(literals, p.literal(fmt.Sprint(key)))
	}
	if len(keys) <= switchLimit && ignoreCase == exact && !p.Pairs() {
		p.Cases = literals
	}
	var input bytes.Buffer
	if err := gob.NewEncoder(&input).Encode(race.Input[K]{Keys: keys, Loads: loads, Rounds: w.rounds}); err != nil {
		return result{}, err
	}
	if err := p.build(literals); err != nil {
		return result{}, err
	}
	if p.Branches && ignoreCase == exact && len(keys) <= weighLimit {
		if p.sizes, err = p.weigh(literals); err != nil {
			return result{}, err
		}
	}
	out, _, err := p.run(input.Bytes(), filepath.Join(dir, "race.exe"))
	if err == nil {
		err = json.Unmarshal(out, &p.times)
	}
	return p.result, err
}

// literal spells a key so that Go, gperf and fksgen all read it alike.
func (p *program) literal(key string) string {
	if p.Type != "string" {
		return key // a pair prints as a row of CSV
	}
	var out strings.Builder
	for _, c := range []byte(key) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' || c == '?' {
			fmt.Fprintf(&out, `\%03o`, c)
		} else {
			out.WriteByte(c)
		}
	}
	return `"` + out.String() + `"`
}

func (p *program) run(in []byte, name string, args ...string) ([]byte, time.Duration, error) {
	return command(context.Background(), p.dir, in, name, args...)
}

func (p *program) write(name, content string) error {
	path := filepath.Join(p.dir, name)
	return errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666))
}

func (p *program) writeTemplate(name string, data any) error {
	var text strings.Builder
	err := templates.ExecuteTemplate(&text, name, data)
	return errors.Join(err, p.write(name, text.String()))
}

// rows returns the key file, which gives each key a named constant as its value.
func (p *program) rows(literals []string) string {
	var rows strings.Builder
	separator := " "
	if p.Pairs() {
		separator = ","
	}
	for i, literal := range literals {
		fmt.Fprintln(&rows, literal+separator+p.Constant(i))
	}
	return rows.String()
}

func (p *program) build(literals []string) (err error) {
	goMod := fmt.Sprintf("module %s\n\ngo 1.26.0\n\nrequire %[2]s v0.0.0\n\nreplace %[2]s => %[3]q\n", p.Module, project, p.root)
	if err := errors.Join(p.write("go.mod", goMod), p.write("keys.txt", p.rows(literals)), p.writeTemplate("kind/kind.go", p)); err != nil {
		return err
	}
	if p.stats, p.generate, err = p.addTable("table", "fksgen"); err != nil {
		return err
	}
	if _, p.compile, err = p.run(nil, "go", "build", "./table"); err != nil {
		return err
	}
	source, err := os.ReadFile(filepath.Join(p.dir, "table/t.go"))
	if err != nil {
		return err
	}
	p.lines = bytes.Count(source, []byte("\n"))
	if _, _, err := p.addTable("auto", "auto", "-layout=auto"); err != nil {
		return err
	}
	if p.Type == "string" {
		for _, expect := range []string{"hits", "misses"} {
			if _, _, err := p.addTable(expect, expect, "-expect="+expect); err != nil {
				return err
			}
		}
	}
	if _, _, err := p.addTable("compact", "compact", "-compact"); err != nil {
		return err
	}
	if p.IgnoreCase == anyASCII {
		if _, _, err := p.addTable("unicode", "unicode", "-ignore-case=unicode"); err != nil {
			return err
		}
	}
	if p.cc != "" && p.Cases != nil && p.Type == "string" {
		if err := p.addGperf(); err != nil {
			fmt.Fprintln(p.progress, "gperf is left out:", err)
		}
	}
	if err := p.writeTemplate("main.go", p); err != nil {
		return err
	}
	_, _, err = p.run(nil, "go", "build", "-ldflags=-s", "-o", "race.exe")
	return err
}

// addTable runs fksgen to make a package of its own.
func (p *program) addTable(pkg, rival string, flags ...string) (stats fks.Stats, took time.Duration, err error) {
	if err := os.Mkdir(filepath.Join(p.dir, pkg), 0o777); err != nil {
		return stats, 0, err
	}
	args := []string{"-keys=keys.txt", "-name=T", "-output=" + pkg + "/t.go", "-key-type=" + p.Type, "-stats=json",
		"-value-type=kind.Kind", "-import=" + p.Module + "/kind"}
	if p.IgnoreCase != exact {
		args = append(args, "-ignore-case="+string(p.IgnoreCase))
	}
	if p.Pairs() {
		args = append(args, "-format=csv", "-import="+project+"/examples/benchmark/internal/race")
	}
	out, took, err := p.run(nil, p.fksgen, append(args, flags...)...)
	if err != nil {
		return stats, 0, err
	}
	p.Tables = append(p.Tables, table{pkg, rival})
	return stats, took, json.Unmarshal(out, &stats)
}

func (p *program) addGperf() error {
	if err := p.writeTemplate("keys.gperf", p); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), gperfLimit)
	defer cancel()
	src, _, err := command(ctx, p.dir, nil, "gperf", "keys.gperf")
	if err != nil {
		return errors.Join(err, ctx.Err())
	}
	if err := errors.Join(p.write("gperf.c", string(src)), p.writeTemplate("gperf.go", p)); err != nil {
		return err
	}
	p.Gperf = true
	return nil
}
