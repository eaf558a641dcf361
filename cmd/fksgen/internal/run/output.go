package run

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"syscall"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/cli"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/table"
	"github.com/fksgen/fksgen/codegen"
)

// writeOutput writes the table, or with -check verifies that it is up to date.
func writeOutput(c *cli.Command, where place.Place, table table.Table, t *terminal) error {
	t.showProgress("writing the source")
	files, err := emit(table.Table, where)
	if err == nil {
		err = checkImportNames(files, c.Imports)
	}
	if err == nil && where.InPackage {
		err = checkCompiles(files, where, table)
	}
	if err == nil {
		warnOfStaleTest(where, table.Table, t)
	}
	switch {
	case err != nil:
		return err
	case c.Check:
		return checkCurrent(files, c.Header(where))
	case where.Path == "-":
		return t.printOut(files[0].Content)
	}
	// Only now is there anything for an interrupt to clean up.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	changed, err := outfile.Write(ctx, files)
	if err == nil && t.isInteractive() {
		t.print(summary(where, table.Stats(), changed))
	}
	return err
}

func emit(table *codegen.Table, where place.Place) ([]outfile.File, error) {
	src, err := table.Source()
	files := []outfile.File{{Path: where.Path, Content: src}}
	if err != nil || where.TestPath == "" {
		return files, err
	}
	src, err = table.TestSource()
	return append(files, outfile.File{Path: where.TestPath, Content: src}), err
}

// checkImportNames returns an error if the name of an -import hides a predeclared name that the files need.
func checkImportNames(files []outfile.File, imports []codegen.Import) error {
	for _, imp := range imports {
		if slices.ContainsFunc(files, func(f outfile.File) bool { return gopkg.ImportHides(f.Content, imp.Name) }) {
			return &cli.UsageError{Message: fmt.Sprintf("-import %s=%s: the generated code needs the name %[1]s; give the import another name", imp.Name, imp.Path)}
		}
	}
	return nil
}

// checkCompiles returns an error if the files would not compile in their package.
func checkCompiles(files []outfile.File, where place.Place, table table.Table) error {
	target := where.Target
	if other, ok := target.FindTable(where.Table, target.Output); ok && where.Path == "-" {
		target.Output = filepath.Base(other) // what is printed will take its place
	}
	for i, file := range files {
		predeclared := sync.OnceValue(func() []string {
			// The same table has just been printed, so this cannot fail.
			inSource, inTest, _ := table.Predeclared()
			return [][]string{inSource, inTest}[i]
		})
		if err := cmp.Or(target.CheckConflicts(table.Scope.GeneratedFile(file.Content, predeclared)), target.CheckLanguage(file.Content)); err != nil {
			return err
		}
	}
	return nil
}

func checkCurrent(files []outfile.File, command string) error {
	var log diag.Log
	for _, file := range files {
		if file.Current() {
			continue
		}
		state := "out of date"
		if old, err := outfile.Head(file.Path); err != nil {
			state = "missing"
		} else if !bytes.Contains(old, []byte(strconv.Quote(command))) {
			state = "out of date, and its header does not name this command: " + command
		}
		log.Errorf(diag.Pos{File: file.Path}, "%s; run go generate to update it, or run this command without -check", state)
	}
	return log.Err()
}
