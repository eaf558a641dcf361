package source

import (
	"go/constant"
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// resolveDefault reads the text of -default as Go code in the variable's file.
// It returns the zero Cell if the text needs nothing from that file.
func (r *literalReader) resolveDefault(text string) row.Cell {
	valueType, err := r.scope.Type("the value type", r.set.ValueType)
	if err != nil {
		return row.Cell{}
	}
	if gotype.IsString(valueType.Go) {
		return r.stringDefault(strings.TrimSpace(text), valueType.Go)
	}
	return r.expressionDefault(strings.TrimSpace(text))
}

// stringDefault resolves the default for values of a string type. It is Go code only if it names a
// string constant, so that a text such as example.com stays a text.
func (r *literalReader) stringDefault(text string, valueType types.Type) row.Cell {
	expr, info := r.pkg.Resolve(text, r.variable)
	if expr == nil {
		return row.Cell{}
	}
	c, ok := gopkg.ObjectNamedBy(info, expr).(*types.Const)
	if !ok || c.Val().Kind() != constant.String {
		return row.Cell{}
	}

	src := rewriter{pkg: r.pkg, info: info, scope: r.scope}.text(expr)
	// The two types come from different checks of the package, so only their names can be compared.
	isAssignable := c.Type() == types.Typ[types.UntypedString] || c.Type().String() == valueType.String()
	if !isAssignable {
		src = conversion(r.set.ValueType, src)
	}
	return row.PackageSource.Cell(src)
}

// expressionDefault resolves the default for values of any other type, if it uses an import.
func (r *literalReader) expressionDefault(text string) row.Cell {
	// A literal may leave out its type, but the parser needs a type.
	placeholder := ""
	if strings.HasPrefix(text, "{") {
		placeholder = "_"
	}
	expr, info := r.pkg.Resolve(placeholder+text, r.variable)
	if expr == nil || !usesImport(info) {
		return row.Cell{}
	}

	src := rewriter{pkg: r.pkg, info: info, scope: r.scope}.text(expr)
	return row.PackageSource.Cell(strings.TrimPrefix(src, placeholder))
}

// usesImport reports whether any identifier in info refers to a declaration of another package.
func usesImport(info *types.Info) bool {
	for _, obj := range info.Uses {
		if isImported(obj) {
			return true
		}
	}
	return false
}
