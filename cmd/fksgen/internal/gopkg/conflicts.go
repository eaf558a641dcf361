package gopkg

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
	"github.com/fksgen/fksgen/internal/generated"
	"github.com/fksgen/fksgen/internal/goname"
)

// A GeneratedFile is a generated file that is about to join a package.
type GeneratedFile struct {
	Table  string
	Source []byte
	// Predeclared returns the predeclared identifiers that fksgen's own code in the file needs.
	Predeclared func() []string
	// UserNames are the names in the types and values that stand for the package's declarations.
	UserNames map[string]bool
	// Import loads a package that another file imports. It may return nil.
	Import func(path string) *types.Package
}

// CheckConflicts returns an error at the first line of the package that a generated file would
// clash with, in any build.
func (t Target) CheckConflicts(output GeneratedFile) error {
	files := t.otherFiles()
	if len(files) == 0 {
		return nil
	}

	head := parseHead(output.Source)
	outputCondition := conditionOf(head, t.Output)
	checker := conflictChecker{
		output:      output,
		names:       output.declaredNames(),
		imports:     head.Imports,
		typeAliases: t.aliasesOf(generated.TypeName(output.Table)),
		usedNames:   sync.OnceValue(func() map[string]bool { return goname.Used(output.Source) }),
	}
	for _, f := range files {
		builtTogether := slices.Concat(outputCondition, f.condition).possible()
		if !builtTogether {
			continue
		}
		if err := checker.check(f); err != nil {
			return err
		}
	}
	return nil
}

// topLevel matches the start of a declaration, and captures its receiver, if any, and its name.
var topLevel = regexp.MustCompile(`^(?:var|type|const|func(?: \(([^ )]+)\))?) ([\pL\pN_]+)`)

// declaredNames returns the sorted names that the file declares, with methods as in "T.Get".
// It does not parse the file, because that would take as long as generating it.
func (g GeneratedFile) declaredNames() []string {
	// A line of data can be very long, but both the receiver and the name fit in this many bytes.
	maxPrefix := 2*len(g.Table) + 100

	var names []string
	for line := range bytes.Lines(g.Source) {
		match := topLevel.FindSubmatch(line[:min(len(line), maxPrefix)])
		if match == nil {
			continue
		}
		receiver := string(match[1])
		name := string(match[2])
		if name == "_" {
			continue
		}
		if receiver != "" {
			name = receiver + "." + name
		}
		names = append(names, name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// isMethod reports whether a declared name has the form "T.Get".
func isMethod(name string) bool {
	return strings.Contains(name, ".")
}

// parseHead parses a generated file as far as its imports.
func parseHead(src []byte) *ast.File {
	src = src[:min(len(src), outfile.HeadSize)]
	head, _ := parser.ParseFile(token.NewFileSet(), "", src, parser.ImportsOnly|parser.ParseComments)
	return head
}

// A conflictChecker compares a generated file with the other files of its package.
type conflictChecker struct {
	output      GeneratedFile
	names       []string               // what the output declares
	imports     []*ast.ImportSpec      // what the output imports
	usedNames   func() map[string]bool // what the output uses, which is slow to find
	typeAliases []string               // the package's other names for the table's type
}

// check returns the first conflict between the output and f.
func (c conflictChecker) check(f *file) error {
	if err := c.checkDeclarations(f); err != nil {
		return err
	}
	if err := c.checkOutputImports(f); err != nil {
		return err
	}
	if err := c.checkPredeclared(f); err != nil {
		return err
	}
	return c.checkFileImports(f)
}

// checkDeclarations returns an error if f and the output declare the same name.
func (c conflictChecker) checkDeclarations(f *file) error {
	const alreadyDeclared = "%s is already declared here; choose another -name for the table"
	table := c.output.Table
	// The private names in another table's file are not read, but they all start with this prefix.
	isReserved := f.table != "" && strings.HasPrefix(table, "_"+f.table+"_")

	for _, name := range c.names {
		decl, ok := c.lookup(f, name)
		if !ok {
			if name == table && isReserved {
				return f.pos(0).Errorf(alreadyDeclared, name)
			}
			continue
		}

		pos := f.pos(decl.line)
		switch {
		case f.table == table:
			return pos.Errorf("this file also declares %s; delete it, or choose another -name", table)
		case isMethod(name):
			return pos.Errorf("the table has a method %s of its own; rename this one", name)
		}
		return pos.Errorf(alreadyDeclared, name)
	}
	return nil
}

// lookup returns f's declaration of a name. It also finds a method of the table's type that is
// declared on an alias of the type.
func (c conflictChecker) lookup(f *file, name string) (declaration, bool) {
	if decl, ok := f.lookup(name); ok {
		return decl, true
	}
	method, ok := strings.CutPrefix(name, generated.TypeName(c.output.Table)+".")
	if !ok {
		return declaration{}, false
	}
	for _, alias := range c.typeAliases {
		if decl, ok := f.lookup(alias + "." + method); ok {
			return decl, true
		}
	}
	return declaration{}, false
}

// checkOutputImports returns an error if f declares the name of a package that the output imports.
func (c conflictChecker) checkOutputImports(f *file) error {
	for _, spec := range c.imports {
		imported := importedPath(spec)
		name := importName(spec, path.Base(imported))
		if decl, ok := f.lookup(name); ok {
			return f.pos(decl.line).Errorf("%s is declared here, and the table imports %s by that name; "+
				"rename this, or pass -import other=%s and use that name in the values", name, imported, imported)
		}
	}
	return nil
}

// checkPredeclared returns an error if f hides a predeclared identifier that the output needs.
func (c conflictChecker) checkPredeclared(f *file) error {
	for _, name := range types.Universe.Names() {
		decl, ok := f.lookup(name)
		if !ok || !c.usedNames()[name] {
			continue
		}
		onlyUserMeaning := c.output.UserNames[name] && !slices.Contains(c.output.Predeclared(), name)
		if !onlyUserMeaning {
			return f.pos(decl.line).Errorf("this declaration hides the predeclared %s, which the table needs; "+
				"rename it, or write the table into another package", name)
		}
	}
	return nil
}

// checkFileImports returns an error if an import of f declares a name that the output declares.
func (c conflictChecker) checkFileImports(f *file) error {
	for _, imp := range f.imports {
		for _, name := range c.names {
			if !isMethod(name) && c.importDeclares(f, imp, name) {
				return f.pos(imp.line).Errorf("this import of %s declares the name %s, "+
					"which the table also declares; choose another -name", imp.path, name)
			}
		}
	}
	return nil
}

// importDeclares reports whether an import puts name into the scope of its file.
func (c conflictChecker) importDeclares(f *file, imp fileImport, name string) bool {
	switch imp.name {
	case "":
		return c.packageHasName(f, imp.path, name)
	case ".":
		if !token.IsExported(name) {
			return false
		}
		pkg := c.output.Import(imp.path)
		return pkg != nil && pkg.Scope().Lookup(name) != nil
	}
	return imp.name == name
}

// packageHasName reports whether a package that f imports is called name. Only the go command
// knows for certain, but it is slow, so it is asked only if the source leaves a doubt.
func (c conflictChecker) packageHasName(f *file, importPath, name string) bool {
	likelyName := path.Base(importPath)
	if f.generated || importPath == name {
		return likelyName == name
	}

	// A file must mention each package that it imports.
	mentions := f.contents().mentions
	if !mentions[name] {
		return false
	}
	if likelyName != name && mentions[likelyName] {
		return false
	}

	if pkg := c.output.Import(importPath); pkg != nil {
		return pkg.Name() == name
	}
	return likelyName == name
}

// ImportHides reports whether src imports a package under name, and also needs the predeclared
// meaning of that name.
func ImportHides(src []byte, name string) bool {
	if types.Universe.Lookup(name) == nil {
		return false
	}
	hasName := func(spec *ast.ImportSpec) bool { return importName(spec, "") == name }
	return slices.ContainsFunc(parseHead(src).Imports, hasName) && goname.Used(src)[name]
}
