package gopkg

import (
	"cmp"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/packages"
)

// Checked is the result of type-checking a package.
type Checked struct {
	Types    *types.Package
	Info     *types.Info
	Errors   []types.Error // in the order of their positions
	files    []*ast.File
	fset     *token.FileSet
	revealed int // that of the Package at the time
}

// targetPath stands for the import path of the table's package.
const targetPath = "fksgen.target"

// IsTarget reports whether pkg is the table's package.
func IsTarget(pkg *types.Package) bool { return pkg.Path() == targetPath }

// MessageQualifier names a package in a message. It is a [types.Qualifier].
func MessageQualifier(pkg *types.Package) string {
	if IsTarget(pkg) {
		return ""
	}
	return pkg.Name()
}

// ImportPath returns the path by which pkg is imported. For the standard library's
// vendored packages, it differs from the path that go list reports.
func ImportPath(pkg *types.Package) string {
	return strings.TrimPrefix(strings.TrimPrefix(pkg.Path(), "cmd/vendor/"), "vendor/")
}

// Declarations type-checks the package once.
func (p *Package) Declarations() Checked {
	if p.declarations.Types == nil {
		p.declarations = p.Check()
	}
	return p.declarations
}

// Check type-checks as much of the package as is revealed, together with some more files from its Fset.
func (p *Package) Check(more ...*ast.File) Checked {
	c := Checked{Info: newInfo(), fset: p.Fset, revealed: p.revealed}
	config := typesConfig(p.Import, func(err error) {
		if e, ok := errors.AsType[types.Error](err); ok {
			c.Errors = append(c.Errors, e)
		}
	})
	config.GoVersion = p.language
	// The name is fixed first, so that no stray file can decide it.
	c.Types = types.NewPackage(targetPath, p.target.Package)
	c.files = append(syntaxOf(p.files), more...)
	_ = types.NewChecker(config, p.Fset, c.Types, c.Info).Files(c.files)
	slices.SortStableFunc(c.Errors, func(a, b types.Error) int { return cmp.Compare(a.Pos, b.Pos) })
	return c
}

func syntaxOf(files []*contents) (syntax []*ast.File) {
	for _, c := range files {
		syntax = append(syntax, c.syntax)
	}
	return syntax
}

func newInfo() *types.Info {
	return &types.Info{
		Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		Types: map[ast.Expr]types.TypeAndValue{}, Selections: map[*ast.SelectorExpr]*types.Selection{},
	}
}

type importer func(path string) (*types.Package, error)

func (f importer) Import(path string) (*types.Package, error) { return f(path) }

// noImports is the importer for a file that is checked alone.
func noImports(string) (*types.Package, error) { return nil, errors.ErrUnsupported }

func typesConfig(imp importer, report func(error)) *types.Config {
	// Fixed sizes keep the result the same on every machine.
	return &types.Config{Importer: imp, Error: report, FakeImportC: true, Sizes: types.SizesFor("gc", "amd64")}
}

// Import returns the package that the target would get by importing path.
func (p *Package) Import(path string) (*types.Package, error) {
	if p.empty {
		return nil, errors.New("no package is loaded")
	}
	if p.imports[path] == nil {
		pkgs, err := packages.Load(p.config(withImports), "pattern="+path)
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
		p.imports[path] = pkgs[0]
	}
	return p.dependency(p.imports[path])
}

// dependency type-checks the outline of an import.
func (p *Package) dependency(pkg *packages.Package) (*types.Package, error) {
	switch {
	case pkg == nil:
		return nil, errors.New("the go command does not list it")
	case pkg.PkgPath == "unsafe":
		return types.Unsafe, nil
	case p.checked[pkg.PkgPath] != nil:
		return p.checked[pkg.PkgPath], nil
	case len(pkg.GoFiles) == 0 && len(pkg.Errors) > 0:
		return nil, errors.New(pkg.Errors[0].Msg)
	}
	var files []*ast.File
	// The imports that only function bodies use, such as the runtime, would take longer to read than everything else.
	needed := map[string]bool{}
	for _, path := range sourceFiles(pkg) {
		// A newer Go's library may not parse completely, but the part that does is enough.
		file, _ := parser.ParseFile(p.Fset, path, nil, parser.SkipObjectResolution)
		if file == nil {
			continue
		}
		hide(file)
		p.recordConstants(file)
		files = append(files, file)
		mentions := mentionsIn(file)
		for _, spec := range file.Imports {
			if path, _ := strconv.Unquote(spec.Path.Value); pkg.Imports[path] != nil {
				name := cmp.Or(spec.Name, ast.NewIdent(pkg.Imports[path].Name)).Name
				needed[path] = needed[path] || mentions[name] || name == "."
			}
		}
	}
	config := typesConfig(func(path string) (*types.Package, error) {
		if !needed[path] {
			return nil, errors.ErrUnsupported
		}
		return p.dependency(pkg.Imports[path])
	}, func(error) {})
	config.IgnoreFuncBodies = true
	checked := types.NewPackage(pkg.PkgPath, pkg.Name)
	p.checked[pkg.PkgPath] = checked
	_ = types.NewChecker(config, p.Fset, checked, &types.Info{Uses: p.importedUses}).Files(files)
	return checked, nil
}

// DeclaredName returns the name of a top-level object of the table's package, with methods as in T.Get.
// It returns "" for any other object.
func DeclaredName(obj types.Object) string {
	if obj == nil || obj.Pkg() == nil || !IsTarget(obj.Pkg()) {
		return ""
	}
	if method, ok := obj.(*types.Func); ok && method.Signature().Recv() != nil {
		receiver, _, _ := strings.Cut(types.TypeString(method.Signature().Recv().Type(), MessageQualifier), "[")
		return strings.TrimPrefix(receiver, "*") + "." + obj.Name()
	}
	if obj.Parent() != obj.Pkg().Scope() {
		return ""
	}
	return obj.Name()
}
