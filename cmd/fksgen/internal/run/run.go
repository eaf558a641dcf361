// Package run carries out a command, and reports the results to the user.
// Start reading at [Run]. A key goes through these steps once:
//
//	source.Source.Origin   says where the keys are
//	place.Choose           decides where the table goes
//	source.Source.Read     reads rows of text
//	evaluate.Rows          turns the rows into keys, values and a default
//	table.Build            searches for a table
//	writeOutput            writes the files, or with -check compares them
//
// With -explain, table.Explain takes the place of the last step.
package run

import (
	"io"
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/cli"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/evaluate"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/table"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// Run does what c asks. Warnings go to stderr, and errors are returned.
func Run(c *cli.Command, stdout, stderr io.Writer) error {
	t := openTerminal(stdout, stderr)
	defer t.hideProgress()
	if text := c.HelpOrVersion(); text != "" {
		return t.printOut([]byte(text))
	}

	var log diag.Log
	b, err := build(c, t, &log)
	t.printWarnings(&log)
	if err := log.With(err); err != nil {
		return err
	}

	if c.Explain != nil {
		err = explain(b, *c.Explain, t)
	} else {
		err = writeOutput(c, b, t)
	}
	if err != nil {
		return err
	}
	return printStats(c.Stats, b, t)
}

// A builtTable is a table, with what the last step needs to know of the earlier ones.
// It does not hold the rows, so that their memory is free while the source is printed.
type builtTable struct {
	table *codegen.Table
	place place.Place
	scope *scope.Scope

	keyType   scope.Type
	keyBase   int
	userNames map[string]bool // the package's declarations that the keys and values name
	sharing   *evaluate.Sharing
}

// build runs every step but the last. Its result is valid only if log also has no errors.
func build(c *cli.Command, t *terminal, log *diag.Log) (builtTable, error) {
	origin, err := c.Source.Origin(c.Place)
	if err != nil {
		return builtTable{}, err
	}
	where, err := place.Choose(c.Place, origin, log)
	if err != nil {
		return builtTable{}, err
	}

	// Progress would get in the way of a user who is typing the keys.
	if origin.KeyFile != "-" {
		t.showProgress("reading " + origin.Name)
	}
	s := scope.New(where.Target, where.Table, c.Imports)
	set, err := c.Source.Read(s, log)
	if err != nil {
		return builtTable{}, err
	}
	preamble, err := readPreamble(c.Preamble, log)
	if err != nil {
		return builtTable{}, err
	}
	if len(set.Rows) == 0 {
		return builtTable{}, nil // The source has logged why.
	}

	t.showProgress("building the table")
	options := c.Evaluate
	options.Packed = c.Compact || c.Place.Embed
	options.OmitGet = slices.Contains(where.Omit, "Get")
	input, err := evaluate.Rows(set, options, s, log)
	if log.With(err) != nil {
		return builtTable{}, err
	}

	built, err := table.Build(specOf(c, where, preamble), input, where.Target, log)
	return builtTable{
		table:     built,
		place:     where,
		scope:     s,
		keyType:   input.KeyType,
		keyBase:   set.KeyBase,
		userNames: input.Needs.Names,
		sharing:   input.Sharing,
	}, err
}

// specOf returns the part of a table's description that does not depend on its rows.
func specOf(c *cli.Command, where place.Place, preamble string) codegen.Spec {
	return codegen.Spec{
		Package:   where.Package,
		Name:      where.Table,
		Omit:      where.Omit,
		GoVersion: where.Target.GoVersion(),
		Command:   c.Header(where),
		Preamble:  preamble,
		Reverse:   c.Evaluate.Reverse,
		Compact:   c.Compact,
		EmbedFile: where.EmbedFile(),
		Layout:    fks.Layout(c.Layout),
		Expect:    c.Expect,
		Seed:      c.Seed,
	}
}

func explain(b builtTable, key string, t *terminal) error {
	text, err := table.Explain(b.table, key, b.keyType, b.keyBase, b.scope)
	if err != nil {
		return err
	}
	return t.printOut([]byte(text))
}
