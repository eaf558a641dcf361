package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var withRace = flag.Bool("racegenerated", false, "also run generated code under the race detector, which needs a C compiler")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"fksgen": main}) }

// TestScripts runs the scenarios in testdata, each in a module of its own.
func TestScripts(t *testing.T) {
	goEnv, err := exec.Command("go", "env", "GOCACHE").Output()
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, "GOCACHE="+strings.TrimSpace(string(goEnv)), "GOFLAGS=-buildvcs=false -ldflags=-s", "GOPROXY=off", "GOTOOLCHAIN=local",
				"GOGC=400") // makes the go command faster
			tables := new(pendingTables)
			env.Values["tables"] = tables
			env.Defer(func() {
				if err := tables.check(env); err != nil {
					env.T().Fatal(err)
				}
			})
			return addModule(env.WorkDir)
		},
		Condition: func(name string) (bool, error) {
			switch name {
			case "root":
				return os.Geteuid() == 0, nil
			case "run386":
				return *otherArch == "386", nil
			case "race":
				return *withRace, nil
			}
			return false, fmt.Errorf("unknown condition %q", name)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"fails": fails, "write": write, "replace": replace, "table": table,
			"crlf": crlf, "constraint": constraint,
		},
	})
}

// addModule writes a go.mod file, unless dir has one.
func addModule(dir string) error {
	if _, err := os.Stat(dir + "/go.mod"); err == nil {
		return nil
	}
	return os.WriteFile(dir+"/go.mod", []byte("module example.test/m\n\ngo 1.21\n"), 0o666)
}

// fails STATUS PATTERN ARG... runs fksgen, and expects that exit status and message.
func fails(ts *testscript.TestScript, _ bool, args []string) {
	exit, ok := errors.AsType[*exec.ExitError](ts.Exec("fksgen", args[2:]...))
	if !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit status %s", exit, args[0])
	}
	if !regexp.MustCompile("(?m)" + args[1]).MatchString(ts.ReadFile("stderr")) {
		ts.Fatalf("the message does not match %#q", args[1])
	}
}

// write FILE TEXT writes a file, with Go's escapes in TEXT.
func write(ts *testscript.TestScript, _ bool, args []string) {
	text, err := strconv.Unquote(`"` + args[1] + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o666))
}

// replace FILE OLD NEW edits a file.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	text := ts.ReadFile(args[0])
	if !strings.Contains(text, args[1]) {
		ts.Fatalf("%s does not hold %q", args[0], args[1])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.Replace(text, args[1], args[2], 1)), 0o666))
}

// crlf FILE... gives files the line ends that git does on Windows.
func crlf(ts *testscript.TestScript, _ bool, args []string) {
	for _, name := range args {
		ts.Check(os.WriteFile(ts.MkAbs(name), []byte(strings.ReplaceAll(ts.ReadFile(name), "\n", "\r\n")), 0o666))
	}
}

// constraint WANT ARG... prints a table, and expects that build constraint on it.
func constraint(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(ts.Exec("fksgen", append([]string{"-o", "-"}, args[1:]...)...))
	_, rest, _ := strings.Cut(ts.ReadFile("stdout"), "\n//go:build ")
	if got, _, _ := strings.Cut(rest, "\n"); got != args[0] {
		ts.Fatalf("the constraint is %q, want %q", got, args[0])
	}
}
