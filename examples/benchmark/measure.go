package main

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/fksgen/fksgen/examples/benchmark/internal/race"
	"github.com/fksgen/fksgen/fks"
)

// key is the set of key types that the benchmark races.
type key interface {
	string | int64 | race.Numbers | race.Names
}

// A result is all that was measured on one key set.
type result struct {
	name     string
	hitShare float64 // the share of the words of a real text that are keys
	times    race.Times
	table    tableCost // of the table that fksgen generates by default
	sizes    sizes     // zero if the sizes were not measured
}

// A tableCost describes a generated table, and the work of making it.
type tableCost struct {
	stats    fks.Stats
	lines    int // the length of the generated file
	generate time.Duration
	compile  time.Duration
}

// raceKeys generates, builds and runs the program that races all the rivals on one key set.
func raceKeys[K key](w *workshop, keys []K, loads loads[K], ignoreCase folding) (result, error) {
	dir, err := os.MkdirTemp(w.dir, "")
	if err != nil {
		return result{}, err
	}
	defer os.RemoveAll(dir)

	onText := loads[textLoad] != nil
	p := newProgram(w, dir, keys, ignoreCase, onText)
	if err := p.writeModule(); err != nil {
		return result{}, err
	}

	var r result
	r.table, err = p.addDefaultTable()
	if err != nil {
		return result{}, err
	}
	if err := p.addRivals(); err != nil {
		return result{}, err
	}
	executable, err := p.build()
	if err != nil {
		return result{}, err
	}

	if onText && ignoreCase == exact && len(keys) <= maxLiteralKeys {
		r.sizes, err = p.measureSizes()
		if err != nil {
			return result{}, err
		}
	}

	input := race.Input[K]{Keys: keys, Loads: loads, Rounds: w.settings.rounds}
	r.times, err = runRace(executable, input)
	return r, err
}

// runRace runs a program that calls [race.Main], and returns the times that it measured.
func runRace[K key](executable string, input race.Input[K]) (race.Times, error) {
	var encoded bytes.Buffer
	if err := gob.NewEncoder(&encoded).Encode(input); err != nil {
		return nil, err
	}

	cmd := exec.Command(executable)
	cmd.Stdin = &encoded
	out, err := output(filepath.Dir(executable), cmd)
	if err != nil {
		return nil, err
	}

	var times race.Times
	err = json.Unmarshal(out, &times)
	return times, err
}
