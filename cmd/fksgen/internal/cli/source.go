package cli

import (
	"cmp"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/source"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/internal/goname"
	"github.com/fksgen/fksgen/internal/keyset"
)

// sourceFlags lists, for each source of keys, the flags that some other source does not accept.
var sourceFlags = map[string][]string{
	"keys": {"keys", "format", "encoding", "header", "key-column", "value-column", "key-type", "value-type",
		"comment", "json-path", "key-base", "value-base", "skip-invalid"},
	"var":  {"var", "key-column", "range", "copy"},
	"type": {"type", "trimprefix", "linecomment", "transform", "by-value", "range"},
}

// checkSource sets c.Source.
func (c *Command) checkSource() error {
	// The go command also takes spaces between tags.
	c.Place.Tags = strings.Fields(strings.Join(c.Place.Tags, " "))
	args := c.flags.Args()
	chosen, check := "keys", c.checkFile
	switch {
	case c.constants.Type != "":
		chosen, check = "type", c.checkConstants
	case c.variable.Name != "":
		chosen, check = "var", c.checkVariable
	case c.file.Path == "" && len(args) > 0:
		return fmt.Errorf("there is no -keys, -var or -type flag; did you mean -keys %s?", args[0])
	case c.file.Path == "":
		return errors.New("no keys were given; pass -keys FILE, -var V or -type T")
	}
	if len(args) > 1 || len(args) == 1 && chosen == "keys" && !isDirectory(args[0]) {
		return fmt.Errorf("unexpected argument %q; each run generates one table, from one file or directory", args[len(args)-1])
	} else if len(args) == 1 {
		c.Place.Dir = args[0]
	}
	others := slices.DeleteFunc(slices.Concat(sourceFlags["keys"], sourceFlags["var"], sourceFlags["type"]),
		func(name string) bool { return slices.Contains(sourceFlags[chosen], name) })
	if err := c.rejectFlags("-"+chosen, others...); err != nil {
		return err
	}
	return check()
}

func isDirectory(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// checkSelection reads the flags that choose among the keys.
func (c *Command) checkSelection() (err error) {
	if c.exclude != "" {
		if c.Table.Exclude, err = regexp.Compile(c.exclude); err != nil {
			return fmt.Errorf("-exclude: %v; use the syntax of Go's regexp package", err)
		}
	}
	if c.flags.Changed("range") {
		first, last, _ := strings.Cut(c.bounds, ":")
		bounds := source.Range{First: strings.TrimSpace(first), Last: strings.TrimSpace(last)}
		if bounds.First == "" || bounds.Last == "" {
			return fmt.Errorf("-range %q is not FIRST:LAST; write it as in -range BREAK:VAR", c.bounds)
		}
		c.constants.Range, c.variable.Range = bounds, bounds
	}
	return nil
}

func (c *Command) checkConstants() error {
	s := c.constants
	switch {
	case !token.IsIdentifier(s.Type):
		return fmt.Errorf("-type %q is not the name of one type; run fksgen once for each, in its package's directory", s.Type)
	case s.Transform != "" && naming.Transforms[s.Transform] == nil:
		return fmt.Errorf("unknown -transform %q; choose %s", s.Transform, transforms)
	}
	s.Prefixes = strings.FieldsFunc(c.prefixes, func(r rune) bool { return r == ',' || r == ' ' })
	s.Exclude, c.Table.Exclude = c.Table.Exclude, nil
	if c.Source = s; s.ByValue {
		return c.rejectFlags("-by-value", "trimprefix", "linecomment", "transform")
	}
	return nil
}

func (c *Command) checkVariable() error {
	if strings.Contains(c.variable.Name, ".") && goname.Is(c.variable.Name) {
		return fmt.Errorf("-var %s names a field, or a variable of another package; run fksgen in the variable's own package, or %s", c.variable.Name, gopkg.MoveLiteral)
	}
	if !token.IsIdentifier(c.variable.Name) || c.variable.Name == "_" {
		return fmt.Errorf("-var %q is not the name of one variable; run fksgen once for each, in its package's directory", c.variable.Name)
	}
	c.variable.Field, c.variable.Tested, c.variable.Default = c.file.KeyColumn, c.Place.Test, c.defaultValue
	c.Source = c.variable
	return nil
}

func (c *Command) checkFile() error {
	s := c.file
	if s.Format = strings.ToLower(s.Format); s.Format == "" {
		s.Format = keyfile.FormatOf(s.Path)
	}
	for i, column := range s.ValueColumns {
		s.ValueColumns[i] = strings.TrimSpace(column)
	}
	s.KeyType, s.ValueType = strings.TrimSpace(s.KeyType), strings.TrimSpace(s.ValueType)
	integers := value.IsInteger(s.KeyType)
	if _, err := parser.ParseExpr(s.KeyType); err != nil || types.Universe.Lookup(s.KeyType) != nil && !integers && s.KeyType != "string" {
		return fmt.Errorf("-key-type %q is not a key type; choose string, an integer type such as int or rune, a named type based on those, or a struct or array", s.KeyType)
	}
	if integers && c.Table.IgnoreCase != keyset.Exact {
		return errors.New("-ignore-case is for string keys; remove it, or -key-type")
	}
	if _, err := parser.ParseExpr(s.ValueType); err != nil && s.ValueType != "" {
		return fmt.Errorf("-value-type %q is not a Go type; write it as in a declaration, such as int or token.Token", s.ValueType)
	}
	for _, b := range []struct {
		flag, typ string
		base      int
	}{{"key", s.KeyType, s.KeyBase}, {"value", cmp.Or(s.ValueType, "string"), s.ValueBase}} {
		if !c.flags.Changed(b.flag + "-base") {
			continue
		} else if !slices.Contains([]int{2, 8, 10, 16}, b.base) {
			return fmt.Errorf("-%s-base %d is not a supported base; %s", b.flag, b.base, expected["int"])
		} else if b.typ == "string" {
			return fmt.Errorf("-%s-base is for integers; name their type, as in -%[1]s-type rune", b.flag)
		}
	}
	c.Source = s
	return s.Check()
}
