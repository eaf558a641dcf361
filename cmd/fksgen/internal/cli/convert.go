package cli

import (
	"fmt"
	"go/token"
	"regexp"
	"strings"

	"golang.org/x/mod/module"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/source"
	"github.com/fksgen/fksgen/codegen"
)

// complete sets the exported fields that no flag sets directly.
func (c *Command) complete() error {
	exclude, err := parseExclude(c.exclude)
	if err != nil {
		return err
	}
	if c.given("type") {
		c.constants.Exclude = exclude // matches the names of the constants, not the keys
	} else {
		c.Evaluate.Exclude = exclude
	}

	if c.given("range") {
		bounds, err := parseRange(c.bounds)
		if err != nil {
			return err
		}
		c.constants.Range = bounds
		c.variable.Range = bounds
	}

	if err := c.chooseSource(); err != nil {
		return err
	}

	for _, spec := range c.imports {
		imported, ok := parseImport(spec)
		if !ok {
			return fmt.Errorf("-import %q is not an import; write it as go/token or gotoken=go/token", spec)
		}
		c.Imports = append(c.Imports, imported)
	}

	// Like the go command, -tags also accepts spaces between the tags.
	c.Place.Tags = strings.Fields(strings.Join(c.Place.Tags, " "))

	if c.given("default") {
		c.Evaluate.Default = &c.defaultValue
	}
	if c.given("explain") {
		c.Explain = &c.explain
		c.Place.DryRun = true
	}
	return nil
}

// parseExclude compiles the value of -exclude. It returns nil for an empty pattern.
func parseExclude(pattern string) (*regexp.Regexp, error) {
	if pattern == "" {
		return nil, nil
	}
	exclude, err := regexp.Compile(pattern)
	if err != nil {
		return nil, fmt.Errorf("-exclude: %v; use the syntax of Go's regexp package", err)
	}
	return exclude, nil
}

// parseRange parses the value of -range, such as "BREAK:VAR".
func parseRange(text string) (source.Range, error) {
	first, last, _ := strings.Cut(text, ":")
	first = strings.TrimSpace(first)
	last = strings.TrimSpace(last)
	if first == "" || last == "" {
		return source.Range{}, fmt.Errorf("-range %q is not FIRST:LAST; write it as in -range BREAK:VAR", text)
	}
	return source.Range{First: first, Last: last}, nil
}

// parseImport parses a value of -import, such as "go/token" or "gotoken=go/token".
func parseImport(spec string) (imported codegen.Import, ok bool) {
	imported.Path = spec
	if name, path, named := strings.Cut(spec, "="); named {
		if !isName(name) {
			return codegen.Import{}, false
		}
		imported = codegen.Import{Name: name, Path: path}
	}
	return imported, module.CheckImportPath(imported.Path) == nil
}

// isName reports whether s is an identifier other than the blank identifier.
func isName(s string) bool {
	return token.IsIdentifier(s) && s != "_"
}
