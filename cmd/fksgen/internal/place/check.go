package place

import (
	"os"
	"path/filepath"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/internal/generated"
)

const chooseTestOutput = "choose an -output that ends in _test.go"

// checkTestPackage returns an error if an ordinary file would be in an external test package.
func (p Place) checkTestPackage() error {
	if p.Package == p.neighborsPackage()+"_test" && !gopkg.IsTest(p.Path) {
		output := diag.Pos{File: p.Path}
		return output.Errorf("only a test file can be in package %s; %s", p.Package, chooseTestOutput)
	}
	return nil
}

// checkOverwrite returns an error if the output or its test must not, or cannot, be written.
// Finding that out now saves the work of building the table.
func (p Place) checkOverwrite(from Origin) error {
	paths := []string{p.Path}
	if p.TestPath != "" {
		paths = append(paths, p.TestPath)
	}

	for _, path := range paths {
		if err := checkNotKeyFile(path, from); err != nil {
			return err
		}
		if err := outfile.CheckPath(path); err != nil {
			return err
		}
	}
	return nil
}

// checkNotKeyFile returns an error if writing path would overwrite the key file.
func checkNotKeyFile(path string, from Origin) error {
	if from.KeyFile != "-" && sameFile(path, from.KeyFile) {
		output := diag.Pos{File: path}
		return output.Errorf("this is the key file, and will not be overwritten; choose another -output")
	}
	return nil
}

// checkData returns an error if the file of -embed must not be written, or could not be embedded.
func (p Place) checkData(from Origin) error {
	if p.DataPath == "" {
		return nil
	}
	if err := p.Target.CheckEmbed(); err != nil {
		return err
	}

	if !generated.CanEmbed(p.EmbedFile()) {
		data := diag.Pos{File: p.DataPath}
		return data.Errorf("the go command cannot embed a file with this name; choose another -output")
	}
	if err := checkNotKeyFile(p.DataPath, from); err != nil {
		return err
	}
	if info, err := os.Stat(p.Path); err == nil && !info.Mode().IsRegular() {
		output := diag.Pos{File: p.Path}
		return output.Errorf("this is not a regular file, so no data file can be beside it; remove -embed")
	}
	return outfile.CheckDataPath(p.DataPath)
}

// warn warns of an output that will not compile where it is written. That is not an error, because
// the user may mean to move the file.
func (p Place) warn(from Origin, log *diag.Log) {
	if !gopkg.IsSourceFile(filepath.Base(p.Path)) {
		return
	}
	output := diag.Pos{File: p.Path}

	if !p.isIn(p.Target.Dir) {
		if from.inGoSource() {
			const format = "the table refers to %s, so it compiles only in that package; move it, or remove -output"
			log.Warnf(output, format, from.Name)
		}
		return
	}

	neighbors := p.neighborsPackage()
	if neighbors != "" && packageUnderTest(p.Package) != neighbors {
		const format = "the other files in its directory are in package %s, not %s; remove -package"
		log.Warnf(output, format, neighbors, p.Package)
	}

	other, found := p.Target.FindTable(p.Table, p.Target.Output)
	if found && !p.InPackage {
		log.Warnf(output, "%s also declares %s; delete that file, or choose another -name", other, p.Table)
	}
}
