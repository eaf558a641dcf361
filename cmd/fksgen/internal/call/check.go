package call

import (
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"slices"
	"strings"

	"golang.org/x/mod/module"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// The flags that belong to one source of keys alone.
var (
	fileFlags = []string{"keys", "format", "encoding", "header", "key-column", "value-column", "key-type", "value-type", "import"}
	typeFlags = []string{"trimprefix", "linecomment", "transform"}
)

// refuse returns an error if any of the flags is given.
func (c *Call) refuse(why string, names ...string) error {
	if i := slices.IndexFunc(names, c.flags.Changed); i >= 0 {
		return fmt.Errorf("-%s does not go with %s; drop one of them", names[i], why)
	}
	return nil
}

func (c *Call) checkSource() error {
	// The go command also takes spaces between tags.
	c.Place.Tags = strings.Fields(strings.Join(c.Place.Tags, " "))
	args := c.flags.Args()
	switch {
	case c.file.Path == "" && c.constants.Type == "" && len(args) > 0:
		return fmt.Errorf("no -keys or -type; did you mean -keys %s?", args[0])
	case c.file.Path == "" && c.constants.Type == "":
		return errors.New("no keys; give -keys FILE or -type T")
	case c.file.Path != "" && c.constants.Type == "" && len(args) > 0, len(args) > 1:
		return fmt.Errorf("unexpected argument %q; one run makes one table, from one file or folder", args[len(args)-1])
	case c.constants.Type == "":
		c.Source = c.file
		return c.refuse("-keys", typeFlags...)
	case !token.IsIdentifier(c.constants.Type):
		return fmt.Errorf("-type %q is not the name of one type; run fksgen once for each, in its package's folder", c.constants.Type)
	case c.constants.Transform != "" && naming.Transforms[c.constants.Transform] == nil:
		return fmt.Errorf("unknown -transform %q; choose lower, upper, snake or kebab", c.constants.Transform)
	case len(args) == 1:
		c.Place.Dir = args[0]
	}
	c.Source = c.constants
	return c.refuse("-type", fileFlags...)
}

func (c *Call) checkFile() error {
	if c.file.Format = strings.ToLower(c.file.Format); c.file.Format == "" {
		c.file.Format = keyfile.FormatOf(c.file.Path)
	}
	for i, column := range c.file.ValueColumns {
		c.file.ValueColumns[i] = strings.TrimSpace(column)
	}
	integers := value.IsInteger(c.file.KeyType)
	if !integers && c.file.KeyType != "string" {
		return fmt.Errorf("-key-type %q is not a key type; choose string, or a built-in integer type such as int or rune", c.file.KeyType)
	}
	if integers && c.Table.IgnoreCase {
		return errors.New("-ignore-case is for string keys; drop it, or -key-type")
	}
	return c.file.Check()
}

func (c *Call) checkValues() error {
	if c.file.ValueType = strings.TrimSpace(c.file.ValueType); c.file.ValueType != "" {
		if _, err := parser.ParseExpr(c.file.ValueType); err != nil {
			return fmt.Errorf("-value-type %q is not a Go type; write it as in a declaration, such as int or token.Token", c.file.ValueType)
		}
	}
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

func (c *Call) checkOutput() error {
	if c.flags.Changed("explain") {
		c.Explain, c.Place.Unused = &c.explain, true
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
	case c.Stats != "" && c.Stats != "text" && c.Stats != "json":
		return fmt.Errorf("unknown -stats=%s; give -stats or -stats=json", c.Stats)
	case c.Explain != nil && c.Check:
		return c.refuse("-explain", "check")
	case c.Place.Output == "-" && (c.Check || c.Place.Test):
		return c.refuse("-output -", "check", "test")
	case c.Stats == "json" && (c.Place.Output == "-" || c.Explain != nil):
		return errors.New("-stats=json needs standard output to itself; use -stats, or write to a file")
	}
	return nil
}
