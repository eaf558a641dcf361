package place

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
)

// Relative returns the path from the table's directory to one of its inputs, for its header.
// It is the same however the two were reached, and where it would depend on the
// machine it is just the file's name.
func (p Place) Relative(input string) string {
	file, errFile := filepath.Abs(input)
	home, errHome := filepath.Abs(p.BaseDir)
	if input == "-" || errFile != nil || errHome != nil {
		return filepath.Base(input)
	}
	realHome, realFile := outfile.Resolve(home), filepath.Join(outfile.Resolve(filepath.Dir(file)), filepath.Base(file))
	best := ""
	// A symbolic link may make the path shorter, or make it wrong.
	for _, ends := range [][2]string{{home, file}, {realHome, file}, {realHome, realFile}} {
		way, err := filepath.Rel(ends[0], ends[1])
		if err == nil && sameFile(filepath.Join(realHome, way), input) && (best == "" || steps(way) < steps(best)) {
			best = way
		}
	}
	if best == "" || (filepath.IsAbs(input) || filepath.IsAbs(p.BaseDir)) && !filepath.IsLocal(best) && !inOneModule(realHome, realFile) {
		return filepath.Base(input)
	}
	return filepath.ToSlash(best)
}

func steps(path string) int { return strings.Count(path, string(filepath.Separator)) }

// inOneModule reports whether file is in the module that holds dir.
func inOneModule(dir, file string) bool {
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			way, err := filepath.Rel(dir, file)
			return err == nil && filepath.IsLocal(way)
		}
	}
	return false
}
