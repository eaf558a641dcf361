package gopkg

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// A goLine is the line of go.mod, or of vendor/modules.txt, that sets the version of the language.
type goLine struct {
	pos     diag.Pos
	version string // such as "go1.21"
}

// defaultGoVersion is the version that the go command assumes for a module with no go line.
const defaultGoVersion = "go1.16"

// GoVersion returns the version of Go that the directory's module is written in, such as "go1.21".
// It returns "" outside a module.
func (d Directory) GoVersion() string {
	line, _ := d.findGoLine()
	return line.version
}

// findGoLine looks for the module's go line in the directory and its parents. It reports false
// outside a module. It also reports false, with the default version, if the file that it finds
// does not describe the module.
func (d Directory) findGoLine() (goLine, bool) {
	dir, err := filepath.Abs(d.Dir)
	if err != nil || os.Getenv("GO111MODULE") == "off" {
		return goLine{}, false
	}

	userDir := d.Dir // dir, as the user would write it
	below := ""      // the path from dir down to d.Dir, ending in a slash
	for {
		if src, err := os.ReadFile(filepath.Join(dir, "go.mod")); err == nil {
			return moduleGoLine(filepath.Join(userDir, "go.mod"), src)
		}
		if filepath.Base(dir) == "vendor" {
			if src, err := os.ReadFile(filepath.Join(dir, "modules.txt")); err == nil {
				return vendoredGoLine(filepath.Join(userDir, "modules.txt"), src, below)
			}
		}

		parent := filepath.Dir(dir)
		if parent == dir {
			return goLine{}, false
		}
		userDir = filepath.Join(userDir, "..")
		below = filepath.Base(dir) + "/" + below
		dir = parent
	}
}

// moduleGoLine returns the go line of a go.mod file. It reports false if the file is malformed.
func moduleGoLine(path string, src []byte) (goLine, bool) {
	line := goLine{pos: diag.Pos{File: path}, version: defaultGoVersion}
	mod, err := modfile.ParseLax("go.mod", src, nil)
	if err != nil {
		return line, false
	}
	if mod.Go != nil {
		line.pos.Line = mod.Go.Syntax.Start.Line
		line.version = "go" + mod.Go.Version
	}
	return line, true
}

var vendoredVersion = regexp.MustCompile(`^## .*\bgo (\S+)`)

// vendoredGoLine returns the go line of the innermost module that holds a vendored package, whose
// path ends in a slash. In modules.txt, each module has two lines like these:
//
//	# golang.org/x/mod v0.20.0
//	## explicit; go 1.18
func vendoredGoLine(path string, src []byte, pkgPath string) (goLine, bool) {
	line := goLine{pos: diag.Pos{File: path}, version: defaultGoVersion}
	innermost := ""
	lines := strings.Split(string(src), "\n")
	for i := 1; i < len(lines); i++ {
		heading := strings.Fields(lines[i-1])
		match := vendoredVersion.FindStringSubmatch(lines[i])
		if match == nil || len(heading) < 2 {
			continue
		}

		module := heading[1]
		if strings.HasPrefix(pkgPath, module+"/") && len(module) > len(innermost) {
			innermost = module
			line.pos.Line = i + 1
			line.version = "go" + match[1]
		}
	}
	return line, innermost != ""
}
