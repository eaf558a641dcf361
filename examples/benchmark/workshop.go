package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const project = "github.com/fksgen/fksgen"

// A workshop is a temporary directory, and the tools with which programs are built in it.
type workshop struct {
	settings settings
	progress io.Writer

	dir    string // the temporary directory
	root   string // the directory of this project
	goroot string

	fksgen   string // the path of the built command
	hasGperf bool   // gperf is installed, and its output can be compiled
}

// newWorkshop finds the tools and builds fksgen. The caller must remove the workshop's directory.
func newWorkshop(s settings, progress io.Writer) (*workshop, error) {
	root, err := goCommand(".", "list", "-m", "-f={{.Dir}}", project)
	if err != nil {
		return nil, err
	}
	env, err := readGoEnv()
	if err != nil {
		return nil, err
	}

	hasGperf := isInstalled("gperf") && isInstalled(env.CC) && env.CgoEnabled == "1"
	if !hasGperf {
		fmt.Fprintln(progress, "gperf is left out: it needs gperf, a C compiler and cgo")
	}

	dir, err := os.MkdirTemp("", "fksgen-benchmark")
	if err != nil {
		return nil, err
	}
	w := &workshop{
		settings: s,
		progress: progress,
		dir:      dir,
		root:     strings.TrimSpace(string(root)),
		goroot:   env.GOROOT,
		fksgen:   filepath.Join(dir, "fksgen.exe"),
		hasGperf: hasGperf,
	}

	if _, err := goCommand(w.root, "build", "-ldflags=-s", "-o", w.fksgen, "./cmd/fksgen"); err != nil {
		os.RemoveAll(dir)
		return nil, err
	}
	return w, nil
}

// A goEnv holds the settings of the go command that the benchmark needs.
type goEnv struct {
	GOROOT     string
	CC         string
	CgoEnabled string `json:"CGO_ENABLED"`
}

func readGoEnv() (goEnv, error) {
	out, err := goCommand(".", "env", "-json", "GOROOT", "CC", "CGO_ENABLED")
	if err != nil {
		return goEnv{}, err
	}
	var env goEnv
	err = json.Unmarshal(out, &env)
	return env, err
}

func isInstalled(name string) bool {
	_, err := exec.LookPath(name)
	return err == nil
}

// goCommand runs the go command in dir, and returns its output.
func goCommand(dir string, args ...string) ([]byte, error) {
	return output(dir, exec.Command("go", args...))
}

// output runs cmd in dir, and returns its output. An error includes the command's messages.
func output(dir string, cmd *exec.Cmd) ([]byte, error) {
	var messages strings.Builder
	cmd.Dir = dir
	cmd.Stderr = &messages

	out, err := cmd.Output()
	if err != nil {
		name := filepath.Base(cmd.Args[0])
		return nil, fmt.Errorf("%s: %w: %.2000s", name, err, strings.TrimSpace(messages.String()))
	}
	return out, nil
}
