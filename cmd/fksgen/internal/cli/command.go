// Package cli reads the command line.
//
// Start at [Parse], which checks the arguments and returns a [Command]. The flags are defined in
// flags.go, and the source of keys is chosen in source.go.
package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/evaluate"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/source"
	"github.com/fksgen/fksgen/codegen"
)

// A Command holds the flags of one run, checked and grouped by the step that needs them.
type Command struct {
	Source  source.Source
	Imports []codegen.Import // an import's name may be empty
	Place   place.Request

	Evaluate evaluate.Options

	Layout  string
	Compact bool
	Expect  codegen.Expectation
	Seed    uint64

	Preamble string  // the path of the file to put above the header, or ""
	Check    bool    // compare the output with the existing files, and write nothing
	Stats    string  // "text", "json" or ""
	Explain  *string // the key to explain, or nil

	flags *pflag.FlagSet

	// Each source of keys has its own flags. Parse completes one of these and stores it in Source.
	file      source.File
	constants source.Constants
	variable  source.Variable

	// These flags are stored as they were given. Parse converts them to the fields above.
	imports      []string
	prefixes     string
	bounds       string
	exclude      string
	defaultValue string
	explain      string

	help    bool
	version bool
}

// A UsageError is a mistake in the flags that is detected only after the table is built.
type UsageError struct{ Message string }

func (e *UsageError) Error() string { return e.Message }

// Parse reads the arguments, and returns an error if they are not valid.
func Parse(args []string) (*Command, error) {
	c := &Command{}
	c.flags = defineFlags(c)
	if err := parseFlags(c.flags, args); err != nil {
		return nil, err
	}
	if c.help || c.version {
		return c, nil
	}

	if err := c.complete(); err != nil {
		return nil, err
	}
	if err := c.checkNames(); err != nil {
		return nil, err
	}
	if err := c.checkChoices(); err != nil {
		return nil, err
	}
	if err := c.checkOutput(); err != nil {
		return nil, err
	}
	return c, nil
}

// parseFlags stores the value of each flag in the variable that it was defined with.
func parseFlags(flags *pflag.FlagSet, args []string) error {
	args, err := rewriteArgs(flags, args)
	if err != nil {
		return err
	}

	err = flags.Parse(args)
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		flag := invalid.GetFlag()
		return fmt.Errorf("%q is not a value for -%s; %s", invalid.GetValue(), flag.Name, advice[flag.Value.Type()])
	}
	return err
}

// advice says, for each type of flag, how to write a valid value.
var advice = map[string]string{
	"bool":        "give the flag alone, or with =true or =false",
	"ignore-case": "give the flag alone for ASCII, or with =unicode",
	"int":         baseAdvice,
	"uint64":      "give a whole number that is not negative",
	"stringSlice": "put commas between the items, and double quotes around one that holds a comma",
}

const baseAdvice = "give 2, 8, 10 or 16"
