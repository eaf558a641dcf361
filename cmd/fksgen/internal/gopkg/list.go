package gopkg

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// This file asks the go command which files and imports a package has.

// needFilesAndImports asks for the files of a package and of all its dependencies, but for no types.
const needFilesAndImports = packages.NeedName | packages.NeedFiles | packages.NeedCompiledGoFiles |
	packages.NeedImports | packages.NeedDeps

// listConfig returns the configuration for listing packages from the target's directory.
func (t Target) listConfig(mode packages.LoadMode) *packages.Config {
	return &packages.Config{Mode: mode, Dir: t.Dir, BuildFlags: tagFlags(t.Tags)}
}

// list returns the package that the output belongs to.
func (t Target) list() (*packages.Package, error) {
	output, err := filepath.Abs(filepath.Join(t.Dir, t.Output))
	if err != nil {
		return nil, err
	}
	config := t.listConfig(needFilesAndImports | packages.NeedModule)
	config.Tests = IsTest(t.Output)
	config.Overlay = map[string][]byte{output: []byte("package " + t.Package + "\n")}

	pkg, err := listPackageWithFile(config, t.Output, ".")
	if err != nil && strings.Contains(err.Error(), "GOMODCACHE ()") {
		// With no HOME there is no module cache, and the go command assumes that every file is in it.
		config.Env = append(os.Environ(), "GOMODCACHE="+output+".none")
		pkg, err = listPackageWithFile(config, t.Output, ".")
	}
	if err == nil {
		return pkg, nil
	}

	// Outside a module, the go command takes only a list of files.
	if pkg, err := listPackageWithFile(config, t.Output, t.pathsWith(output)...); err == nil {
		return pkg, nil
	}

	// If the go command cannot start at all, go/packages gives a confusing error about its own flags.
	if goErr := tryGoCommand(t.Dir); goErr != nil {
		err = goErr
	}
	cause := strings.TrimSpace(err.Error())
	return nil, fmt.Errorf("cannot load the Go package in %s: %s; check that go list works there", t.Dir, cause)
}

// pathsWith returns the absolute paths of the files that are compiled with the output, whose own
// absolute path is given and is among the results.
func (t Target) pathsWith(output string) []string {
	var paths []string
	for f := range t.includedFiles() {
		if IsTest(t.Output) || !IsTest(f.name) {
			paths = append(paths, filepath.Join(filepath.Dir(output), f.name))
		}
	}
	if !slices.Contains(paths, output) {
		paths = append(paths, output)
	}
	return paths
}

// listPackageWithFile returns the package that holds the named file, among the packages that the
// patterns match.
func listPackageWithFile(config *packages.Config, name string, patterns ...string) (*packages.Package, error) {
	pkgs, err := packages.Load(config, patterns...)
	if err != nil {
		return nil, err
	}

	err = fmt.Errorf("no package there would include %s", name)
	for _, pkg := range pkgs {
		for _, path := range pkg.GoFiles {
			if filepath.Base(path) == name {
				return pkg, nil
			}
		}
		if len(pkg.Errors) > 0 {
			err = errors.New(pkg.Errors[0].Msg)
		}
	}
	return nil, err
}

// tryGoCommand returns the go command's complaint if it cannot list any package in dir.
func tryGoCommand(dir string) error {
	list := exec.Command("go", "list", "-e", "unsafe")
	list.Dir = dir
	_, err := list.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return errors.New(string(exit.Stderr))
	}
	return err
}

// sourceFiles returns the output of cgo if it ran, and otherwise the original files.
func sourceFiles(pkg *packages.Package) []string {
	if len(pkg.CompiledGoFiles) >= len(pkg.GoFiles) {
		return pkg.CompiledGoFiles
	}
	return pkg.GoFiles
}

// tagFlags returns the flags that give build tags to the go command.
func tagFlags(tags []string) []string {
	if len(tags) == 0 {
		return nil
	}
	return []string{"-tags=" + strings.Join(tags, ",")}
}
