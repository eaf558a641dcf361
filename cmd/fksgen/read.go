package main

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/fks"
)

// read returns the table to build. It is of use only if j.log has no errors either.
func (j *job) read() (codegen.Spec, error) {
	spec := codegen.Spec{Layout: fks.Layout(j.layout), Compact: j.compact, IgnoreCase: j.ignoreCase, Seed: j.seed}
	readSource := j.readFile
	if j.typeName != "" {
		readSource = j.readType
	}
	err := readSource(&spec)
	spec.Package, spec.Name, spec.Command = cmp.Or(j.pkg, j.target.Package), j.table, j.command()
	return spec, err
}

func (j *job) readFile(spec *codegen.Spec) error {
	in, err := j.openKeys()
	if err != nil {
		return err
	}
	defer in.Close()
	if err := j.settle(gopkg.Site{}); err != nil {
		return err
	}
	// Progress would get in the way of a user who is typing the keys.
	if !isTerminal(in) {
		j.terminal.showProgress("reading " + j.keysName())
	}
	file, err := keyfile.Read(j.keysName(), in, j.Options, &j.log)
	if err != nil {
		return err
	}
	spec.IgnoreCase = spec.IgnoreCase || file.IgnoreCase && !j.IntegerKeys
	rows := j.takeKeys(spec, file.Rows)
	if len(rows) == 0 || j.log.Full() {
		return nil
	}
	j.terminal.showProgress("checking the values")
	spec.Values, err = value.Column(rows, value.Options{
		Type: j.valueType, Imports: j.imports, Compact: j.compact, Target: j.target, Name: j.table, KeyType: j.keyType,
	}, &j.log)
	return err
}

// keysName returns what messages call the key file.
func (o *options) keysName() string {
	if o.keys == "-" {
		return "<stdin>"
	}
	return o.keys
}

func (j *job) openKeys() (*os.File, error) {
	if j.keys == "-" {
		return os.Stdin, nil
	}
	pos := diag.Pos{File: j.keys}
	if info, err := os.Stat(j.keys); err == nil && info.IsDir() {
		return nil, pos.Errorf("this is a folder, not a file; give -keys a file, or use -type for a Go package directory")
	}
	in, err := os.Open(j.keys)
	if errors.Is(err, fs.ErrNotExist) {
		dir, _ := os.Getwd()
		return nil, pos.Errorf("no such file; check the path, which starts from %s", dir)
	} else if err != nil {
		return nil, pos.Errorf("cannot open it: %v; check the path and its permissions", diag.Cause(err))
	}
	return in, nil
}

func (j *job) readType(spec *codegen.Spec) error {
	home, err := j.findType()
	if err != nil {
		return err
	}
	if err := j.settle(home); err != nil {
		return err
	}
	j.terminal.showProgress("loading the package")
	pkg, err := gopkg.Load(j.target)
	if err != nil {
		return err
	}
	constants, err := pkg.Constants(j.typeName, &j.log)
	if err != nil {
		return err
	}
	var rows []keyfile.Row
	for _, c := range constants {
		rows = append(rows, keyfile.Row{Pos: c.Pos, Key: j.keyOf(c), Cells: []keyfile.Cell{{Text: c.Name}}})
	}
	files, names := []string{home.Pos.File}, []string(nil)
	for _, row := range j.takeKeys(spec, rows) {
		files, names = append(files, row.Pos.File), append(names, row.Cells[0].Text)
	}
	spec.Values, spec.Constraint = codegen.Expressions(j.typeName, names), gopkg.Constraint(files)
	if spec.Constraint != gopkg.Constraint(files[:1]) {
		j.log.Warnf(home.Pos, "some constants of %s are not in every build that has the type, so the table is only built for %q; "+
			"move them beside the type, or generate a table for each system with -output", j.typeName, spec.Constraint)
	}
	return nil
}

func (j *job) findType() (gopkg.Site, error) {
	dir := diag.Pos{File: j.dir}
	if info, err := os.Stat(j.dir); err != nil || !info.IsDir() {
		return gopkg.Site{}, dir.Errorf("not a folder; give the directory of the package that declares %s", j.typeName)
	}
	folder := gopkg.Folder{Dir: j.dir, Tags: j.tags}
	if site, ok := folder.Find(j.typeName); ok {
		return site, nil
	}
	if site, ok := folder.FindExcluded(j.typeName); ok {
		return site, site.Pos.Errorf("build constraints leave out this file, which declares %s; set -tags, GOOS or GOARCH to include it", j.typeName)
	}
	return gopkg.Site{}, dir.Errorf("no Go file in this folder declares a type %s; check the name, or give the package's folder", j.typeName)
}

func (j *job) keyOf(c gopkg.Constant) string {
	if j.lineComment && c.Comment != "" {
		return c.Comment
	}
	key := strings.TrimPrefix(c.Name, j.trimPrefix)
	if transform := naming.Transforms[j.transform]; transform != nil {
		return transform(key)
	}
	return key
}
