package place

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
)

// Relative returns the path from the table's directory to one of its inputs, for the header.
// The result does not depend on how the command named the two. If the path would depend on the
// machine, Relative returns only the input's base name.
func (p Place) Relative(input string) string {
	baseName := filepath.Base(input)
	if input == "-" {
		return baseName
	}
	file, err := filepath.Abs(input)
	if err != nil {
		return baseName
	}
	dir, err := filepath.Abs(p.BaseDir)
	if err != nil {
		return baseName
	}

	// A symbolic link may make the path shorter, or make it wrong, so try it with and without links.
	realDir := outfile.Resolve(dir)
	realFile := filepath.Join(outfile.Resolve(filepath.Dir(file)), filepath.Base(file))
	candidates := []struct{ dir, file string }{{dir, file}, {realDir, file}, {realDir, realFile}}

	shortest := ""
	for _, c := range candidates {
		path, err := filepath.Rel(c.dir, c.file)
		if err != nil || !sameFile(filepath.Join(realDir, path), input) {
			continue
		}
		if shortest == "" || depth(path) < depth(shortest) {
			shortest = path
		}
	}
	if shortest == "" {
		return baseName
	}

	// A path that was derived from an absolute path, and leaves the module, depends on the machine.
	absolute := filepath.IsAbs(input) || filepath.IsAbs(p.BaseDir)
	if absolute && !filepath.IsLocal(shortest) && !inOneModule(realDir, realFile) {
		return baseName
	}
	return filepath.ToSlash(shortest)
}

// depth returns the number of directories in a relative path.
func depth(path string) int {
	return strings.Count(path, string(filepath.Separator))
}

// inOneModule reports whether file is in the module that holds dir.
func inOneModule(dir, file string) bool {
	root, ok := moduleRoot(dir)
	if !ok {
		return false
	}
	path, err := filepath.Rel(root, file)
	return err == nil && filepath.IsLocal(path)
}

// moduleRoot returns the nearest directory at or above dir that has a go.mod file.
func moduleRoot(dir string) (root string, ok bool) {
	for {
		parent := filepath.Dir(dir)
		if parent == dir {
			return "", false
		}
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir, true
		}
		dir = parent
	}
}
