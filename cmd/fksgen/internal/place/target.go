package place

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
)

// chooseTarget returns the package that the table belongs to, and the table's file in that package.
// It needs only the paths in p.
func (p Place) chooseTarget(r Request, from Origin) gopkg.Target {
	target := gopkg.Target{Directory: from.Directory, Output: p.DefaultFile}
	if !from.inGoSource() {
		target.Directory = gopkg.Open(p.BaseDir, r.Tags)
	}

	if p.standsForTargetFile(target, r, from) {
		target.Output = filepath.Base(p.Path)
	}
	if r.Test {
		target.TestOutput = testPath(target.Output)
	}

	target.Package = cmp.Or(from.Location.Package, r.Package)
	if target.Package == "" {
		target.Package = findPackage(target)
	}
	return target
}

// standsForTargetFile reports whether the output takes the place of the target's file that has the
// same base name. If it does not, it takes the place of the default file.
func (p Place) standsForTargetFile(target gopkg.Target, r Request, from Origin) bool {
	base := filepath.Base(p.Path)
	switch {
	case !gopkg.IsSourceFile(base):
		return false
	case p.isIn(target.Dir):
		return true
	case r.Dir == "":
		return false
	}

	// The command names the package, but writes the output elsewhere, as a build system does.
	return !from.inGoSource() || target.HasTable(base)
}

// isIn reports whether the output is written to dir.
func (p Place) isIn(dir string) bool {
	return sameFile(filepath.Dir(p.Path), dir)
}

// findPackage returns the name of the target's package when neither a flag nor a declaration gives it.
func findPackage(target gopkg.Target) string {
	// go generate sets these variables to the package and file that hold the directive.
	directivePackage := os.Getenv("GOPACKAGE")
	directiveFile := os.Getenv("GOFILE")
	generating := directivePackage != "" && sameFile(target.Dir, ".")

	if generating && !target.Excludes(directiveFile) {
		if gopkg.IsTest(directiveFile) && !gopkg.IsTest(target.Output) {
			return packageUnderTest(directivePackage)
		}
		return directivePackage
	}

	neighbors := target.PackageName(target.Output)
	if target.HasTable(target.Output) {
		previous := target.PackageOf(target.Output)
		if neighbors == "" && !generating {
			return previous
		}
		// Only the previous output shows whether a test file belongs to package p or p_test.
		if gopkg.IsTest(target.Output) && previous == neighbors+"_test" {
			return previous
		}
	}

	if neighbors != "" {
		return neighbors
	}
	if generating {
		return directivePackage
	}
	dir, _ := filepath.Abs(target.Dir)
	return naming.Package(outfile.Resolve(dir))
}

// joinsTarget reports whether the output is meant to compile with the target's files.
func (p Place) joinsTarget(r Request, from Origin) bool {
	targetIsNamed := r.Dir != "" || from.inGoSource()
	writesGoFile := filepath.Ext(p.Path) == ".go"
	if !targetIsNamed && !writesGoFile {
		return false
	}
	if p.Package != p.Target.Package {
		return false
	}

	neighbors := p.neighborsPackage()
	return neighbors == "" || packageUnderTest(p.Package) == packageUnderTest(neighbors)
}

// neighborsPackage returns the package of the target's other files, or "" if there are none.
func (p Place) neighborsPackage() string {
	return p.Target.PackageName(p.Target.Output)
}

// packageUnderTest returns p for the external test package p_test, and any other name unchanged.
func packageUnderTest(name string) string {
	return strings.TrimSuffix(name, "_test")
}
