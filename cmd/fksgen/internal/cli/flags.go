// Package cli reads the command line.
package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/source"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/table"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// A Command is the flags of one run, checked and sorted by the step that needs them.
type Command struct {
	Source  source.Source
	Imports []codegen.Import // a name may be empty
	Place   place.Request
	Table   table.Options

	Preamble string // a file
	Check    bool
	Stats    string  // text or json, if any
	Explain  *string // the key, if one is to be explained

	// The flags as they were given.
	flags                                            *pflag.FlagSet
	file                                             source.File
	constants                                        source.Constants
	variable                                         source.Variable
	imports                                          []string
	prefixes, bounds, exclude, defaultValue, explain string
	help, version                                    bool
}

// defineFlags lists the flags in the order of a file's header. groups has that of -help.
func defineFlags(c *Command) *pflag.FlagSet {
	f := pflag.NewFlagSet("fksgen", pflag.ContinueOnError)
	f.SortFlags = false
	f.SetOutput(io.Discard)

	f.StringVar(&c.file.Path, "keys", "", "read keys from `FILE`; - is standard input")
	f.StringVar(&c.variable.Name, "var", "", "take the keys of the map, slice or array `V` of the package")
	f.StringVar(&c.constants.Type, "type", "", "take the constants of the Go type `T` as keys")

	f.StringVar(&c.file.Format, "format", "", "the file's format `F`: lines, csv, tsv, json or gperf (default: by extension, else lines)")
	f.StringVar(&c.file.Encoding, "encoding", "", "the file's encoding `E` (default: UTF-8, or what a byte-order mark says)")
	f.StringArrayVar((*[]string)(&c.file.Comments), "comment", nil, "`MARK` starts a comment, at the start of a line or after a blank; repeatable")
	f.StringVar(&c.file.JSONPath, "json-path", "", "the rows of a JSON file are under the members `A.B`")
	f.BoolVar(&c.file.Header, "header", false, "the first row of a CSV or TSV file names the columns")
	f.StringVar(&c.file.KeyColumn, "key-column", "", "the keys' column `C`, by name or number; one for each part of a key; with -var, a field (default: the first)")
	f.StringSliceVar(&c.file.ValueColumns, "value-column", nil, "the values' columns `C[,C...]`, or 0 for positions (default: the other one of two)")
	f.StringVar(&c.file.KeyType, "key-type", "string", "the keys' type `K`: a string (the default) or integer type, or a struct or array of those")
	f.StringVar(&c.file.ValueType, "value-type", "", "the values' Go type `V` (default: string, or the key's position if there are no values)")
	f.IntVar(&c.file.KeyBase, "key-base", 0, "plain digits in integer keys are in base `N`: 2, 8, 10 or 16")
	f.IntVar(&c.file.ValueBase, "value-base", 0, "plain digits in integer values are in base `N`")
	f.BoolVar(&c.file.SkipInvalid, "skip-invalid", false, "pass over rows with an empty key, or without a number where one belongs")
	f.StringArrayVar(&c.imports, "import", nil, "a package `[name=]PATH` that types or values name; repeatable")

	f.BoolVar(&c.variable.Copy, "copy", false, "with -var, copy slices, pointers and functions into the table, so that the linker can drop the map")
	f.StringVar(&c.prefixes, "trimprefix", "", "with -type, trim any of `A[,B...]` from the start of each name")
	f.BoolVar(&c.constants.LineComment, "linecomment", false, "with -type, take a constant's line comment as its key")
	f.StringVar(&c.constants.Transform, "transform", "", "with -type, respell names in case `T`: "+transforms)
	f.BoolVar(&c.constants.ByValue, "by-value", false, "with -type, take a constant's value as its key")
	f.StringVar(&c.bounds, "range", "", "only the constants, or an array's indexes, in `FIRST:LAST`, both included")
	f.StringVar(&c.exclude, "exclude", "", "leave out the keys that match `REGEXP`; with -type, the names")
	f.StringSliceVar(&c.Place.Tags, "tags", nil, "build `TAGS` for reading the package, with commas between")

	f.StringVar(&c.Place.Output, "output", "", "write to `FILE`; - is standard output; also -o (default: the name in snake case + _fks.go)")
	f.StringVar(&c.Place.Package, "package", "", "the package clause `P` (default: that of the files beside the output)")
	f.StringVar(&c.Place.Name, "name", "", "the table's identifier `N`; lower case keeps it unexported (default: from the file, variable or type)")
	f.StringVar(&c.Preamble, "preamble", "", "put the text of `FILE`, such as a licence, in a comment above the header")
	f.VarPF(ignoreCase{&c.Table.IgnoreCase}, "ignore-case", "", "match ASCII letters in either case; -ignore-case=unicode matches all letters so").NoOptDefVal = "true"
	f.BoolVar(&c.Table.Dedupe, "dedupe", false, "keep the first of equal keys, instead of failing")
	f.StringVar(&c.defaultValue, "default", "", "the `VALUE` that Get returns on a miss (default: the zero value, or -1 for positions)")
	f.BoolVar(&c.Table.Reverse, "reverse", false, "also declare KeyOf, from a value to its first key")
	f.StringVar(&c.Table.Layout, "layout", string(fks.TwoLevel), "the layout `L`: two-level (the default), one-level, direct or auto")
	f.StringVar((*string)(&c.Table.Expect), "expect", "", "optimize for the load `E`: hits or misses (default: misses for a small set of short keys, otherwise hits)")
	f.BoolVar(&c.Table.Compact, "compact", false, "the least data, at some cost in speed and with no readable rows")
	f.Uint64Var(&c.Table.Seed, "seed", 0, "seed the search for hash functions with `N`")
	f.BoolVar(&c.Place.Test, "test", false, "also write a test and a benchmark of the table")

	f.BoolVar(&c.Check, "check", false, "write nothing; exit 1 if the output is missing or out of date")
	f.StringVar(&c.Stats, "stats", "", "print the table's shape; -stats=json prints it to standard output")
	f.Lookup("stats").NoOptDefVal = "text"
	f.StringVar(&c.explain, "explain", "", "write nothing; print the lookup of `KEY` step by step")
	f.BoolVar(&c.version, "version", false, "print the version")
	f.BoolVar(&c.help, "help", false, "print this help")
	return f
}

const transforms = "lower, upper, snake, upper-snake or kebab"

// Parse reads the arguments, and returns an error for a wrong call.
func Parse(args []string) (*Command, error) {
	c := &Command{}
	c.flags = defineFlags(c)
	args, err := rewriteArgs(c.flags, args)
	if err == nil {
		err = c.flags.Parse(args)
	}
	if bad, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return nil, fmt.Errorf("%q is not a value for -%s; %s", bad.GetValue(), bad.GetFlag().Name, expected[bad.GetFlag().Value.Type()])
	}
	if err != nil || c.help || c.version {
		return c, err
	}
	for _, check := range []func() error{c.checkSelection, c.checkSource, c.checkImports, c.checkOutput} {
		if err := check(); err != nil {
			return nil, err
		}
	}
	return c, nil
}

var expected = map[string]string{
	"bool":        "give the flag alone, or with =true or =false",
	"ignore-case": "give the flag alone for ASCII, or with =unicode",
	"int":         "give 2, 8, 10 or 16",
	"uint64":      "give a whole number from 0",
	"stringSlice": "put commas between the items, and double quotes around one that holds a comma",
}
