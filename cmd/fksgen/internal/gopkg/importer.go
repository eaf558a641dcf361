package gopkg

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/types"

	"golang.org/x/tools/go/packages"
)

// Import returns the package that the target would get by importing path.
func (p *Package) Import(path string) (*types.Package, error) {
	if p.empty {
		return nil, errors.New("no package is loaded")
	}
	if p.listed[path] == nil {
		pkg, err := p.listImport(path)
		if err != nil {
			return nil, err
		}
		p.listed[path] = pkg
	}
	return p.checkDependency(p.listed[path])
}

// listImport asks the go command about a package that the target does not yet import.
func (p *Package) listImport(path string) (*packages.Package, error) {
	pkgs, err := packages.Load(p.target.listConfig(needFilesAndImports), "pattern="+path)
	if err != nil {
		return nil, err
	}
	if len(pkgs) != 1 {
		return nil, errors.New("it is not the path of one package")
	}
	for dependency := range packages.Postorder(pkgs) {
		if dependency.PkgPath == p.path {
			return nil, errors.New("importing it into the table's package would make a cycle")
		}
	}
	return pkgs[0], nil
}

// checkDependency type-checks the outline of a package that is imported, directly or not.
func (p *Package) checkDependency(pkg *packages.Package) (*types.Package, error) {
	switch {
	case pkg == nil:
		return nil, errors.New("the go command does not list it")
	case pkg.PkgPath == "unsafe":
		return types.Unsafe, nil
	case p.imported[pkg.PkgPath] != nil:
		return p.imported[pkg.PkgPath], nil
	case len(pkg.GoFiles) == 0 && len(pkg.Errors) > 0:
		return nil, errors.New(pkg.Errors[0].Msg)
	}

	files := p.parseOutlines(pkg)
	needed := neededImports(pkg, files)
	importNeeded := func(path string) (*types.Package, error) {
		if !needed[path] {
			return nil, errors.ErrUnsupported
		}
		return p.checkDependency(pkg.Imports[path])
	}
	config := newTypesConfig(importNeeded, ignoreError)
	config.IgnoreFuncBodies = true

	checked := types.NewPackage(pkg.PkgPath, pkg.Name)
	p.imported[pkg.PkgPath] = checked
	info := &types.Info{Uses: p.constants.importedUses}
	_ = types.NewChecker(config, p.Fset, checked, info).Files(files)
	return checked, nil
}

// parseOutlines parses the files of a dependency, and hides their code for good.
func (p *Package) parseOutlines(pkg *packages.Package) []*ast.File {
	var files []*ast.File
	for _, path := range sourceFiles(pkg) {
		// A newer Go's library may not parse completely, but the part that does is enough.
		file, _ := parser.ParseFile(p.Fset, path, nil, parser.SkipObjectResolution)
		if file == nil {
			continue
		}
		hide(file)
		p.constants.add(file)
		files = append(files, file)
	}
	return files
}

// neededImports returns the paths of the imports that the outlines of a package's files mention.
// The other imports, such as the runtime, would take longer to read than everything else.
func neededImports(pkg *packages.Package, files []*ast.File) map[string]bool {
	needed := map[string]bool{}
	for _, file := range files {
		mentions := mentionsIn(file)
		for _, spec := range file.Imports {
			path := importedPath(spec)
			imported := pkg.Imports[path]
			if imported == nil {
				continue
			}
			if name := importName(spec, imported.Name); name == "." || mentions[name] {
				needed[path] = true
			}
		}
	}
	return needed
}
