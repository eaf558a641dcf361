// Benchmark compares generated tables with a map, a switch and gperf, and prints the results as
// Markdown tables. It leaves gperf out unless gperf and a C compiler are installed.
//
//	go run ./examples/benchmark [-only regexp] [-chart file.svg]
//	go run ./examples/benchmark [-text file] [-word regexp] [-ignore-case] keyfile...
//	go run ./examples/benchmark -large 1000000
//
// A key file holds one string key per line, and nothing else. With no files, the key sets and texts
// come from this project's test data and from Go's source tree. Every key has a named constant as
// its value.
//
// A set is some keys and their loads. A load is a list of queries, and a rival is a way to look
// them up. For each set in sets.go, [raceKeys] generates a program that holds all the rivals, builds
// it and runs it. Then [report] prints the times that the programs measured.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
)

// settings are the choices of one run.
type settings struct {
	files      []string
	only       string
	chart      string
	text       string
	word       string
	ignoreCase bool
	rounds     int
	queries    int
	large      int
}

func main() {
	log.SetFlags(0)

	var s settings
	flag.StringVar(&s.only, "only", "",
		"race only the sets whose names match this `regexp`")
	flag.StringVar(&s.chart, "chart", "",
		"draw the speed-ups in this SVG `file`")
	flag.StringVar(&s.text, "text", "",
		"ask the key files with the words of this `file`, in order, and not at random")
	flag.StringVar(&s.word, "word", `[\pL_][\pL\pN_]*`,
		"a `regexp` for one word of the text; if it has a group, that is the word")
	flag.BoolVar(&s.ignoreCase, "ignore-case", false,
		"match the key files' keys in either case")
	flag.IntVar(&s.rounds, "rounds", 11,
		"take the median of this many rounds")
	flag.IntVar(&s.queries, "queries", 1<<18,
		"the least number of queries in a load")
	flag.IntVar(&s.large, "large", 0,
		"measure the compile time, start-up time and heap of `n` keys, and not lookups")
	flag.Parse()
	s.files = flag.Args()

	if err := run(s, os.Stdout, os.Stderr); err != nil {
		log.Fatal("benchmark: ", err)
	}
}

// run races the sets that s selects, and prints the report to out.
func run(s settings, out, progress io.Writer) error {
	only, err := regexp.Compile(s.only)
	if err != nil {
		return err
	}
	if s.rounds < 1 || s.queries < 2 {
		return errors.New("-rounds must be 1 or more, and -queries 2 or more")
	}
	if len(s.files) == 0 && (s.text != "" || s.ignoreCase) {
		return errors.New("-text and -ignore-case need a key file")
	}

	w, err := newWorkshop(s, progress)
	if err != nil {
		return err
	}
	defer os.RemoveAll(w.dir)

	if s.large > 0 {
		return w.measureLarge(out, s.large)
	}

	var results []result
	for _, set := range w.sets() {
		if !only.MatchString(set.name) {
			continue
		}
		fmt.Fprintln(progress, "racing", set.name)
		r, err := set.race()
		if err != nil {
			return fmt.Errorf("%s: %w", set.name, err)
		}
		r.name = set.name
		results = append(results, r)
	}
	if len(results) == 0 {
		return fmt.Errorf("no set matches -only %s", s.only)
	}

	report(out, results)
	if s.chart != "" {
		return os.WriteFile(s.chart, chart(results), 0o666)
	}
	return nil
}
