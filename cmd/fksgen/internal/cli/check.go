package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// given reports whether a flag is on the command line. An empty -keys, -var or -type counts as
// absent, because a script writes such a flag when one of its variables is empty.
func (c *Command) given(name string) bool {
	flag := c.flags.Lookup(name)
	if isSourceFlag(name) {
		return flag.Value.String() != ""
	}
	return flag.Changed
}

// rejectFlags returns an error if any of the named flags is given. The error says that the flag
// conflicts with cause, such as "-by-value".
func (c *Command) rejectFlags(cause string, names ...string) error {
	for _, name := range names {
		if c.given(name) {
			return fmt.Errorf("-%s cannot be used with %s; remove one of them", name, cause)
		}
	}
	return nil
}

// checkNames checks the flags that name the table and its package.
func (c *Command) checkNames() error {
	if c.given("name") {
		if err := codegen.CheckName(c.Place.Name); err != nil {
			return fmt.Errorf("-name %w; choose another, such as Keywords", err)
		}
	}
	if c.given("package") && !isName(c.Place.Package) {
		return fmt.Errorf("-package %q is not a package name; give an identifier, such as lexer", c.Place.Package)
	}
	return nil
}

// checkChoices checks the flags whose value is one of a few words.
func (c *Command) checkChoices() error {
	layouts := []fks.Layout{fks.TwoLevel, fks.OneLevel, fks.Direct, codegen.Auto}
	if !slices.Contains(layouts, fks.Layout(c.Layout)) {
		return fmt.Errorf("unknown -layout %q; choose two-level, one-level, direct or auto", c.Layout)
	}

	expectations := []codegen.Expectation{"", codegen.ExpectHits, codegen.ExpectMisses}
	if !slices.Contains(expectations, c.Expect) {
		return fmt.Errorf("unknown -expect %q; choose hits or misses", c.Expect)
	}

	if c.Stats != "" && !isStatsFormat(c.Stats) {
		return fmt.Errorf("unknown -stats=%s; give -stats or -stats=json", c.Stats)
	}
	return nil
}

func isStatsFormat(s string) bool {
	return s == "text" || s == "json"
}

// checkOutput rejects flags that disagree about what is written, or about where it goes.
func (c *Command) checkOutput() error {
	explaining := c.Explain != nil
	toStdout := c.Place.Output == "-"

	switch {
	case explaining && c.Check:
		return c.rejectFlags("-explain", "check")
	case toStdout && (c.Check || c.Place.Test || c.Place.Embed):
		return c.rejectFlags("-output -", "check", "test", "embed")
	case c.Stats == "json" && (toStdout || explaining):
		return errors.New("-stats=json needs standard output to itself; use -stats, or write to a file")
	}
	return nil
}
