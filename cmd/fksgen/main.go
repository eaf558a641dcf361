// Fksgen writes a perfect hash table for a fixed set of keys as Go source.
//
//	fksgen -keys keywords.txt [flags] [dir]  a table from a key file ("-" is standard input)
//	fksgen -var keywords [flags] [dir]       a table from a map, slice or array literal
//	fksgen -type Token [flags] [dir]         a table from the constants of a Go type
//
// It is usually run from a //go:generate line. The first form writes keywords_fks.go,
// which declares Keywords with methods such as Lookup and Contains.
// Run fksgen -help for the flags.
//
// The exit status is 0 on success, 1 for bad input, and 2 for incorrect flags.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/cli"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/run"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/source"
)

func main() {
	c, err := cli.Parse(os.Args[1:])
	if err != nil {
		exitUsage(err)
	}
	// Nearly all that a run holds is live to its end. With a large key file the heap would double for
	// nothing, and with Go source the collector would walk the same syntax trees again and again.
	switch _, isFile := c.Source.(source.File); {
	case os.Getenv("GOGC") != "": // the user has chosen
	case isFile:
		debug.SetGCPercent(50)
	default:
		debug.SetGCPercent(250)
	}
	err = run.Run(c, os.Stdout, os.Stderr)
	switch _, usage := errors.AsType[*cli.UsageError](err); {
	case usage:
		exitUsage(err)
	case errors.Is(err, context.Canceled):
		os.Exit(130)
	case err != nil:
		fmt.Fprint(os.Stderr, diag.Lines(err))
		os.Exit(1)
	}
}

func exitUsage(err error) {
	fmt.Fprintf(os.Stderr, "fksgen: %v\nRun 'fksgen -help' for examples and flags.\n", err)
	os.Exit(2)
}
