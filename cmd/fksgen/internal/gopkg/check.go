package gopkg

import (
	"cmp"
	"errors"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
)

// Checked is the result of type-checking a package.
type Checked struct {
	Types  *types.Package
	Info   *types.Info
	Errors []types.Error // in the order of their positions

	files    []*ast.File
	fset     *token.FileSet
	revealed int // the value of Package.revealed at the time of the check
}

// Declarations type-checks the package the first time that it is called, and remembers the result.
func (p *Package) Declarations() Checked {
	if p.declarations.Types == nil {
		p.declarations = p.Check()
	}
	return p.declarations
}

// Check type-checks as much of the package as is revealed, together with more files from its Fset.
func (p *Package) Check(more ...*ast.File) Checked {
	var errs []types.Error
	config := newTypesConfig(p.Import, func(err error) {
		if e, ok := errors.AsType[types.Error](err); ok {
			errs = append(errs, e)
		}
	})
	config.GoVersion = p.language

	// The package's name is fixed first, so that no stray file can decide it.
	pkg := types.NewPackage(targetPath, p.target.Package)
	info := newInfo()
	files := append(p.Syntax(), more...)
	_ = types.NewChecker(config, p.Fset, pkg, info).Files(files)

	slices.SortStableFunc(errs, func(a, b types.Error) int { return cmp.Compare(a.Pos, b.Pos) })
	return Checked{Types: pkg, Info: info, Errors: errs, files: files, fset: p.Fset, revealed: p.revealed}
}

// Eval returns the value of a constant expression, as if the expression stood at pos.
func (c Checked) Eval(src string, pos token.Pos) (constant.Value, bool) {
	result, err := types.Eval(c.fset, c.Types, pos, src)
	return result.Value, err == nil && result.Value != nil
}

// ErrorIn returns the type checker's first error in a node, or "".
func (c Checked) ErrorIn(node ast.Node) string {
	i, _ := slices.BinarySearchFunc(c.Errors, node.Pos(), func(e types.Error, pos token.Pos) int {
		return cmp.Compare(e.Pos, pos)
	})
	if i < len(c.Errors) && c.Errors[i].Pos < node.End() {
		return c.Errors[i].Msg
	}
	return ""
}

func newInfo() *types.Info {
	return &types.Info{
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Types:      map[ast.Expr]types.TypeAndValue{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}
}

func newTypesConfig(importer importerFunc, report func(error)) *types.Config {
	return &types.Config{
		Importer:    importer,
		Error:       report,
		FakeImportC: true,
		Sizes:       types.SizesFor("gc", "amd64"), // fixed sizes give the same result on every machine
	}
}

// ignoreError lets the type checker go on after an error.
func ignoreError(error) {}

// An importerFunc is a function that serves as a [types.Importer].
type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) {
	return f(path)
}

// importNothing is the importer for a file that is checked alone.
func importNothing(string) (*types.Package, error) {
	return nil, errors.ErrUnsupported
}
