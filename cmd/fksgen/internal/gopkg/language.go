package gopkg

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"go/version"
	"runtime"
	"slices"
	"strings"
)

// This file handles a module that is written in a Go too old for a table, or too new for fksgen.

// CheckLanguage returns an error if src needs a newer Go than the package's module is written in.
func (t Target) CheckLanguage(src []byte) error {
	line, ok := t.findGoLine()
	if !ok || version.Compare(line.version, "go1.21") >= 0 {
		return nil
	}

	// If the package has its own declaration of a name such as any, the name needs no new version.
	src = slices.Clip(src)
	for _, name := range types.Universe.Names() {
		if t.IsDeclared(name) {
			src = fmt.Appendf(src, "\nvar %s _", name)
		}
	}

	needed, err := newerVersionNeeded(src, line.version)
	if err != nil || needed == "" {
		return err
	}
	return line.pos.Errorf("the module is written in %s, which is too old for the types or values of this table; "+
		"raise its go line with go mod edit -go=%s", line.version, strings.TrimPrefix(needed, "go"))
}

// CheckEmbed returns an error if the package's module is written in a Go that has no go:embed.
func (t Target) CheckEmbed() error {
	line, ok := t.findGoLine()
	if !ok || version.Compare(line.version, "go1.16") >= 0 {
		return nil
	}
	return line.pos.Errorf("the module is written in %s, which is too old for -embed; "+
		"raise its go line with go mod edit -go=1.16", line.version)
}

// newerVersionNeeded returns the version of Go that a file needs, or "" if the current one will do.
func newerVersionNeeded(src []byte, current string) (string, error) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", src, parser.SkipObjectResolution)
	if err != nil {
		return "", err
	}

	needed := ""
	config := newTypesConfig(importNothing, func(err error) {
		if v := requiredVersion(err); version.Compare(v, needed) > 0 {
			needed = v
		}
	})
	config.GoVersion = current
	_, _ = config.Check("", fset, []*ast.File{file}, nil)
	return needed, nil
}

// requiredVersion returns the version of Go that an error from the type checker asks for, or "".
func requiredVersion(err error) string {
	_, rest, found := strings.Cut(err.Error(), "requires go1.")
	if !found {
		return ""
	}
	minor, _, _ := strings.Cut(rest, " ")
	return "go1." + minor
}

// FixFirst is the usual remedy for an error in the package.
const FixFirst = "fix it first"

// ownLanguage is the newest version of Go that this program can read.
var ownLanguage = version.Lang(strings.Fields(runtime.Version())[0])

// Remedy returns what to do about an error that the parser or the type checker has found.
// That is the usual remedy, unless the package is written in a Go that is too new for them.
func (p *Package) Remedy(usual string) string {
	language := version.Lang(p.language)
	if ownLanguage == "" || version.Compare(language, ownLanguage) <= 0 {
		return usual
	}
	return fmt.Sprintf("the module is written in %s, which is newer than the %s that fksgen was built with, "+
		"so rebuild fksgen with %s or later", language, ownLanguage, language)
}
