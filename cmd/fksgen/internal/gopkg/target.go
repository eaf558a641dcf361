package gopkg

// A Target is the package that a table is written into.
type Target struct {
	Directory
	Package string
	// Output is the name of the table's file. The package is read as if the file
	// were empty, because it may be missing, out of date or truncated.
	Output string
	// TestOutput is the name of the table's test file, if a test is written.
	TestOutput string
}

// isOutput reports whether fksgen is about to write the named file.
func (t Target) isOutput(name string) bool {
	return name == t.Output || name == t.TestOutput
}

// otherFiles returns the files that are, in some build or its tests, in one package with the output.
func (t Target) otherFiles() []*file {
	var others []*file
	for _, f := range t.files {
		if f.pkg == t.Package && !t.isOutput(f.name) && f.condition.possible() {
			others = append(others, f)
		}
	}
	return others
}

// IsDeclared reports whether the package declares name in any build, or in its tests.
func (t Target) IsDeclared(name string) bool {
	for _, f := range t.files {
		if f.pkg == t.Package && f.name != t.Output && f.contents().declares(name) {
			return true
		}
	}
	return false
}
