package run

import (
	"fmt"
	"go/types"
	"path/filepath"
	"sync"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/cli"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/codegen"
)

// This file refuses to write source that would not compile where it goes.

// checkImportNames returns an error if the name of an -import hides a predeclared name that the files need.
func checkImportNames(files []outfile.File, imports []codegen.Import) error {
	for _, imp := range imports {
		for _, file := range files {
			if !gopkg.ImportHides(file.Content, imp.Name) {
				continue
			}
			message := fmt.Sprintf("-import %s=%s: the generated code needs the name %s; give the import another name",
				imp.Name, imp.Path, imp.Name)
			return &cli.UsageError{Message: message}
		}
	}
	return nil
}

// checkCompiles returns an error if the files would not compile in their package.
func checkCompiles(files []outfile.File, b builtTable) error {
	target := b.place.Target
	if b.place.Path == "-" {
		// What is printed will take the place of any file that has the table now.
		if other, ok := target.FindTable(b.place.Table, target.Output); ok {
			target.Output = filepath.Base(other)
		}
	}

	for _, file := range files {
		if err := target.CheckConflicts(b.describe(file)); err != nil {
			return err
		}
		if err := target.CheckLanguage(file.Content); err != nil {
			return err
		}
	}
	return nil
}

// describe returns what package gopkg needs to know of one of the table's files.
func (b builtTable) describe(file outfile.File) gopkg.GeneratedFile {
	predeclared := func() []string {
		// The same table has just been printed, so this cannot fail.
		inSource, inTest, _ := b.table.Predeclared()
		if file.Path == b.place.TestPath {
			return inTest
		}
		return inSource
	}
	return gopkg.GeneratedFile{
		Table:       b.place.Table,
		Source:      file.Content,
		Predeclared: sync.OnceValue(predeclared),
		UserNames:   b.userNames,
		Import:      b.importOrNil,
	}
}

func (b builtTable) importOrNil(path string) *types.Package {
	pkg, err := b.scope.Package()
	if err != nil {
		return nil
	}
	imported, _ := pkg.Import(path)
	return imported
}
