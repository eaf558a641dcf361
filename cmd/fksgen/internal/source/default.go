package source

import (
	"go/ast"
	"go/constant"
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// resolveDefault reads the text of -default as Go code in the variable's file.
// It returns the zero Cell if the text needs nothing from that file.
func (l *literal) resolveDefault(text string) row.Cell {
	typ, err := l.scope.Type("the value type", l.set.ValueType)
	if err != nil {
		return row.Cell{}
	}
	// A literal may leave out its type.
	placeholder := ""
	if text = strings.TrimSpace(text); strings.HasPrefix(text, "{") {
		placeholder = "_"
	}
	expr, info := l.pkg.Resolve(placeholder+text, l.Variable)
	if expr == nil {
		return row.Cell{}
	}
	src := func() string { return strings.TrimPrefix(rewriter{l.pkg, info, l.scope}.text(expr), placeholder) }
	if basic, ok := typ.Underlying().(*types.Basic); !ok || basic.Info()&types.IsString == 0 {
		for _, obj := range info.Uses {
			if isImported(obj) {
				return row.PackageSource.Cell(src())
			}
		}
		return row.Cell{}
	}
	name, _ := expr.(*ast.Ident)
	if selector, ok := expr.(*ast.SelectorExpr); ok {
		name = selector.Sel
	}
	switch c, ok := info.Uses[name].(*types.Const); {
	case !ok || c.Val().Kind() != constant.String:
		return row.Cell{}
	case c.Type() == types.Typ[types.UntypedString] || c.Type().String() == typ.String():
		return row.PackageSource.Cell(src())
	}
	return row.PackageSource.Cell(l.set.ValueType + "(" + src() + ")")
}
