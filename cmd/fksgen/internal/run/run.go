// Package run carries out a command, and reports the results to the user. The steps are:
//
//	source.Source.Origin   where the keys are
//	place.Choose           where the table goes
//	source.Source.Read     rows of text
//	table.Build            keys, values and the search for a table
//	writeOutput            the files, or with -check a report; -explain replaces this step
package run

import (
	"fmt"
	"io"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/cli"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/table"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
)

// Run does what c asks. Warnings go to stderr, and errors are returned.
func Run(c *cli.Command, stdout, stderr io.Writer) error {
	t := openTerminal(stdout, stderr)
	defer t.hideProgress()
	if text := c.Information(); text != "" {
		return t.printOut([]byte(text))
	}
	var log diag.Log
	where, built, err := build(c, t, &log)
	for _, warning := range log.Warnings() {
		t.print(warning + "\n")
	}
	if err := log.With(err); err != nil {
		return err
	}
	if c.Explain != nil {
		err = explain(built, *c.Explain, t)
	} else {
		err = writeOutput(c, where, built, t)
	}
	if err != nil {
		return err
	}
	return printStats(c.Stats, built, t)
}

// build returns results that are valid only if log also has no errors.
func build(c *cli.Command, t *terminal, log *diag.Log) (where place.Place, built table.Table, err error) {
	origin, err := c.Source.Origin(c.Place)
	if err != nil {
		return where, built, err
	}
	if where, err = place.Choose(c.Place, origin, log); err != nil {
		return where, built, err
	}
	// Progress would get in the way of a user who is typing the keys.
	if origin.KeyFile != "-" {
		t.showProgress(fmt.Sprint("reading ", origin.Name))
	}
	scope := value.NewScope(where.Target, where.Table, c.Imports)
	set, err := c.Source.Read(scope, log)
	if err != nil {
		return where, built, err
	}
	t.showProgress("building the table")
	head := codegen.Spec{Package: where.Package, Name: where.Table, Omit: where.Omit, Command: c.Header(where), GoVersion: where.Target.GoVersion()}
	if head.Preamble, err = readPreamble(c.Preamble, log); err != nil {
		return where, built, err
	}
	built, err = table.Build(head, set, c.Table, scope, log)
	return where, built, err
}

func explain(built table.Table, key string, t *terminal) error {
	text, err := built.Explain(key)
	if err != nil {
		return err
	}
	return t.printOut([]byte(text))
}
