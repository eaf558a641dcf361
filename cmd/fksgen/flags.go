package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// options holds a call's flags, checked and in the form that the steps need.
type options struct {
	flags *pflag.FlagSet

	keys string
	keyfile.Options
	keyType, valueType string
	importFlags        []string
	imports            []codegen.Import

	typeName, dir         string
	trimPrefix, transform string
	lineComment           bool
	tags                  []string

	output, pkg, name, layout   string
	ignoreCase, dedupe, compact bool
	seed                        uint64
	test, check                 bool
	stats, explain              string
	help, version               bool
}

// defineFlags lists the flags in the order of -help and of a file's header.
func defineFlags(o *options) *pflag.FlagSet {
	f := pflag.NewFlagSet("fksgen", pflag.ContinueOnError)
	f.SortFlags = false
	f.SetOutput(io.Discard)

	f.StringVar(&o.keys, "keys", "", "read keys from `FILE`; - is standard input")
	f.StringVar(&o.Format, "format", "", "the file's format `F`: lines, csv, tsv, json or gperf (default: by extension, else lines)")
	f.StringVar(&o.Encoding, "encoding", "", "the file's encoding `E` (default: UTF-8, or what a byte-order mark says)")
	f.BoolVar(&o.Header, "header", false, "the first row of a CSV or TSV file names the columns")
	f.StringVar(&o.KeyColumn, "key-column", "", "the keys' column `C`, by name or by number from 1 (default: the first)")
	f.StringSliceVar(&o.ValueColumns, "value-column", nil, "the values' columns `C[,C...]` (default: the other one of two)")
	f.StringVar(&o.keyType, "key-type", "string", "the keys' type `K`: string (the default) or a built-in integer type")
	f.StringVar(&o.valueType, "value-type", "", "the values' Go type `V` (default: string, or the key's position if there are no values)")
	f.StringArrayVar(&o.importFlags, "import", nil, "a package `[name=]PATH` that types or values name; repeatable")

	f.StringVar(&o.typeName, "type", "", "take the constants of the Go type `T` as keys")
	f.StringVar(&o.trimPrefix, "trimprefix", "", "with -type, trim `PREFIX` from each name")
	f.BoolVar(&o.lineComment, "linecomment", false, "with -type, take a constant's line comment as its key")
	f.StringVar(&o.transform, "transform", "", "with -type, respell names in case `T`: lower, upper, snake or kebab")
	f.StringSliceVar(&o.tags, "tags", nil, "build `TAGS` for reading the package, with commas between")

	f.StringVar(&o.output, "output", "", "write to `FILE`; - is standard output; also -o (default: the name in snake case + _fks.go)")
	f.StringVar(&o.pkg, "package", "", "the package clause `P` (default: that of the files beside the output)")
	f.StringVar(&o.name, "name", "", "the table's identifier `N`; lower case keeps it unexported (default: from the file or type)")
	f.BoolVar(&o.ignoreCase, "ignore-case", false, "match ASCII letters in either case")
	f.BoolVar(&o.dedupe, "dedupe", false, "keep the first of equal keys, instead of failing")
	f.StringVar(&o.layout, "layout", string(fks.TwoLevel), "the layout `L`: two-level (the default), one-level, direct or auto")
	f.BoolVar(&o.compact, "compact", false, "the least data, at some cost in speed and with no readable rows")
	f.Uint64Var(&o.seed, "seed", 0, "seed the search for hash functions with `N`")
	f.BoolVar(&o.test, "test", false, "also write a test and a benchmark of the table")

	f.BoolVar(&o.check, "check", false, "write nothing; exit 1 if the output is missing or out of date")
	f.StringVar(&o.stats, "stats", "", "print the table's shape; -stats=json prints it to standard output")
	f.Lookup("stats").NoOptDefVal = "text"
	f.StringVar(&o.explain, "explain", "", "write nothing; print the lookup of `KEY` step by step")
	f.BoolVar(&o.version, "version", false, "print the version")
	f.BoolVar(&o.help, "help", false, "print this help")
	return f
}

// parseArgs returns an error for a wrong call.
func parseArgs(args []string) (*options, error) {
	o := &options{dir: "."}
	o.flags = defineFlags(o)
	args, err := rewriteArgs(o.flags, args)
	if err == nil {
		err = o.flags.Parse(args)
	}
	if bad, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return nil, fmt.Errorf("%q is not a value for -%s; %s", bad.GetValue(), bad.GetFlag().Name, expected[bad.GetFlag().Value.Type()])
	}
	if err != nil || o.help || o.version {
		return o, err
	}
	for _, check := range []func() error{o.checkSource, o.checkFile, o.checkValues, o.checkOutput} {
		if err := check(); err != nil {
			return nil, err
		}
	}
	return o, nil
}

var expected = map[string]string{
	"bool":        "give the flag alone, or with =true or =false",
	"uint64":      "give a whole number from 0",
	"stringSlice": "put commas between the items, and double quotes around one that holds a comma",
}
