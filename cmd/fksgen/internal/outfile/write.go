package outfile

import (
	"bytes"
	"context"
	"crypto/rand"
	"io/fs"
	"os"
	"path/filepath"
)

// A File is a path with the content that it should have.
type File struct {
	Path     string
	Content  []byte
	IsBinary bool
}

// IsUpToDate reports whether the file already has its content. The lines of a text file may end
// in CRLF, because git can convert them.
func (f File) IsUpToDate() bool {
	info, err := os.Stat(f.Path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}

	// Converting the line endings can at most double the size.
	size := int64(len(f.Content))
	if info.Size() < size || info.Size() > 2*size {
		return false
	}

	old, err := os.ReadFile(f.Path)
	if err != nil {
		return false
	}
	if isEqual := bytes.Equal(old, f.Content); isEqual || f.IsBinary {
		return isEqual
	}
	withoutCR := bytes.ReplaceAll(old, []byte("\r\n"), []byte("\n"))
	return bytes.Equal(withoutCR, f.Content)
}

// Write gives the files their content, and reports whether any changed. It writes each file under
// a temporary name, and renames none until all are complete.
func Write(ctx context.Context, files []File) (changed bool, err error) {
	type rename struct{ from, to string }
	var renames []rename

	for _, f := range files {
		if f.IsUpToDate() {
			continue
		}
		changed = true

		old, err := os.Stat(f.Path)
		if err == nil && !old.Mode().IsRegular() {
			// A device or a pipe is written to, not replaced.
			if err := os.WriteFile(f.Path, f.Content, 0o666); err != nil {
				return false, cannotWrite(f.Path, err)
			}
			continue
		}

		path := Resolve(f.Path)
		temporary := temporaryPath(filepath.Dir(path))
		defer os.Remove(temporary) // in case it is never renamed
		if err := create(temporary, f.Content, old); err != nil {
			return false, cannotWrite(f.Path, err)
		}
		renames = append(renames, rename{from: temporary, to: path})
	}

	if err := ctx.Err(); err != nil {
		return false, err
	}
	for _, r := range renames {
		if err := os.Rename(r.from, r.to); err != nil {
			return false, cannotWrite(r.to, err)
		}
	}
	return changed, nil
}

// temporaryPath returns an unused path in dir. The go command ignores a name that starts with a dot,
// so the file does no harm if the process is killed and leaves it behind.
func temporaryPath(dir string) string {
	return filepath.Join(dir, ".fksgen-"+rand.Text()+".tmp")
}

// create writes a new file, with the permissions of old unless old is nil.
func create(path string, content []byte, old fs.FileInfo) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer file.Close()

	if old != nil {
		// Some file systems have no permissions to keep.
		_ = file.Chmod(old.Mode().Perm())
	}
	if _, err := file.Write(content); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	return file.Close()
}
