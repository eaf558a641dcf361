// Fksgen writes a perfect hash table for a fixed set of keys as Go source.
//
//	fksgen -keys keywords.txt [flags]     a table from a key file ("-" is standard input)
//	fksgen -type Token [flags] [dir]      a table from the constants of a Go type
//
// It is meant for a //go:generate line. The first form writes keywords_fks.go,
// which declares Keywords with the methods Lookup, LookupBytes, Contains, Len,
// Key and All. Run fksgen -help for the flags.
//
// Success exits 0, bad input 1, and a wrong call 2.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

func main() {
	// Nearly all that a run holds is live to its end, so a large one would double for nothing.
	debug.SetGCPercent(50)
	opts, err := parseArgs(os.Args[1:])
	if err != nil {
		fmt.Fprintf(os.Stderr, "fksgen: %v\nRun 'fksgen -help' for examples and flags.\n", err)
		os.Exit(2)
	}
	switch err := run(opts); {
	case errors.Is(err, context.Canceled):
		os.Exit(130)
	case err != nil:
		printError(err)
		os.Exit(1)
	}
}

// printError starts each line with a place in the input, or else with the program's name.
func printError(err error) {
	switch err := err.(type) {
	case interface{ Unwrap() []error }:
		for _, each := range err.Unwrap() {
			printError(each)
		}
	case *diag.Error:
		fmt.Fprintln(os.Stderr, err)
	default:
		fmt.Fprintln(os.Stderr, "fksgen:", err)
	}
}
