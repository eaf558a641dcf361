package value

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/cexpr"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// toExpressions returns each column of cells as Go source, with "" for the zero value.
func (b *valueBuilder) toExpressions() [][]string {
	spelled := make([][]string, max(b.width, 1))
	convert := b.toExpression
	if b.typ.byName {
		convert = b.fieldExpression
	}
	for j := range spelled {
		spelled[j] = make([]string, len(b.rows))
		typ := b.typ.cellType(j)
		if b.width == 0 && !is(typ, types.IsInteger) {
			continue
		}
		for i, r := range b.rows {
			// The elements of an array may leave their type out, and fields may not.
			src, err := convert(cell(b.rows, b.width, i, j), typ, b.typ.filled != nil)
			if err != nil {
				b.cellError(b.log, r, j, err)
				continue
			}
			spelled[j][i] = src
		}
	}
	return spelled
}

// joinFields returns one expression for each row.
func (b *valueBuilder) joinFields(spelled [][]string) []string {
	if b.typ.filled == nil {
		return spelled[0]
	}
	exprs, sources := make([]string, len(b.rows)), make([]string, len(spelled))
	for i := range exprs {
		for j := range spelled {
			sources[j] = spelled[j][i]
		}
		exprs[i] = b.structLiteral(b.typ.filled, sources)
	}
	return exprs
}

// hasDecimalPoint matches 3.000, which is 3 in Go but 3000 in many countries.
var hasDecimalPoint = regexp.MustCompile(`^[-+]?\d+\.\d*([eE][-+]?\d+)?$`)

// toExpression returns one cell as an expression of type typ.
func (s *Scope) toExpression(cell row.Cell, typ types.Type, needsType bool) (string, error) {
	src := strings.TrimSpace(cell.Text)
	switch {
	case cell.Kind == row.Missing, cell.Kind == row.PackageSource:
		return cell.Text, nil
	case is(typ, types.IsString) && cell.Kind == row.Unquoted && s.namesConstant(cell.Text, typ):
		return cell.Text, nil
	case is(typ, types.IsString) || cell.Kind == row.Quoted && !is(typ, types.IsNumeric|types.IsBoolean):
		content, err := text(cell)
		if err != nil {
			return "", fmt.Errorf("the value %w", err)
		}
		return strconv.Quote(content), nil
	case src == "":
		return "", nil
	case is(typ, types.IsBoolean) && (strings.EqualFold(src, "true") || strings.EqualFold(src, "false")):
		// A spreadsheet saves them in capitals.
		return strings.ToLower(src), nil
	case is(typ, types.IsInteger) && strings.Contains(src, ".") && hasDecimalPoint.MatchString(src):
		return "", fmt.Errorf("the value %s is not an integer; write it without a decimal point", diag.Quote(src))
	}
	src = goSpelling(src)
	if strings.HasPrefix(src, "{") {
		if err := s.parse("_" + src); err != nil || !needsType {
			return src, err
		}
		return cexpr.Typed(src, typ, s.Qualify), nil
	}
	return src, s.parse(src)
}

// parse makes sure that src is one expression and no more, wherever it is put.
// It notes the packages that src may name.
func (s *Scope) parse(src string) error {
	if token.IsIdentifier(src) || decimal.MatchString(src) {
		return nil
	}
	shown := diag.Quote(strings.TrimPrefix(src, "_"))
	fset := token.NewFileSet()
	expr, err := parser.ParseExprFrom(fset, "", src, 0)
	if err != nil {
		return fmt.Errorf("the value %s %w; fix it, or use -value-type string for text", shown, errNotExpression)
	}
	if fset.File(expr.Pos()).Offset(expr.End()) < len(src) {
		return fmt.Errorf("the value %s has more text after its expression; remove that text, including any comment", shown)
	}
	for node := range ast.Preorder(expr) {
		switch node := node.(type) {
		case *ast.BasicLit:
			if decimal := goSpelling(node.Value); node.Kind == token.INT && decimal != node.Value && len(decimal) > 1 {
				return fmt.Errorf("%s in an expression would be octal; write %s, or 0o%[2]s", node.Value, decimal)
			}
		case *ast.SelectorExpr:
			if id, ok := node.X.(*ast.Ident); ok {
				s.recordSelector(id.Name, node.Sel.Name)
			}
		}
	}
	return nil
}

// namesConstant reports whether text is the name of a constant of the named type typ.
func (s *Scope) namesConstant(text string, typ types.Type) bool {
	named, ok := types.Unalias(typ).(*types.Named)
	if !ok {
		return false
	}
	scope := s.pkg.Declarations().Types.Scope()
	if qualifier, name, ok := strings.Cut(text, "."); ok {
		// Text such as example.com must not start a search for packages.
		path := s.imports[qualifier]
		if home := named.Obj().Pkg(); path == "" && home.Name() == qualifier && !gopkg.IsTarget(home) {
			path = gopkg.ImportPath(home)
		}
		if path == "" || !token.IsExported(name) {
			return false
		}
		pkg, err := s.pkg.Import(path)
		if err != nil {
			return false
		}
		s.imports[qualifier], scope, text = path, pkg.Scope(), name
	}
	constant, ok := scope.Lookup(text).(*types.Const)
	// Each check of the package makes its types anew, so they are compared by name.
	return ok && types.Unalias(constant.Type()).String() == named.String()
}
