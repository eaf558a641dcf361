// Package gopkgtest writes small modules for tests.
package gopkgtest

import (
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/tools/txtar"
)

// Module writes the files of a txtar archive to a new directory, and returns its path.
// It adds a go.mod file for the module "m" unless the archive has one.
func Module(t *testing.T, archive string) string {
	t.Helper()
	dir := t.TempDir()
	for _, file := range txtar.Parse([]byte("-- go.mod --\nmodule m\n\ngo 1.26\n" + archive)).Files {
		path := filepath.Join(dir, file.Name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, file.Data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
