package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// heavyExpressions is how many take the compiler seconds, and some hundred megabytes.
const heavyExpressions = 100_000

// A job is one run: read, build, emit, write.
type job struct {
	*options
	place
	log      diag.Log
	terminal *terminal

	findDuplicates func() // logs them; set once the keys are read
}

func run(o *options) error {
	switch {
	case o.help:
		return printOut(helpText(o.flags))
	case o.version:
		return printOut(versionText())
	}
	j := &job{options: o, terminal: openTerminal()}
	defer j.terminal.hideProgress()

	table, err := j.build()
	if err != nil {
		return err
	}
	if o.flags.Changed("explain") {
		err = j.printExplanation(table)
	} else {
		err = j.deliver(table)
	}
	if err != nil {
		return err
	}
	return j.printStats(table)
}

// build returns the table, or all that is wrong with the input.
func (j *job) build() (*codegen.Table, error) {
	spec, err := j.read()
	for _, warning := range j.log.Warnings() {
		j.terminal.print(warning + "\n")
	}
	if err == nil && j.log.Err() == nil {
		j.terminal.showProgress("building the table")
		table, err := codegen.Build(spec)
		if unsuited, ok := errors.AsType[*fks.LayoutError](err); ok {
			return nil, diag.Pos{File: cmp.Or(j.keysName(), j.dir)}.Errorf("-layout %s does not suit these keys: %s; drop the flag, for two-level suits any set", j.layout, unsuited.Reason)
		}
		if err == nil && table.Unpacked() > heavyExpressions {
			j.terminal.print(fmt.Sprintf("%s: warning: %d values are expressions that cannot be packed, so the table will be slow to compile; "+
				"use text, numbers, constants that repeat, or a struct of those\n", cmp.Or(j.keysName(), j.dir), table.Unpacked()))
		}
		if _, duplicate := errors.AsType[*fks.DuplicateError](err); !duplicate {
			return table, err
		}
	}
	if j.findDuplicates != nil {
		j.findDuplicates()
	}
	return nil, errors.Join(j.log.Err(), err)
}

// deliver writes the table, or with -check sees that it is written.
func (j *job) deliver(table *codegen.Table) error {
	j.terminal.showProgress("writing the source")
	files, err := j.emit(table)
	switch {
	case err != nil:
		return err
	case j.check:
		return j.checkCurrent(files)
	case j.path == "-":
		j.terminal.hideProgress()
		_, err := os.Stdout.Write(files[0].Content)
		return outputError(err)
	}
	// Only now is there anything for an interrupt to clean up.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	changed, err := outfile.Write(ctx, files)
	if err == nil {
		j.printSummary(table.Stats(), changed)
	}
	return err
}

func (j *job) emit(table *codegen.Table) ([]outfile.File, error) {
	src, err := table.Source()
	files := []outfile.File{{Path: j.path, Content: src}}
	if err != nil || !j.test {
		return files, err
	}
	src, err = table.TestSource()
	return append(files, outfile.File{Path: j.testPath(), Content: src}), err
}

func (j *job) checkCurrent(files []outfile.File) error {
	for _, file := range files {
		if file.Current() {
			continue
		}
		state := "out of date"
		header, _, _ := bytes.Cut(file.Content, []byte("\n"))
		if old, err := outfile.Head(file.Path); err != nil {
			state = "missing"
		} else if !bytes.Contains(old, header) {
			state = "out of date, and its header does not name this command: " + j.command()
		}
		j.log.Errorf(diag.Pos{File: file.Path}, "%s; renew it with go generate, or run this command without -check", state)
	}
	return j.log.Err()
}

func printOut(text string) error {
	_, err := os.Stdout.WriteString(text)
	return outputError(err)
}

func outputError(err error) error {
	if err != nil {
		return fmt.Errorf("cannot write to standard output: %v", diag.Cause(err))
	}
	return nil
}
