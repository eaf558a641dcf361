package value

import (
	"cmp"
	"errors"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/internal/goname"
)

// declares reports whether the package declares name. It loads none that has no Go files.
func (s *Scope) declares(name string) bool { return s.lookup(name) != nil }

// lookup returns what a name such as IF or token.IF stands for in the table's file, or nil.
func (s *Scope) lookup(name string) types.Object {
	qualifier, symbol, qualified := strings.Cut(name, ".")
	// Text such as example.com must not start a search for packages.
	if qualified && !token.IsExported(symbol) || !qualified && !s.loaded && s.isEmpty() || s.loadErr != nil {
		return nil
	}
	pkg, err := s.Package()
	if err != nil {
		return nil
	}
	if !qualified {
		return pkg.Declarations().Types.Scope().Lookup(name)
	}
	if _, ok := s.guessed[qualifier]; !ok {
		s.guessed[qualifier], _ = pkg.FindImport(qualifier, []string{symbol})
	}
	path := cmp.Or(s.imports[qualifier], s.guessed[qualifier])
	if path == "" {
		return nil
	}
	imported, err := pkg.Import(path)
	if err != nil {
		return nil
	}
	return imported.Scope().Lookup(symbol)
}

// IsConstant reports whether name is that of a constant, such as IF or token.IF.
func (s *Scope) IsConstant(name string) bool {
	// A list of phrases should not have to wait for the go command.
	if !goname.Is(name) || !strings.Contains(name, ".") && !s.target.IsDeclared(name) {
		return false
	}
	_, ok := s.lookup(name).(*types.Const)
	return ok
}

// integerValue returns the value of the integer constant with the given name, as Go source, or "".
func (s *Scope) integerValue(name string) string {
	if c, ok := s.lookup(name).(*types.Const); ok && c.Val().Kind() == constant.Int {
		return c.Val().ExactString()
	}
	return ""
}

var firstName = regexp.MustCompile(`^[&*( ]*([\pL_][\pL\pN_]*)(\.[\pL_][\pL\pN_]*)?`)

// startsWithDeclared reports whether the first thing in src is a name from the package or an import.
func (s *Scope) startsWithDeclared(src string) bool {
	m := firstName.FindStringSubmatch(src)
	return m != nil && (s.declares(m[1]) || m[2] != "" && s.declares(m[1]+m[2]))
}

// IsNumber reports whether a cell is one integer in the given base, a duration, or a constant's name.
// It may still be out of range.
func (s *Scope) IsNumber(cell row.Cell, typ types.Type, base int) bool {
	if asNanoseconds(cell, typ) != cell {
		return true
	}
	src := strings.TrimSpace(cell.Text)
	if cell.Kind == row.CInitializer {
		src = cSuffix.ReplaceAllString(src, "$1")
	}
	if _, err := parseInteger(rebase(src, base), "int64"); !errors.Is(err, errNotInteger) {
		return true
	}
	return s.IsConstant(src)
}

// Invalid returns a test for the first cell of a row that should be an integer and is none.
// A field of a struct may be left empty.
func (s *Scope) Invalid(width int, typ Type, base int) func(row.Row) (row.Cell, bool) {
	if width > 1 && typ.filled == nil {
		width = 0 // Values will say that the cells do not fit the type
	}
	return func(r row.Row) (row.Cell, bool) {
		for j := range width {
			cell := r.Cell(j)
			if is(typ.cellType(j), types.IsInteger) && (typ.filled == nil || cell.Text != "") && !s.IsNumber(cell, typ.cellType(j), base) {
				return cell, true
			}
		}
		return row.Cell{}, false
	}
}

// ownNames returns the package's top-level names in expr, with methods as in T.Get.
func ownNames(expr ast.Expr, info *types.Info) (names []string) {
	for node := range ast.Preorder(expr) {
		id, _ := node.(*ast.Ident)
		if name := gopkg.DeclaredName(info.Uses[id]); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// methodsFor returns the package's methods by which a value of typ fits an interface.
func methodsFor(holder, typ types.Type) (names []string) {
	if holder == nil || typ == nil || !types.IsInterface(holder) {
		return nil
	}
	for wanted := range holder.Underlying().(*types.Interface).Methods() {
		if method, _, _ := types.LookupFieldOrMethod(typ, false, wanted.Pkg(), wanted.Name()); gopkg.DeclaredName(method) != "" {
			names = append(names, gopkg.DeclaredName(method))
		}
	}
	return names
}
