package outfile

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/internal/generated"
)

// IsData reports whether path is a regular file that -embed wrote. A file that is cut short still counts.
func IsData(path string) bool {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	head, err := Head(path)
	if err != nil {
		return false
	}
	start := head[:min(len(head), len(generated.DataFileStart))]
	return strings.HasPrefix(generated.DataFileStart, string(start))
}

// CheckDataPath is like [CheckPath] for the file that -embed writes.
func CheckDataPath(path string) error {
	info, err := os.Lstat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return cannotWrite(path, err)
	case info.Mode()&fs.ModeSymlink != 0:
		link := diag.Pos{File: path}
		return link.Errorf("this is a symbolic link, which the go command cannot embed; %s", moveAway)
	case !IsData(path):
		return notGenerated(path)
	}
	return nil
}
