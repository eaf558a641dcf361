package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// This file measures what a large table costs before its first lookup.

// A largeForm is one way to hold a large set of keys. It is a package that declares the function Get.
type largeForm struct {
	title string
	pkg   string
	flags []string // for fksgen; nil for the map literal
}

var largeForms = []largeForm{
	{title: "map literal", pkg: "literal"},
	{title: "table", pkg: "table", flags: []string{}},
	{title: "table with -embed", pkg: "embedded", flags: []string{"-embed"}},
}

// A largeCost is what one form costs. The times to generate and to compile are CPU time.
type largeCost struct {
	sourceBytes  int64
	programBytes int64
	heapBytes    int64
	generate     time.Duration
	compile      time.Duration
	startUp      time.Duration
}

// largeMain looks one key up. With an argument, it also prints the size of the live heap.
const largeMain = `package main

import (
	"os"
	"runtime"
	"strconv"

	data "large/%s"
)

func main() {
	if len(os.Args) > 1 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		os.Stdout.WriteString(strconv.FormatUint(stats.HeapAlloc, 10))
	}
	if data.Get(%q) != %d {
		os.Exit(1)
	}
}
`

// measureLarge prints what each form costs for n random keys, whose values are their positions.
func (w *workshop) measureLarge(out io.Writer, n int) error {
	keys, err := randomStrings(n, 8, 22)()
	if err != nil {
		return err
	}
	p := &program{workshop: w, dir: filepath.Join(w.dir, "large")}
	if err := p.write("go.mod", "module large\n\ngo 1.26\n"); err != nil {
		return err
	}
	// The standard packages are compiled first, so that their time is not counted.
	if _, err := goCommand(p.dir, "build", "embed", "math/bits", "os", "strconv"); err != nil {
		return err
	}

	fmt.Fprintf(out, "| %d keys | files, MB | generating, s | compiling, s | program, MB | start-up, ms | heap, MB |\n", n)
	fmt.Fprintln(out, "| --- | --: | --: | --: | --: | --: | --: |")
	for _, form := range largeForms {
		fmt.Fprintln(w.progress, "measuring the", form.title)
		cost, err := p.measureForm(form, keys)
		if err != nil {
			return fmt.Errorf("%s: %w", form.title, err)
		}
		fmt.Fprintf(out, "| %s | %.1f | %.2f | %.2f | %.1f | %.1f | %.1f |\n", form.title,
			megabytes(cost.sourceBytes), cost.generate.Seconds(), cost.compile.Seconds(),
			megabytes(cost.programBytes), milliseconds(cost.startUp), megabytes(cost.heapBytes))
	}
	return nil
}

func megabytes(n int64) float64 { return float64(n) / 1e6 }

func (p *program) measureForm(form largeForm, keys []string) (cost largeCost, err error) {
	if form.flags == nil {
		err = p.writeLargeLiteral(form, keys)
	} else {
		cost.generate, err = p.generateLarge(form, keys)
	}
	if err != nil {
		return largeCost{}, err
	}
	cost.sourceBytes, err = sizeOfFiles(filepath.Join(p.dir, form.pkg, "*"))
	if err != nil {
		return largeCost{}, err
	}
	cost.compile, err = cpuTime(p.dir, exec.Command("go", "build", "./"+form.pkg))
	if err != nil {
		return largeCost{}, err
	}

	last := len(keys) - 1
	if err := p.write("main.go", fmt.Sprintf(largeMain, form.pkg, keys[last], last)); err != nil {
		return largeCost{}, err
	}
	executable := filepath.Join(p.dir, form.pkg+".exe")
	if _, err := goCommand(p.dir, "build", "-ldflags=-s -w", "-o", executable, "."); err != nil {
		return largeCost{}, err
	}
	cost.programBytes, err = sizeOfFiles(executable)
	if err != nil {
		return largeCost{}, err
	}
	cost.startUp, cost.heapBytes, err = p.measureStartUp(executable)
	return cost, err
}

func (p *program) writeLargeLiteral(form largeForm, keys []string) error {
	var src strings.Builder
	fmt.Fprintf(&src, "package %s\n\nfunc Get(key string) uint32 { return m[key] }\n\n", form.pkg)
	src.WriteString("var m = map[string]uint32{\n")
	for i, key := range keys {
		fmt.Fprintf(&src, "\t%q: %d,\n", key, i)
	}
	src.WriteString("}\n")
	return p.write(form.pkg+"/literal.go", src.String())
}

// generateLarge runs fksgen, and returns the CPU time that it takes.
func (p *program) generateLarge(form largeForm, keys []string) (time.Duration, error) {
	var rows strings.Builder
	for i, key := range keys {
		fmt.Fprintf(&rows, "%s\t%d\n", key, i)
	}
	if err := p.write("keys.txt", rows.String()); err != nil {
		return 0, err
	}
	src := fmt.Sprintf("package %s\n\nfunc Get(key string) uint32 { return T.Get(key) }\n", form.pkg)
	if err := p.write(form.pkg+"/get.go", src); err != nil {
		return 0, err
	}

	args := []string{"-keys=keys.txt", "-name=T", "-value-type=uint32", "-output=" + form.pkg + "/t.go"}
	return cpuTime(p.dir, exec.Command(p.workshop.fksgen, slices.Concat(args, form.flags)...))
}

// measureStartUp returns the median time of a whole run of a program, and the size of its live heap.
func (p *program) measureStartUp(executable string) (median time.Duration, heapBytes int64, err error) {
	times := make([]time.Duration, p.workshop.settings.rounds)
	for i := range times {
		start := time.Now()
		if _, err := output(p.dir, exec.Command(executable)); err != nil {
			return 0, 0, err
		}
		times[i] = time.Since(start)
	}
	slices.Sort(times)

	heap, err := output(p.dir, exec.Command(executable, "heap"))
	if err != nil {
		return 0, 0, err
	}
	heapBytes, err = strconv.ParseInt(string(heap), 10, 64)
	return times[len(times)/2], heapBytes, err
}

// cpuTime runs cmd in dir, and returns its CPU time. On Unix, that includes the commands that it runs.
func cpuTime(dir string, cmd *exec.Cmd) (time.Duration, error) {
	if _, err := output(dir, cmd); err != nil {
		return 0, err
	}
	return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), nil
}

// sizeOfFiles returns the total size of the files that a pattern matches.
func sizeOfFiles(pattern string) (int64, error) {
	paths, err := filepath.Glob(pattern)
	if err != nil {
		return 0, err
	}
	var size int64
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return 0, err
		}
		size += info.Size()
	}
	return size, nil
}
