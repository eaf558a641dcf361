package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

const project = "github.com/fksgen/fksgen"

// A workshop is a temporary directory in which programs are generated and built.
type workshop struct {
	settings
	progress          io.Writer
	dir, root, goroot string
	fksgen            string // the built command
	cc                string // the C compiler, if gperf can be raced
}

func newWorkshop(s settings, progress io.Writer) (*workshop, error) {
	w := &workshop{settings: s, progress: progress}
	root, _, err := command(context.Background(), ".", nil, "go", "list", "-m", "-f={{.Dir}}", project)
	if err != nil {
		return nil, err
	}
	env, _, err := command(context.Background(), ".", nil, "go", "env", "GOROOT", "CGO_ENABLED", "CC")
	if err != nil {
		return nil, err
	}
	values := strings.Split(string(env), "\n")
	w.root, w.goroot = strings.TrimSpace(string(root)), values[0]
	_, noGperf := exec.LookPath("gperf")
	if _, noCC := exec.LookPath(values[2]); noGperf == nil && noCC == nil && values[1] == "1" {
		w.cc = values[2]
	} else {
		fmt.Fprintln(progress, "gperf is left out: it needs gperf, a C compiler and cgo")
	}
	if w.dir, err = os.MkdirTemp("", "fksgen-benchmark"); err != nil {
		return nil, err
	}
	w.fksgen = filepath.Join(w.dir, "fksgen.exe")
	if _, _, err := command(context.Background(), w.root, nil, "go", "build", "-ldflags=-s", "-o", w.fksgen, "./cmd/fksgen"); err != nil {
		os.RemoveAll(w.dir)
		return nil, err
	}
	return w, nil
}

// command runs a program in dir, and returns its output and how long it took.
func command(ctx context.Context, dir string, in []byte, name string, args ...string) ([]byte, time.Duration, error) {
	var out, messages bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = dir, bytes.NewReader(in), &out, &messages
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return nil, 0, fmt.Errorf("%s: %w: %.2000s", filepath.Base(name), err, strings.TrimSpace(messages.String()))
	}
	return out.Bytes(), time.Since(start), nil
}
