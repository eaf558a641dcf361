package run

import (
	"bytes"
	"context"
	"os"
	"os/signal"
	"strconv"
	"syscall"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/cli"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
)

// writeOutput writes the table's files, or with -check verifies that they are up to date.
func writeOutput(c *cli.Command, b builtTable, t *terminal) error {
	t.showProgress("writing the source")
	files, err := printFiles(b)
	if err != nil {
		return err
	}
	if err := checkImportNames(files, c.Imports); err != nil {
		return err
	}
	if b.place.InPackage {
		if err := checkCompiles(files, b); err != nil {
			return err
		}
	}

	if b.place.DataPath != "" {
		data, err := b.table.EmbeddedData()
		if err != nil {
			return err
		}
		files = append(files, outfile.File{Path: b.place.DataPath, Content: data, IsBinary: true})
	}

	var log diag.Log
	warnOfStaleTest(b.place, b.table, &log)
	warnOfUnusedData(b.place, &log)
	t.printWarnings(&log)

	switch {
	case c.Check:
		return checkCurrent(files, c.Header(b.place))
	case b.place.Path == "-":
		return t.printOut(files[0].Content)
	}
	return writeFiles(files, b, t)
}

// printFiles returns the table's source, and then its test if that is wanted.
func printFiles(b builtTable) ([]outfile.File, error) {
	src, err := b.table.Source()
	if err != nil {
		return nil, err
	}
	files := []outfile.File{{Path: b.place.Path, Content: src}}
	if b.place.TestPath == "" {
		return files, nil
	}

	test, err := b.table.TestSource()
	if err != nil {
		return nil, err
	}
	return append(files, outfile.File{Path: b.place.TestPath, Content: test}), nil
}

// warnOfUnusedData warns if an earlier run with -embed left its data file.
func warnOfUnusedData(where place.Place, log *diag.Log) {
	path := where.UsualDataPath()
	if where.DataPath == "" && where.Path != "-" && outfile.IsData(path) {
		log.Warnf(diag.Pos{File: path}, "without -embed, the table does not use this data file; delete it")
	}
}

func writeFiles(files []outfile.File, b builtTable, t *terminal) error {
	// Only now is there anything for an interrupt to clean up.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()

	changed, err := outfile.Write(ctx, files)
	if err != nil {
		return err
	}
	if t.isInteractive() {
		t.print(summary(b.place, b.table.Stats(), changed))
	}
	return nil
}

// checkCurrent returns an error for each file that the command would change.
func checkCurrent(files []outfile.File, command string) error {
	var log diag.Log
	for _, file := range files {
		if file.IsUpToDate() {
			continue
		}
		pos := diag.Pos{File: file.Path}
		state := describeOutdated(file, command)
		log.Errorf(pos, "%s; run go generate to update it, or run this command without -check", state)
	}
	return log.Err()
}

func describeOutdated(file outfile.File, command string) string {
	head, err := outfile.Head(file.Path)
	if err != nil {
		return "missing"
	}
	if !file.IsBinary && !bytes.Contains(head, []byte(strconv.Quote(command))) {
		return "out of date, and its header does not name this command: " + command
	}
	return "out of date"
}
