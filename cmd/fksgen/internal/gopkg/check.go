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
	Types  *types.Package
	Info   *types.Info
	Errors []types.Error // in the order of their positions
	fset   *token.FileSet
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

// Declarations type-checks the package without its function bodies, once.
func (p *Package) Declarations() Checked {
	if p.declarations.Types == nil {
		p.declarations = p.Check(false)
	}
	return p.declarations
}

// Check type-checks the package together with some more files from its Fset.
func (p *Package) Check(bodies bool, more ...*ast.File) Checked {
	c := Checked{Info: newInfo(), fset: p.Fset}
	config := typesConfig(p.Import, func(err error) {
		if e, ok := errors.AsType[types.Error](err); ok {
			c.Errors = append(c.Errors, e)
		}
	})
	config.GoVersion, config.IgnoreFuncBodies = p.language, !bodies
	// The name is fixed first, so that no stray file can decide it.
	c.Types = types.NewPackage(targetPath, p.target.Package)
	_ = types.NewChecker(config, p.Fset, c.Types, c.Info).Files(slices.Concat(p.files, more))
	slices.SortStableFunc(c.Errors, func(a, b types.Error) int { return cmp.Compare(a.Pos, b.Pos) })
	return c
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

// dependency type-checks an import, except for its function bodies.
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
	for _, path := range sourceFiles(pkg) {
		// A newer Go's library may not parse completely, but the part that does is enough.
		if file, _ := parser.ParseFile(p.Fset, path, nil, parser.SkipObjectResolution); file != nil {
			files, p.syntaxOf[p.Fset.File(file.FileStart)] = append(files, file), file
		}
	}
	needed := neededImports(pkg, files)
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

// neededImports returns the imports that are used outside function bodies. The others, such as
// the runtime behind most of the standard library, would take longer to read than everything else.
func neededImports(pkg *packages.Package, files []*ast.File) map[string]bool {
	needed := map[string]bool{}
	for _, file := range files {
		named := map[string]bool{".": true}
		ast.Inspect(file, func(node ast.Node) bool {
			if selector, ok := node.(*ast.SelectorExpr); ok {
				if id, ok := selector.X.(*ast.Ident); ok {
					named[id.Name] = true
				}
			}
			_, body := node.(*ast.BlockStmt)
			return !body
		})
		for _, spec := range file.Imports {
			path, _ := strconv.Unquote(spec.Path.Value)
			if imported := pkg.Imports[path]; imported != nil && named[cmp.Or(spec.Name, ast.NewIdent(imported.Name)).Name] {
				needed[path] = true
			}
		}
	}
	return needed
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
