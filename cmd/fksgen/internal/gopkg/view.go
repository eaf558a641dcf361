package gopkg

import (
	"bytes"
	"go/ast"
	"go/token"
	"go/types"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
)

// A View is type-checked code in which to look for the uses of a variable.
//
// The declarations that mention the variable are whole, but others may be outlines. A search that
// follows the variable into other code must call [View.Reveal], and start again if the view grew.
type View struct {
	Var   types.Object // the variable, as Info knows it
	Files []*ast.File
	Info  *types.Info

	pkg      *Package
	variable Variable
	contents []*contents // the same files as Files
	excluded bool        // the view is of one file that this build leaves out
	revealed int         // the value of pkg.revealed when the files of this build were checked
}

// View returns a view of v in this build. It leaves out the files that fksgen has generated, and
// also the tests, unless a test declares v.
func (p *Package) View(v Variable) *View {
	declaredInTest := IsTest(p.Position(v.Var.Pos()).File)
	var files []*contents
	for _, c := range p.files {
		if outfile.Generated(c.text) {
			continue
		}
		if declaredInTest || !IsTest(p.Position(c.syntax.Package).File) {
			files = append(files, c)
		}
	}

	view := &View{Files: syntaxOf(files), pkg: p, variable: v, contents: files}
	view.use(v.Checked)
	return view
}

// Reveal reveals the body of each function among the objects, and the code that uses each variable
// among them. If that makes the view grow, Reveal checks its types again and reports true.
func (v *View) Reveal(objects []types.Object) bool {
	changed := revealObjects(v.contents, objects)
	if v.excluded {
		if changed == 0 {
			return false
		}
		v.checkAlone()
		return true
	}

	// Another question may also have revealed code since the package was checked.
	v.pkg.revealed += changed
	if v.revealed == v.pkg.revealed {
		return false
	}
	v.use(v.pkg.Check())
	return true
}

// use takes the view's types from a check of this build.
func (v *View) use(checked Checked) {
	v.Var = checked.Types.Scope().Lookup(v.variable.Var.Name())
	v.Info = checked.Info
	v.revealed = checked.revealed
}

// checkAlone checks the view's file in a package that holds nothing else but the variable.
// A file of another build does not compile with the files of this build.
func (v *View) checkAlone() {
	pkg := types.NewPackage(targetPath, v.pkg.target.Package)
	v.Var = types.NewVar(token.NoPos, pkg, v.variable.Var.Name(), v.variable.Var.Type())
	pkg.Scope().Insert(v.Var)

	v.Info = newInfo()
	config := newTypesConfig(importNothing, ignoreError)
	_ = types.NewChecker(config, v.pkg.Fset, pkg, v.Info).Files(v.Files)
}

// revealObjects reveals the body of each function among the objects, and the users of each
// package-level variable. Any other variable is used only in the declaration that holds it.
// It returns the number of nodes that changed.
func revealObjects(files []*contents, objects []types.Object) int {
	functions := map[token.Pos]bool{}
	variables := map[string]bool{}
	for _, obj := range objects {
		switch obj := obj.(type) {
		case *types.Func:
			functions[obj.Pos()] = true
		case *types.Var:
			if obj.Kind() != types.PackageVar {
				continue
			}
			variables[obj.Name()] = true
			if !IsTarget(obj.Pkg()) {
				// One file has a dot import of the variable's package, but another may qualify the name.
				variables["."+obj.Name()] = true
			}
		}
	}

	changed := 0
	for _, c := range files {
		changed += c.revealUsers(variables)
		for _, decl := range c.declarations {
			if functions[decl.pos] {
				changed += decl.outline.reveal()
			}
		}
	}
	return changed
}

// An ExcludedFile is a file of the package that belongs only to other builds.
type ExcludedFile struct {
	pkg      *Package
	contents *contents
}

// ExcludedFiles returns the files that this build leaves out, except for tests and for the files
// that fksgen has generated.
func (p *Package) ExcludedFiles() []ExcludedFile {
	var excluded []ExcludedFile
	for _, f := range p.target.otherFiles() {
		if !IsTest(f.name) && !f.generated && !p.target.builds(f) {
			excluded = append(excluded, ExcludedFile{pkg: p, contents: f.contents()})
		}
	}
	return excluded
}

// DeclaredInOtherBuild reports whether a file that this build leaves out declares a top-level
// name, or a method such as T.Get.
func (p *Package) DeclaredInOtherBuild(name string) bool {
	_, ok := p.target.FindExcluded(name)
	return ok
}

// Mentions reports whether a declaration in the file mentions an identifier.
func (f ExcludedFile) Mentions(name string) bool {
	return f.contents.mentions[name]
}

// Contains reports whether text occurs anywhere in the file, even where the parser has skipped it.
func (f ExcludedFile) Contains(text string) bool {
	return bytes.Contains(f.contents.text, []byte(text))
}

// SyntaxError returns the position of the file's first syntax error, if it has any.
func (f ExcludedFile) SyntaxError() (diag.Pos, bool) {
	list := f.contents.syntaxErrors()
	if len(list) == 0 {
		return diag.Pos{}, false
	}
	return f.pkg.userPosition(list[0].Pos), true
}

// View returns a view of v in the file.
func (f ExcludedFile) View(v Variable) *View {
	f.contents.revealUsers(map[string]bool{v.Var.Name(): true})
	files := []*contents{f.contents}
	view := &View{Files: syntaxOf(files), pkg: f.pkg, variable: v, contents: files, excluded: true}
	view.checkAlone()
	return view
}
