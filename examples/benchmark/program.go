package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

const (
	maxSwitchKeys = 3000 // a switch and gperf are raced only up to this many keys
	gperfTimeout  = 30 * time.Second
)

// A program is the module that races one key set. The templates use its exported fields.
type program struct {
	Module     string
	Type       string // the type of a key
	IgnoreCase folding
	Branches   bool // the caller branches on each answer, as a parser does

	// These fields say which rivals the program has.
	Tables []table
	Cases  []string // the keys as literals, if a switch is raced
	Gperf  bool

	workshop *workshop
	dir      string
	literals []string // the keys as literals
}

// A folding is a value of -ignore-case, or empty.
type folding string

const (
	exact      folding = ""
	anyASCII   folding = "true"
	anyUnicode folding = "unicode"
)

// A table is a rival that fksgen generates, in a package of its own.
type table struct {
	Package string
	Rival   string
}

// newProgram returns the program for some keys. It does not write anything to dir yet.
func newProgram[K key](w *workshop, dir string, keys []K, ignoreCase folding, branches bool) *program {
	p := &program{
		Module:     project + "/examples/benchmark/program", // this path may import internal/race
		Type:       fmt.Sprintf("%T", keys[0]),
		IgnoreCase: ignoreCase,
		Branches:   branches,
		workshop:   w,
		dir:        dir,
	}
	for _, key := range keys {
		p.literals = append(p.literals, literal(key))
	}
	if len(keys) <= maxSwitchKeys && ignoreCase == exact && !p.Pairs() {
		p.Cases = p.literals
	}
	return p
}

// literal spells a key so that Go, gperf and fksgen all read it alike. A pair is a row of CSV.
func literal[K key](k K) string {
	text, isString := any(k).(string)
	if !isString {
		return fmt.Sprint(k)
	}

	var escaped strings.Builder
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' || c == '?' {
			fmt.Fprintf(&escaped, `\%03o`, c)
		} else {
			escaped.WriteByte(c)
		}
	}
	return `"` + escaped.String() + `"`
}

// write writes one of the program's files.
func (p *program) write(name, content string) error {
	path := filepath.Join(p.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(content), 0o666)
}

const goMod = `module %s

go 1.26.0

require %s v0.0.0

replace %s => %q
`

// writeModule writes the files that fksgen needs: go.mod, the key file, and the values' package.
func (p *program) writeModule() error {
	if err := p.write("go.mod", fmt.Sprintf(goMod, p.Module, project, project, p.workshop.root)); err != nil {
		return err
	}
	if err := p.write("keys.txt", p.keyFile()); err != nil {
		return err
	}
	return p.writeTemplate("kind/kind.go", p)
}

// keyFile returns fksgen's input, which gives each key a named constant as its value.
func (p *program) keyFile() string {
	separator := " "
	if p.Pairs() {
		separator = ","
	}

	var rows strings.Builder
	for i, literal := range p.literals {
		fmt.Fprintln(&rows, literal+separator+p.Constant(i))
	}
	return rows.String()
}

// addDefaultTable adds the table that fksgen generates without further flags, and returns its cost.
func (p *program) addDefaultTable() (tableCost, error) {
	cost, err := p.addTable(table{Package: "table", Rival: "fksgen"})
	if err != nil {
		return tableCost{}, err
	}

	start := time.Now()
	if _, err := goCommand(p.dir, "build", "./table"); err != nil {
		return tableCost{}, err
	}
	cost.compile = time.Since(start)

	source, err := os.ReadFile(filepath.Join(p.dir, "table/t.go"))
	if err != nil {
		return tableCost{}, err
	}
	cost.lines = bytes.Count(source, []byte("\n"))
	return cost, nil
}

// addRivals adds the other generated tables that suit the keys, and gperf.
func (p *program) addRivals() error {
	variants := []struct {
		name    string
		flag    string
		applies bool
	}{
		{"auto", "-layout=auto", true},
		{"hits", "-expect=hits", p.Type == "string"},
		{"misses", "-expect=misses", p.Type == "string"},
		{"compact", "-compact", true},
		{"embedded", "-embed", true},
		{"unicode", "-ignore-case=unicode", p.IgnoreCase == anyASCII},
	}
	for _, v := range variants {
		if !v.applies {
			continue
		}
		if _, err := p.addTable(table{Package: v.name, Rival: v.name}, v.flag); err != nil {
			return err
		}
	}

	if p.workshop.hasGperf && p.Cases != nil && p.Type == "string" {
		if err := p.addGperf(); err != nil {
			fmt.Fprintln(p.workshop.progress, "gperf is left out:", err)
		}
	}
	return nil
}

// addTable runs fksgen to generate t, and returns the table's statistics and the time that fksgen took.
func (p *program) addTable(t table, flags ...string) (tableCost, error) {
	if err := os.Mkdir(filepath.Join(p.dir, t.Package), 0o777); err != nil {
		return tableCost{}, err
	}

	args := []string{
		"-keys=keys.txt",
		"-name=T",
		"-output=" + t.Package + "/t.go",
		"-key-type=" + p.Type,
		"-stats=json",
		"-value-type=kind.Kind",
		"-import=" + p.Module + "/kind",
	}
	if p.IgnoreCase != exact {
		args = append(args, "-ignore-case="+string(p.IgnoreCase))
	}
	if p.Pairs() {
		args = append(args, "-format=csv", "-import="+project+"/examples/benchmark/internal/race")
	}
	args = append(args, flags...)

	start := time.Now()
	out, err := output(p.dir, exec.Command(p.workshop.fksgen, args...))
	if err != nil {
		return tableCost{}, err
	}
	cost := tableCost{generate: time.Since(start)}
	p.Tables = append(p.Tables, t)

	err = json.Unmarshal(out, &cost.stats)
	return cost, err
}

// addGperf runs gperf, and adds its output to the program.
func (p *program) addGperf() error {
	if err := p.writeTemplate("keys.gperf", p); err != nil {
		return err
	}

	ctx, cancel := context.WithTimeout(context.Background(), gperfTimeout)
	defer cancel()
	source, err := output(p.dir, exec.CommandContext(ctx, "gperf", "keys.gperf"))
	if err != nil {
		return errors.Join(err, ctx.Err())
	}

	if err := p.write("gperf.c", string(source)); err != nil {
		return err
	}
	if err := p.writeTemplate("gperf.go", p); err != nil {
		return err
	}
	p.Gperf = true
	return nil
}

// build compiles the program with the rivals that have been added, and returns the executable's path.
func (p *program) build() (string, error) {
	if err := p.writeTemplate("main.go", p); err != nil {
		return "", err
	}
	if _, err := goCommand(p.dir, "build", "-ldflags=-s", "-o", "race.exe"); err != nil {
		return "", err
	}
	return filepath.Join(p.dir, "race.exe"), nil
}
