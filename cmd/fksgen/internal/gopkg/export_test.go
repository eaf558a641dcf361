package gopkg

// These are for the tests of hiding. They import package varuse, and so cannot be in this package.

var (
	LoadArchive   = load
	LoadDirectory = loadDirectory
)

// RevealAll makes every file of the package whole, in every build.
func (p *Package) RevealAll() {
	var files []*contents
	for _, excluded := range p.ExcludedFiles() {
		files = append(files, excluded.contents)
	}
	for _, c := range append(files, p.files...) {
		for _, decl := range c.declarations {
			p.revealed += decl.outline.reveal()
		}
	}
}

// ImportedUses returns the number of identifiers that have been checked in the package's imports.
func (p *Package) ImportedUses() int {
	return len(p.constants.importedUses)
}
