package run

import (
	"bytes"
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/call"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
	"github.com/fksgen/fksgen/codegen"
)

// deliver writes the table, or with -check sees that it is written.
func deliver(c *call.Call, where place.Place, table *codegen.Table, t *terminal) error {
	t.showProgress("writing the source")
	files, err := emit(table, where)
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
	if err == nil && t.watched() {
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

func checkCurrent(files []outfile.File, command string) error {
	var log diag.Log
	for _, file := range files {
		if file.Current() {
			continue
		}
		state := "out of date"
		header, _, _ := bytes.Cut(file.Content, []byte("\n"))
		if old, err := outfile.Head(file.Path); err != nil {
			state = "missing"
		} else if !bytes.Contains(old, header) {
			state = "out of date, and its header does not name this command: " + command
		}
		log.Errorf(diag.Pos{File: file.Path}, "%s; renew it with go generate, or run this command without -check", state)
	}
	return log.Err()
}
