package gopkg

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"go/version"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// A goLine is the line of a go.mod file, or of vendor/modules.txt, that sets the version of the language.
type goLine struct {
	pos     diag.Pos
	version string // as in go1.21
}

var vendoredVersion = regexp.MustCompile(`^## .*\bgo (\S+)`)

// findGoLine returns false if the directory is in no module.
func (f Directory) findGoLine() (goLine, bool) {
	dir, err := filepath.Abs(f.Dir)
	if err != nil || os.Getenv("GO111MODULE") == "off" {
		return goLine{}, false
	}
	for shown, below := f.Dir, ""; ; shown, below, dir = filepath.Join(shown, ".."), filepath.Base(dir)+"/"+below, filepath.Dir(dir) {
		// The go command assumes this version for a module with no go line.
		line := goLine{diag.Pos{File: filepath.Join(shown, "go.mod")}, "go1.16"}
		if src, err := os.ReadFile(filepath.Join(dir, "go.mod")); err == nil {
			mod, err := modfile.ParseLax("go.mod", src, nil)
			if err == nil && mod.Go != nil {
				line.pos.Line, line.version = mod.Go.Syntax.Start.Line, "go"+mod.Go.Version
			}
			return line, err == nil
		}
		if src, err := os.ReadFile(filepath.Join(dir, "modules.txt")); err == nil && filepath.Base(dir) == "vendor" {
			lines, longest := strings.Split(string(src), "\n"), 0
			for i := 1; i < len(lines); i++ {
				module, m := strings.Fields(lines[i-1]), vendoredVersion.FindStringSubmatch(lines[i])
				if m != nil && len(module) > 1 && strings.HasPrefix(below, module[1]+"/") && len(module[1]) > longest {
					line, longest = goLine{diag.Pos{File: filepath.Join(shown, "modules.txt"), Line: i + 1}, "go" + m[1]}, len(module[1])
				}
			}
			return line, longest > 0
		}
		if dir == filepath.Dir(dir) {
			return goLine{}, false
		}
	}
}

// GoVersion returns the version of Go that the directory's module is written in, such as "go1.21", or "" outside a module.
func (f Directory) GoVersion() string {
	line, _ := f.findGoLine()
	return line.version
}

// CheckLanguage returns an error if src needs a newer Go than the package's module is written in.
func (t Target) CheckLanguage(src []byte) error {
	line, ok := t.findGoLine()
	if !ok || version.Compare(line.version, "go1.21") >= 0 {
		return nil
	}
	// The package's own declaration of a name such as any needs no new version.
	for _, name := range types.Universe.Names() {
		if t.IsDeclared(name) {
			src = append(slices.Clip(src), "\nvar "+name+" _"...)
		}
	}
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", src, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	needed := ""
	config := typesConfig(noImports, func(err error) {
		if v := requiredVersion(err); version.Compare(v, needed) > 0 {
			needed = v
		}
	})
	config.GoVersion = line.version
	if _, _ = config.Check("", fset, []*ast.File{file}, nil); needed == "" {
		return nil
	}
	return line.pos.Errorf("the module is written in %s, which is too old for the types or values of this table; raise its go line with go mod edit -go=%s",
		line.version, strings.TrimPrefix(needed, "go"))
}

// requiredVersion returns the version of Go that an error from the type checker asks for, or "".
func requiredVersion(err error) string {
	_, rest, found := strings.Cut(err.Error(), "requires go1.")
	if minor, _, _ := strings.Cut(rest, " "); found {
		return "go1." + minor
	}
	return ""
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
	return "the module is written in " + language + ", which is newer than the " + ownLanguage + " that fksgen was built with, so rebuild fksgen with " + language + " or later"
}
