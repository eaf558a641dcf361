package cli

import (
	"errors"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"golang.org/x/mod/module"

	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// rejectFlags returns an error if any of the flags is given.
func (c *Command) rejectFlags(why string, names ...string) error {
	if i := slices.IndexFunc(names, c.given); i >= 0 {
		return fmt.Errorf("-%s cannot be used with %s; remove one of them", names[i], why)
	}
	return nil
}

// given reports whether a flag is on the command line. An empty -keys, -var or -type,
// as a script with an empty variable writes it, counts as absent.
func (c *Command) given(name string) bool {
	return c.flags.Changed(name) && (sourceFlags[name] == nil || c.flags.Lookup(name).Value.String() != "")
}

// A UsageError is a mistake in the flags that is detected only after the table is built.
type UsageError struct{ Message string }

func (e *UsageError) Error() string { return e.Message }

func (c *Command) checkImports() error {
	for _, spec := range c.imports {
		name, path, named := strings.Cut(spec, "=")
		if !named {
			name, path = "", spec
		}
		if named && (!token.IsIdentifier(name) || name == "_") || module.CheckImportPath(path) != nil {
			return fmt.Errorf("-import %q is not an import; write it as go/token or gotoken=go/token", spec)
		}
		c.Imports = append(c.Imports, codegen.Import{Name: name, Path: path})
	}
	return nil
}

func (c *Command) checkOutput() error {
	if c.flags.Changed("default") {
		c.Table.Default = &c.defaultValue
	}
	if c.flags.Changed("explain") {
		c.Explain, c.Place.DryRun = &c.explain, true
	}
	if c.flags.Changed("name") {
		if err := codegen.CheckName(c.Place.Name); err != nil {
			return fmt.Errorf("-name %w; choose another, such as Keywords", err)
		}
	}
	switch {
	case c.flags.Changed("package") && (!token.IsIdentifier(c.Place.Package) || c.Place.Package == "_"):
		return fmt.Errorf("-package %q is not a package name; give an identifier, such as lexer", c.Place.Package)
	case !slices.Contains([]fks.Layout{fks.TwoLevel, fks.OneLevel, fks.Direct, codegen.Auto}, fks.Layout(c.Table.Layout)):
		return fmt.Errorf("unknown -layout %q; choose two-level, one-level, direct or auto", c.Table.Layout)
	case !slices.Contains([]codegen.Expectation{"", codegen.ExpectHits, codegen.ExpectMisses}, c.Table.Expect):
		return fmt.Errorf("unknown -expect %q; choose hits or misses", c.Table.Expect)
	case c.Stats != "" && c.Stats != "text" && c.Stats != "json":
		return fmt.Errorf("unknown -stats=%s; give -stats or -stats=json", c.Stats)
	case c.Explain != nil && c.Check:
		return c.rejectFlags("-explain", "check")
	case c.Place.Output == "-" && (c.Check || c.Place.Test):
		return c.rejectFlags("-output -", "check", "test")
	case c.Stats == "json" && (c.Place.Output == "-" || c.Explain != nil):
		return errors.New("-stats=json needs standard output to itself; use -stats, or write to a file")
	}
	return nil
}
