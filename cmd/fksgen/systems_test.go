package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var (
	otherArch   = flag.String("goarch", "", "also run the tables of TestConstantsThatDiffer on this `architecture`")
	emulator    = flag.String("emulator", "", "the `program` that runs code for -goarch")
	systemsSeed = flag.Uint64("seed", 1, "seed TestConstantsThatDiffer with this `number`")
	systemsRuns = flag.Int("rounds", 2, "how many tables of each kind TestConstantsThatDiffer makes")
)

// These are drawn from. Each list has some that are equal only on 64 bits, only on 32 bits, and on both.
// The names are declared in testdata/systems.
var (
	someNumbers = []string{"Native", "Other", "Small", "Big", "32", "64", "Separator", "47", "5"}
	someWide    = []string{"1099511628776", "-1099511626776"}
	someValues  = []string{"1", "2", "3", "Small", "Native", "Other", "1<<3", "47"}
	someTexts   = []string{
		`Letter`, `"i"`, `"e"`, `"x"`,
		`Phrase`, `"a name of over sixteen bytes: i"`, `"a name of over sixteen bytes: e"`,
	}
	someExactTexts = append([]string{`"I"`, `"E"`, `"a name of over sixteen bytes: I"`}, someTexts...)
)

// A systemsCase is one table, and the code that compares it with a map.
type systemsCase struct {
	source  string   // declarations for the package
	keyFile string   // the content of the key file, if there is one
	args    []string // for fksgen
	check   string   // statements that fill the oracle o
	keyType string
	queries []string // all the keys that the table could have had
	// hasPositions says that Len and Key may count keys that are equal on this system.
	hasPositions bool
}

// A drawer draws the parts of one systemsCase.
type drawer struct {
	rng  *rand.Rand
	name string
}

func (d drawer) one(from []string) string { return from[d.rng.IntN(len(from))] }

// shuffled returns the elements in random order, without one of them.
func (d drawer) shuffled(from []string) []string {
	all := slices.Clone(from)
	d.rng.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all[1:]
}

func product(format string, firsts, seconds []string) []string {
	var all []string
	for _, first := range firsts {
		for _, second := range seconds {
			all = append(all, fmt.Sprintf(format, first, second))
		}
	}
	return all
}

// mapOfParts returns a map whose literal repeats keys, which Go allows for structs and arrays.
func (d drawer) mapOfParts(keyType string, keys []string) systemsCase {
	var entries []string
	for range 5 + d.rng.IntN(30) {
		entries = append(entries, d.one(keys)+": "+d.one(someValues))
	}
	return systemsCase{
		source:  fmt.Sprintf("var %sMap = map[%s]int{%s}", d.name, keyType, strings.Join(entries, ", ")),
		args:    []string{"-var", d.name + "Map", "-dedupe"},
		check:   fmt.Sprintf("o.values = %sMap", d.name),
		keyType: keyType,
		queries: keys,
	}
}

func (d drawer) mapOfStructs() systemsCase {
	return d.mapOfParts("Pair", product("{%s, %s}", someNumbers[:4], someExactTexts[2:8]))
}

func (d drawer) mapOfArrays() systemsCase {
	return d.mapOfParts("[2]int", product("{%s, %s}", someNumbers, []string{"1", "Native"}))
}

func (d drawer) mapOfAnyCase() systemsCase {
	c := systemsCase{keyType: "string", queries: someExactTexts}
	c.args = []string{"-var", d.name + "Map", "-dedupe", d.one([]string{"-ignore-case", "-ignore-case=unicode"})}
	c.check = "o.ignoreCase = true\n"
	var entries []string
	for _, key := range d.shuffled(someTexts) {
		value := d.one(someValues)
		entries = append(entries, key+": "+value)
		c.check += fmt.Sprintf("o.add(%s, %s)\n", key, value)
	}
	c.source = fmt.Sprintf("var %sMap = map[string]int{%s}", d.name, strings.Join(entries, ", "))
	return c
}

func (d drawer) list() systemsCase {
	keys := d.shuffled(someExactTexts)
	if d.rng.IntN(2) == 0 {
		keys = slices.Insert(keys, d.rng.IntN(len(keys)), "Letter")
	}
	return systemsCase{
		source:       fmt.Sprintf("var %sList = []string{%s}", d.name, strings.Join(keys, ", ")),
		args:         []string{"-var", d.name + "List", "-dedupe"},
		check:        fmt.Sprintf("for i, key := range %sList { o.add(key, int64(i)) }", d.name),
		keyType:      "string",
		queries:      someExactTexts,
		hasPositions: true,
	}
}

func (d drawer) constantsByValue() systemsCase {
	c := systemsCase{keyType: "int", queries: someNumbers, args: []string{"-type", d.name + "Size", "-by-value"}}
	c.source = fmt.Sprintf("type %sSize int\n", d.name)
	// The first constant has the value of a later one here, and that of another on 32 bits.
	numbers := append([]string{d.one(someNumbers[:2])}, d.shuffled(someNumbers[2:])...)
	for i, number := range numbers {
		c.source += fmt.Sprintf("const %sSize%d = %sSize(%s)\n", d.name, i, d.name, number)
		c.check += fmt.Sprintf("o.add(%s, int64(%s))\n", number, number)
	}
	return c
}

// file returns a key file in which some keys and values need 64 bits. keyFormat makes a key of a number.
func (d drawer) file(keyType, keyFormat, rowFormat string) systemsCase {
	c := systemsCase{keyType: keyType}
	c.args = []string{"-keys", d.name + ".txt", "-key-type", keyType, "-value-type", "int", "-dedupe"}
	for _, number := range slices.Concat(someNumbers, someWide) {
		c.queries = append(c.queries, fmt.Sprintf(keyFormat, "truncate(int64("+number+"))"))
	}
	for _, number := range d.shuffled(slices.Concat(someNumbers, someWide[:1])) {
		value := d.one(slices.Concat(someValues, someWide))
		c.keyFile += fmt.Sprintf(rowFormat, number, value)
		key := fmt.Sprintf(keyFormat, "truncate(int64("+number+"))")
		c.check += fmt.Sprintf("if fits(int64(%s)) { o.add(%s, %s) } else { o.isPartial = true }\n", number, key, value)
	}
	return c
}

func (d drawer) fileOfIntegers() systemsCase {
	return d.file("int", "%s", "%s\t%s\n")
}

func (d drawer) fileOfStructs() systemsCase {
	c := d.file("Pair", `Pair{%s, "a name of over sixteen bytes"}`, "%s\ta name of over sixteen bytes\t%s\n")
	c.args = append(c.args, "-format", "tsv", "-header=false", "-key-column", "1,2", "-value-column", "3")
	return c
}

// test returns the test function for the table with the given name.
func (c systemsCase) test(name string) string {
	var src strings.Builder
	fmt.Fprintf(&src, "func Test%s(t *testing.T) {\n", name)
	fmt.Fprintf(&src, "t.Log(%q)\n", strings.Join(c.args, " ")+"\n"+c.source+c.keyFile)
	fmt.Fprintf(&src, "o := newOracle[%s](false)\n%s\n", c.keyType, c.check)
	fmt.Fprintf(&src, "compare(t, %s, o, []%s{%s})\n", name, c.keyType, strings.Join(c.queries, ", "))
	if !c.hasPositions {
		fmt.Fprintf(&src, "compareKeys(t, %s, o)\n", name)
	}
	return src.String() + "}\n"
}

// Tables whose keys and values differ between systems answer as a map does on the system that runs them.
// So do the tests that -test writes for them.
func TestConstantsThatDiffer(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/systems")); err != nil {
		t.Fatal(err)
	}
	write := func(name, content string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	run := func(env []string, command ...string) {
		cmd := exec.Command(command[0], command[1:]...)
		cmd.Dir = dir
		cmd.Env = append(os.Environ(), env...)
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s %s: %v\n%s", env, command, err, out)
		}
	}
	write("go.mod", "module systems\n\ngo 1.21\n")

	kinds := []func(drawer) systemsCase{
		drawer.mapOfStructs, drawer.mapOfArrays, drawer.mapOfAnyCase, drawer.list,
		drawer.constantsByValue, drawer.fileOfIntegers, drawer.fileOfStructs,
	}
	flags := [][]string{nil, {"-reverse"}, {"-compact", "-reverse"}, {"-layout", "auto"}, {"-compact"}}
	rng := rand.New(rand.NewPCG(*systemsSeed, 0))
	tests := "package systems\n\nimport \"testing\"\n"
	for i := range *systemsRuns * len(kinds) {
		name := fmt.Sprint("T", i)
		c := kinds[i%len(kinds)](drawer{rng, name})
		c.args = append(c.args, flags[i/len(kinds)%len(flags)]...)
		write(name+".go", "package systems\n"+c.source+"\n")
		write(name+".txt", c.keyFile)
		run(nil, slices.Concat([]string{"fksgen", "-name", name, "-test"}, c.args)...)
		tests += c.test(name)
	}
	write("tables_test.go", tests)

	run(nil, "go", "test", "-gcflags=-l")
	if *otherArch != "" {
		run([]string{"GOARCH=" + *otherArch}, "go", "test", "-exec", *emulator)
	}
}
