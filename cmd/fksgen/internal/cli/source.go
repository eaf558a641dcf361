package cli

import (
	"cmp"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/number"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/source"
	"github.com/fksgen/fksgen/internal/goname"
	"github.com/fksgen/fksgen/internal/keyset"
)

// sourceFlags maps each flag that selects a source of keys to the flags that the source accepts.
// A flag that every source accepts is not listed.
var sourceFlags = map[string][]string{
	"keys": {
		"keys", "format", "encoding", "header", "key-column", "value-column", "key-type", "value-type",
		"comment", "json-path", "key-base", "value-base", "skip-invalid",
	},
	"var":  {"var", "key-column", "range", "copy"},
	"type": {"type", "trimprefix", "linecomment", "transform", "by-value", "range"},
}

// isSourceFlag reports whether the named flag selects a source of keys.
func isSourceFlag(name string) bool {
	return sourceFlags[name] != nil
}

// chooseSource sets c.Source, and the directory of the package that the table belongs to.
func (c *Command) chooseSource() error {
	chosen, err := c.sourceFlag()
	if err != nil {
		return err
	}
	c.Place.Dir, err = packageDir(c.flags.Args(), chosen)
	if err != nil {
		return err
	}
	if err := c.rejectFlags("-"+chosen, flagsOfOtherSources(chosen)...); err != nil {
		return err
	}

	switch chosen {
	case "type":
		c.Source, err = c.constantsSource()
	case "var":
		c.Source, err = c.variableSource()
	case "keys":
		c.Source, err = c.fileSource()
	}
	return err
}

// sourceFlag returns the name of the flag that selects the source of keys.
func (c *Command) sourceFlag() (string, error) {
	for _, name := range []string{"type", "var", "keys"} {
		if c.given(name) {
			return name, nil
		}
	}
	if c.flags.NArg() > 0 {
		return "", fmt.Errorf("there is no -keys, -var or -type flag; did you mean -keys %s?", c.flags.Arg(0))
	}
	return "", errors.New("no keys were given; pass -keys FILE, -var V or -type T")
}

// packageDir returns the directory that the arguments after the flags name, or "" if there are none.
func packageDir(args []string, chosen string) (string, error) {
	if len(args) == 0 {
		return "", nil
	}

	last := args[len(args)-1]
	secondKeyFile := chosen == "keys" && !isDirectory(last)
	if len(args) > 1 || secondKeyFile {
		return "", fmt.Errorf("unexpected argument %q; each run generates one table, from one file or directory", last)
	}
	return last, nil
}

// flagsOfOtherSources returns the flags that the chosen source does not accept.
func flagsOfOtherSources(chosen string) []string {
	var others []string
	for _, name := range slices.Concat(sourceFlags["keys"], sourceFlags["var"], sourceFlags["type"]) {
		if !slices.Contains(sourceFlags[chosen], name) {
			others = append(others, name)
		}
	}
	return others
}

// constantsSource returns the source for -type.
func (c *Command) constantsSource() (source.Source, error) {
	constants := c.constants
	constants.Prefixes = strings.FieldsFunc(c.prefixes, func(r rune) bool { return r == ',' || r == ' ' })

	if !token.IsIdentifier(constants.Type) {
		return nil, fmt.Errorf("-type %q is not the name of one type; %s", constants.Type, runForEach)
	}
	if constants.Transform != "" && naming.Transforms[constants.Transform] == nil {
		return nil, fmt.Errorf("unknown -transform %q; choose %s", constants.Transform, transforms)
	}
	if constants.ByValue {
		if err := c.rejectFlags("-by-value", "trimprefix", "linecomment", "transform"); err != nil {
			return nil, err
		}
	}
	return constants, nil
}

const runForEach = "run fksgen once for each, in its package's directory"

// variableSource returns the source for -var.
func (c *Command) variableSource() (source.Source, error) {
	variable := c.variable
	variable.Field = c.file.Options.KeyColumn
	variable.Tested = c.Place.Test
	variable.Default = c.defaultValue

	if strings.Contains(variable.Name, ".") && goname.Is(variable.Name) {
		remedy := "run fksgen in the variable's own package, or " + gopkg.MoveLiteral
		return nil, fmt.Errorf("-var %s names a field, or a variable of another package; %s", variable.Name, remedy)
	}
	if !isName(variable.Name) {
		return nil, fmt.Errorf("-var %q is not the name of one variable; %s", variable.Name, runForEach)
	}
	return variable, nil
}

// fileSource returns the source for -keys.
func (c *Command) fileSource() (source.Source, error) {
	file := c.file
	file.Options.Format = strings.ToLower(file.Options.Format)
	if file.Options.Format == "" {
		file.Options.Format = keyfile.FormatOf(file.Path)
	}
	file.Options.Exclude = c.Evaluate.Exclude
	file.KeyType = strings.TrimSpace(file.KeyType)
	file.ValueType = strings.TrimSpace(file.ValueType)

	// The slice is shared with the flag, so the header also lists the columns without spaces.
	for i, column := range file.Options.ValueColumns {
		file.Options.ValueColumns[i] = strings.TrimSpace(column)
	}

	if err := c.checkTypes(file.KeyType, file.ValueType); err != nil {
		return nil, err
	}
	if err := c.checkBase("key", file.KeyBase, file.KeyType); err != nil {
		return nil, err
	}
	if err := c.checkBase("value", file.ValueBase, cmp.Or(file.ValueType, "string")); err != nil {
		return nil, err
	}
	if err := file.Options.Check(); err != nil {
		return nil, err
	}
	return file, nil
}

// checkTypes checks -key-type and -value-type, as far as that is possible without the user's package.
func (c *Command) checkTypes(keyType, valueType string) error {
	if !mayBeKeyType(keyType) {
		const choices = "string, an integer type such as int or rune, a named type based on those, or a struct or array"
		return fmt.Errorf("-key-type %q is not a key type; choose %s", keyType, choices)
	}
	if number.IsIntegerType(keyType) && c.Evaluate.IgnoreCase != keyset.Exact {
		return errors.New("-ignore-case is for string keys; remove it, or -key-type")
	}
	if valueType != "" && !isExpression(valueType) {
		const remedy = "write it as in a declaration, such as int or token.Token"
		return fmt.Errorf("-value-type %q is not a Go type; %s", valueType, remedy)
	}
	return nil
}

// mayBeKeyType reports whether typ is a predeclared key type, or could be a key type in some package.
func mayBeKeyType(typ string) bool {
	if types.Universe.Lookup(typ) != nil {
		return typ == "string" || number.IsIntegerType(typ)
	}
	return isExpression(typ)
}

func isExpression(src string) bool {
	_, err := parser.ParseExpr(src)
	return err == nil
}

// checkBase checks -key-base or -value-base. The role is "key" or "value", and typ is its type.
func (c *Command) checkBase(role string, base int, typ string) error {
	flag := role + "-base"
	if !c.given(flag) {
		return nil
	}
	if !slices.Contains([]int{2, 8, 10, 16}, base) {
		return fmt.Errorf("-%s %d is not a supported base; %s", flag, base, baseAdvice)
	}
	if typ == "string" {
		return fmt.Errorf("-%s is for integers; name their type, as in -%s-type rune", flag, role)
	}
	return nil
}
