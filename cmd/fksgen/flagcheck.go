package main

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
func (o *options) refuse(why string, names ...string) error {
	if i := slices.IndexFunc(names, o.flags.Changed); i >= 0 {
		return fmt.Errorf("-%s does not go with %s; drop one of them", names[i], why)
	}
	return nil
}

func (o *options) checkSource() error {
	// The go command also takes spaces between tags.
	o.tags = strings.Fields(strings.Join(o.tags, " "))
	args := o.flags.Args()
	switch {
	case o.keys == "" && o.typeName == "" && len(args) > 0:
		return fmt.Errorf("no -keys or -type; did you mean -keys %s?", args[0])
	case o.keys == "" && o.typeName == "":
		return errors.New("no keys; give -keys FILE or -type T")
	case o.keys != "" && o.typeName == "" && len(args) > 0, len(args) > 1:
		return fmt.Errorf("unexpected argument %q; one run makes one table, from one file or folder", args[len(args)-1])
	case o.typeName == "":
		return o.refuse("-keys", typeFlags...)
	case !token.IsIdentifier(o.typeName):
		return fmt.Errorf("-type %q is not the name of one type; run fksgen once for each, in its package's folder", o.typeName)
	case o.transform != "" && naming.Transforms[o.transform] == nil:
		return fmt.Errorf("unknown -transform %q; choose lower, upper, snake or kebab", o.transform)
	case len(args) == 1:
		o.dir = args[0]
	}
	return o.refuse("-type", fileFlags...)
}

func (o *options) checkFile() error {
	if o.Format = strings.ToLower(o.Format); o.Format == "" {
		o.Format = keyfile.FormatOf(o.keys)
	}
	for i, column := range o.ValueColumns {
		o.ValueColumns[i] = strings.TrimSpace(column)
	}
	if o.IntegerKeys = value.IsInteger(o.keyType); !o.IntegerKeys && o.keyType != "string" {
		return fmt.Errorf("-key-type %q is not a key type; choose string, or a built-in integer type such as int or rune", o.keyType)
	}
	if o.IntegerKeys && o.ignoreCase {
		return errors.New("-ignore-case is for string keys; drop it, or -key-type")
	}
	return o.Check()
}

func (o *options) checkValues() error {
	if o.valueType = strings.TrimSpace(o.valueType); o.valueType != "" {
		if _, err := parser.ParseExpr(o.valueType); err != nil {
			return fmt.Errorf("-value-type %q is not a Go type; write it as in a declaration, such as int or token.Token", o.valueType)
		}
		o.TypedValues = true
	}
	for _, spec := range o.importFlags {
		name, path, named := strings.Cut(spec, "=")
		if !named {
			name, path = "", spec
		}
		if named && (!token.IsIdentifier(name) || name == "_") || module.CheckImportPath(path) != nil {
			return fmt.Errorf("-import %q is not an import; write it as go/token or gotoken=go/token", spec)
		}
		o.imports = append(o.imports, codegen.Import{Name: name, Path: path})
	}
	return nil
}

func (o *options) checkOutput() error {
	if o.flags.Changed("name") {
		if err := codegen.CheckName(o.name); err != nil {
			return fmt.Errorf("-name %w; choose another, such as Keywords", err)
		}
	}
	switch {
	case o.flags.Changed("package") && (!token.IsIdentifier(o.pkg) || o.pkg == "_"):
		return fmt.Errorf("-package %q is not a package name; give an identifier, such as lexer", o.pkg)
	case !slices.Contains([]fks.Layout{fks.TwoLevel, fks.OneLevel, fks.Direct, codegen.Auto}, fks.Layout(o.layout)):
		return fmt.Errorf("unknown -layout %q; choose two-level, one-level, direct or auto", o.layout)
	case o.stats != "" && o.stats != "text" && o.stats != "json":
		return fmt.Errorf("unknown -stats=%s; give -stats or -stats=json", o.stats)
	case o.flags.Changed("explain") && o.check:
		return o.refuse("-explain", "check")
	case o.output == "-" && (o.check || o.test):
		return o.refuse("-output -", "check", "test")
	case o.stats == "json" && (o.output == "-" || o.flags.Changed("explain")):
		return errors.New("-stats=json needs standard output to itself; use -stats, or write to a file")
	}
	return nil
}
