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
	setGCPercent(c.Source)

	err = run.Run(c, os.Stdout, os.Stderr)
	if err == nil {
		return
	}
	if _, ok := errors.AsType[*cli.UsageError](err); ok {
		exitUsage(err)
	}
	if errors.Is(err, context.Canceled) {
		os.Exit(130)
	}
	fmt.Fprint(os.Stderr, diag.Lines(err))
	os.Exit(1)
}

// setGCPercent tunes the garbage collector for a run, nearly all of whose memory is live to its end.
func setGCPercent(src source.Source) {
	if os.Getenv("GOGC") != "" {
		return // The user has chosen.
	}
	if _, isFile := src.(source.File); isFile {
		// With a large key file, the heap would otherwise double for nothing.
		debug.SetGCPercent(50)
	} else {
		// With Go source, the collector would otherwise walk the same syntax trees again and again.
		debug.SetGCPercent(250)
	}
}

func exitUsage(err error) {
	fmt.Fprintf(os.Stderr, "fksgen: %v\nRun 'fksgen -help' for examples and flags.\n", err)
	os.Exit(2)
}
