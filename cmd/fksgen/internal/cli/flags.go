package cli

import (
	"io"

	"github.com/spf13/pflag"

	"github.com/fksgen/fksgen/fks"
)

// transforms lists the values of -transform, for the help and for errors.
const transforms = "lower, upper, snake, upper-snake or kebab"

// defineFlags returns the flags, which store their values in c.
//
// The order of the definitions matters, because a generated file's header lists the flags in that
// order. In a flag's description, the word in back quotes names the flag's value.
func defineFlags(c *Command) *pflag.FlagSet {
	f := pflag.NewFlagSet("fksgen", pflag.ContinueOnError)
	f.SortFlags = false
	f.SetOutput(io.Discard)

	c.defineSourceFlags(f)
	c.defineFileFlags(f)
	c.definePackageFlags(f)
	c.defineTableFlags(f)
	c.defineModeFlags(f)
	return f
}

// defineSourceFlags defines the flags that choose the source of keys.
func (c *Command) defineSourceFlags(f *pflag.FlagSet) {
	f.StringVar(&c.file.Path, "keys", "",
		"read the keys from `FILE`, or from standard input if FILE is -")
	f.StringVar(&c.variable.Name, "var", "",
		"take the keys from the package's map, slice or array `V`")
	f.StringVar(&c.constants.Type, "type", "",
		"use the constants of the Go type `T` as keys")
}

// defineFileFlags defines the flags that say how to read a key file.
func (c *Command) defineFileFlags(f *pflag.FlagSet) {
	f.StringVar(&c.file.Options.Format, "format", "",
		"read the file in format `F`: lines, csv, tsv, json or gperf (default: the file's extension, or lines)")
	f.StringVar(&c.file.Options.Encoding, "encoding", "",
		"read the file in encoding `E` (default: UTF-8, unless it has a byte-order mark)")
	f.StringArrayVar((*[]string)(&c.file.Options.Comments), "comment", nil,
		"treat `MARK` as the start of a comment; may be repeated")
	f.StringVar(&c.file.Options.JSONPath, "json-path", "",
		"take the rows of a JSON file from the nested member `A.B`")
	f.BoolVar(&c.file.Options.Header, "header", false,
		"treat the first row of a CSV or TSV file as column names")
	f.StringVar(&c.file.Options.KeyColumn, "key-column", "",
		"take the keys from column `C`, a name or a number, or with -var from field C "+
			"(default: the first column; give one column for each part of a key)")
	f.StringSliceVar(&c.file.Options.ValueColumns, "value-column", nil,
		"take the values from the columns `C[,C...]`; 0 means the keys' positions "+
			"(default: the only other column, or those that the fields of a struct name)")
	f.StringVar(&c.file.KeyType, "key-type", "string",
		"give the keys type `K`: a string or integer type, or a struct or array of those (default: string)")
	f.StringVar(&c.file.ValueType, "value-type", "",
		"give the values the Go type `V` (default: string; if there are no values, each key's position)")
	f.IntVar(&c.file.KeyBase, "key-base", 0,
		"read integer keys that have no prefix in base `N`: 2, 8, 10 or 16")
	f.IntVar(&c.file.ValueBase, "value-base", 0,
		"read integer values that have no prefix in base `N`")
	f.BoolVar(&c.file.Options.SkipInvalid, "skip-invalid", false,
		"skip rows that have an empty key, or that lack a required number")
	f.StringArrayVar(&c.imports, "import", nil,
		"import `[name=]PATH` for use in types and values; may be repeated")
}

// definePackageFlags defines the flags that say how to read keys from Go source.
func (c *Command) definePackageFlags(f *pflag.FlagSet) {
	f.BoolVar(&c.variable.Copy, "copy", false,
		"with -var, copy slices, pointers and functions, so the linker can drop the map")
	f.StringVar(&c.prefixes, "trimprefix", "",
		"with -type, remove one of the prefixes `A[,B...]` from each name")
	f.BoolVar(&c.constants.LineComment, "linecomment", false,
		"with -type, use a constant's line comment as its key")
	f.StringVar(&c.constants.Transform, "transform", "",
		"with -type, convert names to case `T`: "+transforms)
	f.BoolVar(&c.constants.ByValue, "by-value", false,
		"with -type, use a constant's value as its key")
	f.StringVar(&c.bounds, "range", "",
		"take only the constants or array indexes in the inclusive range `FIRST:LAST`")
	f.StringVar(&c.exclude, "exclude", "",
		"leave out the keys, or with -type the names, that match `REGEXP`")
	f.StringSliceVar(&c.Place.Tags, "tags", nil,
		"read the package with these comma-separated build `TAGS`")
}

// defineTableFlags defines the flags that describe the table and its file.
func (c *Command) defineTableFlags(f *pflag.FlagSet) {
	f.StringVar(&c.Place.Output, "output", "",
		"write to `FILE`, or to standard output if FILE is -; also spelled -o "+
			"(default: the table's name in snake case, followed by _fks.go)")
	f.StringVar(&c.Place.Package, "package", "",
		"put the table in package `P` (default: the package in the output's directory)")
	f.StringVar(&c.Place.Name, "name", "",
		"name the table `N`; a lower-case name is not exported "+
			"(default: derived from the name of the file, variable or type)")
	f.StringVar(&c.Preamble, "preamble", "",
		"put the text of `FILE`, such as a license, in a comment above the header")
	f.Var(ignoreCaseValue{&c.Evaluate.IgnoreCase}, "ignore-case",
		"ignore the case of ASCII letters, or with -ignore-case=unicode, of all letters")
	f.Lookup("ignore-case").NoOptDefVal = "true"
	f.BoolVar(&c.Evaluate.Dedupe, "dedupe", false,
		"keep the first of any duplicate keys instead of failing")
	f.StringVar(&c.defaultValue, "default", "",
		"make Get return `VALUE` for a missing key (default: the zero value, or -1 for positions)")
	f.BoolVar(&c.Evaluate.Reverse, "reverse", false,
		"also generate KeyOf, which returns the first key that has a value")
	f.StringVar(&c.Layout, "layout", string(fks.TwoLevel),
		"use layout `L`: two-level (the default), one-level, direct or auto")
	f.StringVar((*string)(&c.Expect), "expect", "",
		"optimize for `E`: hits if most queries are keys, or misses if most are not "+
			"(default: misses for a small set of short keys, otherwise hits)")
	f.BoolVar(&c.Compact, "compact", false,
		"make the table as small as possible; it is then slower and harder to read")
	f.Uint64Var(&c.Seed, "seed", 0,
		"seed the search for hash functions with `N`")
	f.BoolVar(&c.Place.Embed, "embed", false,
		"put the data in a .bin file beside the output, so that a large table compiles quickly")
	f.BoolVar(&c.Place.Test, "test", false,
		"also write a test and a benchmark of the table")
}

// defineModeFlags defines the flags that choose what a run does or prints.
func (c *Command) defineModeFlags(f *pflag.FlagSet) {
	f.BoolVar(&c.Check, "check", false,
		"write nothing; exit 1 if the output is missing or out of date")
	f.StringVar(&c.Stats, "stats", "",
		"print statistics about the table; -stats=json prints JSON to standard output")
	f.Lookup("stats").NoOptDefVal = "text"
	f.StringVar(&c.explain, "explain", "",
		"write nothing; print the lookup of `KEY` step by step")
	f.BoolVar(&c.version, "version", false,
		"print the version")
	f.BoolVar(&c.help, "help", false,
		"print this help")
}
